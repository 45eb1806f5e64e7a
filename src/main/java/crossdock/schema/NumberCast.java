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

  private final boolean whole;
  private final String decimalMark;
  private final String groupMark;
  private final boolean bare;
  private final boolean readsJsonNumbers;
  private final Pattern written;

  NumberCast(FieldType type, Descriptor field) {
    whole = type == FieldType.INTEGER;
    decimalMark = field.get("decimalChar").map(Descriptor::text).orElse(whole ? "" : ".");
    groupMark = field.get("groupChar").map(Descriptor::text).orElse("");
    bare = field.get("bareNumber").map(Descriptor::flag).orElse(true);
    if (!whole && (decimalMark.isEmpty() || decimalMark.equals(groupMark))) {
      throw field.mistake("decimalChar must be given, and differ from groupChar");
    }
    readsJsonNumbers = whole || decimalMark.equals(".");
    // Groups are of three, or of two as in India. Otherwise 1,5 would be taken for fifteen.
    String mark = Pattern.quote(groupMark);
    String grouped =
        groupMark.isEmpty() ? "" : "[1-9]\\d{0,2}(?:" + mark + "\\d{2,3}){0,99}" + mark + "\\d{3}|";
    String rest =
        whole ? "()()" : "(?:" + Pattern.quote(decimalMark) + "(\\d*))?([eE][+-]?\\d{1,4})?";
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
    Matcher parts = written.matcher(bare ? text : undressed(text));
    if (!parts.matches()) {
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

  /** The text without a currency or unit. It is left whole where that might drop a sign. */
  private String undressed(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && !Character.isDigit(text.charAt(start))) {
      start++;
    }
    while (end > start && !Character.isDigit(text.charAt(end - 1))) {
      end--;
    }
    // A mark before the first digit belongs to the number, unless it ends a word, as in Rs.5.
    if (start > 0
        && (".," + decimalMark).indexOf(text.charAt(start - 1)) >= 0
        && (start == 1 || !Character.isLetter(text.charAt(start - 2)))) {
      start--;
    }
    String before = text.substring(0, start).replaceAll("[\u2212\u2013]", "-");
    String after = text.substring(end).replaceAll("[\u2212\u2013]", "-");
    if (before.contains("(") || after.contains("-") || before.matches(".*\\p{L}-")) {
      return text;
    }
    return (before.contains("-") ? "-" : "") + text.substring(start, end);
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
    return JsonText.of(value).replace(".", decimalMark);
  }
}
