package crossdock.schema;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DecimalValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads integers and decimals digit for digit, with a field's own decimal and group marks. */
final class NumberCast implements Cast {
  private static final Pattern SPACES = Pattern.compile("[\u00a0\u202f]");

  private static final Pattern MINUS = Pattern.compile("[\u2212\u2012\u2013\uFE63\uFF0D]");

  /** Where no key says what the point is, 1.000 may as well be a thousand. */
  private static final Pattern MAYBE_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.000");

  private final boolean whole;
  private final String decimalMark;
  private final String groupMark;
  private final SignPlace sign;
  private final NumberAffixes affixes;
  private final boolean readsJsonNumbers;
  private final Pattern written;

  NumberCast(FieldType type, Descriptor field) {
    whole = type == FieldType.INTEGER;
    decimalMark = field.get("decimalChar").map(Descriptor::text).orElse(whole ? "" : ".");
    groupMark = field.get("groupChar").map(Descriptor::text).orElse("");
    // Only a layout knows that a letter is a digit.
    sign = SignPlace.of(field) == SignPlace.OVERPUNCH ? SignPlace.LEADING : SignPlace.of(field);
    affixes = new NumberAffixes(field);
    if (!whole && (decimalMark.isEmpty() || decimalMark.equals(groupMark))) {
      throw field.mistake("decimalChar must be given, and differ from groupChar");
    }
    readsJsonNumbers = whole || decimalMark.equals(".");
    // Groups are of three, or of two as in India. Otherwise 1,5 would be taken for fifteen.
    String mark = Pattern.quote(groupMark);
    String grouped =
        groupMark.isEmpty() ? "" : "[1-9]\\d{0,2}(?:" + mark + "\\d{2,3}){0,99}" + mark + "\\d{3}|";
    boolean pointless = groupMark.equals(decimalMark.isEmpty() ? "." : decimalMark);
    String rest =
        whole && pointless
            ? "()()"
            : whole
                ? "(?:" + Pattern.quote(decimalMark.isEmpty() ? "." : decimalMark) + "0+)?()()"
                : "(?:" + Pattern.quote(decimalMark) + "(\\d*))?([eE][+-]?\\d{1,4})?";
    written = Pattern.compile("([+-]?)(" + grouped + "\\d*)" + rest);
  }

  @Override
  public Value read(Value value) {
    if (value instanceof TextValue text) {
      ExactNumber plain = readsJsonNumbers ? ExactNumber.parse(text.text()) : null;
      if (plain instanceof IntegerValue || (plain != null && !whole)) {
        return typed(plain);
      }
      return parse(text);
    }
    if (value instanceof ExactNumber number) {
      return typed(number);
    }
    if (value instanceof FloatValue number) {
      if (!whole) {
        return number;
      }
      if (Double.isFinite(number.value())) {
        return typed(DecimalValue.of(new BigDecimal(number.value())));
      }
    }
    throw refusal(value);
  }

  private Value typed(ExactNumber number) {
    if (!whole) {
      return number instanceof DecimalValue ? number : new DecimalValue(number.text());
    }
    if (number instanceof IntegerValue) {
      return number;
    }
    if (ExactNumber.parse(number.text()) == null
        || number.toBigDecimal().stripTrailingZeros().scale() > 0) {
      throw refusal(number);
    }
    return IntegerValue.of(number.toBigDecimal().toBigInteger());
  }

  private Value parse(TextValue value) {
    String text = value.text();
    text = (groupMark.equals(" ") ? SPACES.matcher(text).replaceAll(" ") : text).strip();
    Double special =
        switch (text.toUpperCase(Locale.ROOT)) {
          case "NAN" -> Double.NaN;
          case "INF", "+INF" -> Double.POSITIVE_INFINITY;
          case "-INF" -> Double.NEGATIVE_INFINITY;
          default -> null;
        };
    if (special != null && !whole) {
      return new FloatValue(special);
    }
    String signed = sign.toFront(MINUS.matcher(text).replaceAll("-"));
    String bare = affixes.strip(affixes.withoutListedUnit(signed), decimalMark);
    Matcher parts = written.matcher(bare);
    boolean doubtful =
        decimalMark.isEmpty() && groupMark.isEmpty() && MAYBE_GROUPED.matcher(bare).matches();
    if (!parts.matches() || doubtful) {
      throw refusal(value);
    }
    String digits = parts.group(2).replace(groupMark, "");
    String fraction = requireNonNullElse(parts.group(3), "");
    if (digits.isEmpty() && fraction.isEmpty()) {
      throw refusal(value);
    }
    int first = 0;
    while (first < digits.length() && digits.charAt(first) == '0') {
      first++;
    }
    String number =
        (parts.group(1).equals("-") ? "-" : "")
            + (first == digits.length() ? "0" : digits.substring(first))
            + (fraction.isEmpty() ? "" : "." + fraction)
            + requireNonNullElse(parts.group(4), "");
    return whole ? new IntegerValue(number) : new DecimalValue(number);
  }

  private DataException refusal(Value value) {
    if (whole) {
      return Cast.fault(value, "is not an integer");
    }
    boolean standard = decimalMark.equals(".") && groupMark.isEmpty();
    String like = standard ? "" : " written like 1" + groupMark + "234" + decimalMark + "5";
    return Cast.fault(value, "is not a number" + like);
  }

  @Override
  public String spell(Value value) {
    if (value instanceof FloatValue number && Double.isInfinite(number.value())) {
      return number.value() > 0 ? "INF" : "-INF";
    }
    String number = JsonText.of(value).replace(".", decimalMark);
    return number.startsWith("-") ? sign.place(number) : number;
  }
}
