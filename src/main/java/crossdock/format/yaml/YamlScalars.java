package crossdock.format.yaml;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Findings;
import crossdock.format.document.NameSample;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives scalars their kinds by YAML 1.2's core schema, and numbers their JSON spelling. */
final class YamlScalars {
  private static final String STANDARD = "tag:yaml.org,2002:";
  static final String TEXT = STANDARD + "str";

  private static final Set<String> KNOWN_TAGS =
      Stream.of("str int float bool null binary timestamp map seq set omap pairs merge".split(" "))
          .map(name -> STANDARD + name)
          .collect(Collectors.toUnmodifiableSet());

  private static final Pattern DECIMAL =
      Pattern.compile("([-+]?)(?=\\.?\\d)(\\d*+)(\\.\\d*+)?([eE][-+]?\\d++)?");

  /** Changing the base takes time by the square of the length, so a longer one stays text. */
  private static final Pattern OTHER_BASE =
      Pattern.compile("0x\\p{XDigit}{1,1000}|0o[0-7]{1,1000}");

  private final Findings findings;
  private final NameSample unknownTags = new NameSample();

  YamlScalars(Findings findings) {
    this.findings = findings;
  }

  static boolean isMergeKey(Piece key) {
    return key.text().equals("<<") && (key.tag().isEmpty() || key.tag().equals(STANDARD + "merge"));
  }

  void noteTag(Piece piece) {
    String tag = piece.tag();
    if (!tag.isEmpty() && !tag.equals("!") && !KNOWN_TAGS.contains(tag)) {
      unknownTags.add(tag.replace(STANDARD, "!!"));
    }
  }

  void reportTags() {
    if (!unknownTags.isEmpty()) {
      findings.remark("kept the values but not the tags " + unknownTags);
    }
  }

  Value read(Piece scalar) {
    String text = scalar.text();
    Value value =
        switch (scalar.tag()) {
          case "" -> plain(text);
          case STANDARD + "null" -> word(text) instanceof NullValue none ? none : null;
          case STANDARD + "bool" -> word(text) instanceof BooleanValue flag ? flag : null;
          case STANDARD + "int" -> number(text) instanceof IntegerValue whole ? whole : null;
          case STANDARD + "float" -> word(text) instanceof FloatValue odd ? odd : number(text);
          case STANDARD + "binary" -> bytes(text);
          default -> TextValue.of(text);
        };
    if (value == null) {
      throw new DataException(
              Messages.quote(text)
                  + " does not fit its tag "
                  + scalar.tag().replace(STANDARD, "!!"))
          .at(scalar.start())
          .advise("correct the value, or remove the tag");
    }
    return value;
  }

  private Value plain(String text) {
    Value word = word(text);
    if (word != null) {
      return word;
    }
    Value number = "+-.0123456789".indexOf(text.charAt(0)) < 0 ? null : number(text);
    if (number == null) {
      return TextValue.of(text);
    }
    if (hasLeadingZero(text)) {
      // 017 is 15 in YAML 1.1 and 17 in 1.2, and most often a postcode or an account.
      findings.remark("kept numbers with leading zeros as text");
      return TextValue.of(text);
    }
    return number;
  }

  private static boolean hasLeadingZero(String number) {
    int first = number.charAt(0) == '-' || number.charAt(0) == '+' ? 1 : 0;
    return number.length() > first + 1
        && number.charAt(first) == '0'
        && Character.isDigit(number.charAt(first + 1));
  }

  private static @Nullable Value word(String text) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> NullValue.NULL;
      case "true", "True", "TRUE" -> BooleanValue.TRUE;
      case "false", "False", "FALSE" -> BooleanValue.FALSE;
      case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" ->
          new FloatValue(Double.POSITIVE_INFINITY);
      case "-.inf", "-.Inf", "-.INF" -> new FloatValue(Double.NEGATIVE_INFINITY);
      case ".nan", ".NaN", ".NAN" -> new FloatValue(Double.NaN);
      default -> null;
    };
  }

  private static @Nullable Value number(String text) {
    Matcher decimal = DECIMAL.matcher(text);
    if (!decimal.matches()) {
      return OTHER_BASE.matcher(text).matches()
          ? IntegerValue.of(new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 8))
          : null;
    }
    String digits = decimal.group(2);
    if (digits.startsWith("0")) {
      digits = digits.replaceFirst("^0++", "");
    }
    String whole = (decimal.group(1).equals("-") ? "-" : "") + (digits.isEmpty() ? "0" : digits);
    String fraction = requireNonNullElse(decimal.group(3), "");
    String rest =
        (fraction.equals(".") ? ".0" : fraction) + requireNonNullElse(decimal.group(4), "");
    return rest.isEmpty() ? new IntegerValue(whole) : new DecimalValue(whole + rest);
  }

  private static @Nullable Value bytes(String text) {
    try {
      return BytesValue.of(Base64.getDecoder().decode(text.replaceAll("\\s", "")));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
