package crossdock.schema.infer;

import crossdock.record.DecimalValue;
import crossdock.record.IntegerValue;
import crossdock.record.Kind;
import crossdock.record.Scalar;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers with given separators. A leading zero or plus sign would be lost, so it is not a number.
 *
 * @param decimalChar what comes before the fraction; empty for whole numbers
 * @param groupChar what may part the thousands; empty for nothing
 */
public record NumberNotation(String decimalChar, String groupChar) implements Notation {
  /** The plainest first. */
  static final List<NumberNotation> ALL =
      Stream.of("", ",", ".", " ", "\u00A0", "\u202F", "'", "’")
          .flatMap(
              group ->
                  Stream.of("", ".", ",")
                      .filter(point -> point.isEmpty() || !point.equals(group))
                      .map(point -> new NumberNotation(point, group)))
          .toList();

  @Override
  public Kind kind() {
    return decimalChar.isEmpty() ? Kind.INTEGER : Kind.DECIMAL;
  }

  @Override
  public @Nullable Scalar parse(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int end = afterDigits(text, start);
    int digits = end - start;
    boolean zero = digits > 0 && text.charAt(start) == '0';
    if (zero && digits > 1) {
      return null;
    }
    while (!groupChar.isEmpty() && text.startsWith(groupChar, end)) {
      if (zero || digits == 0 || digits > 3 || afterDigits(text, end + 1) != end + 4) {
        return null;
      }
      end += 4;
    }
    String whole = text.substring(0, end);
    whole = groupChar.isEmpty() ? whole : whole.replace(groupChar, "");
    if (decimalChar.isEmpty()) {
      return digits > 0 && end == text.length() ? new IntegerValue(whole) : null;
    }
    boolean fraction = text.startsWith(decimalChar, end);
    int last = fraction ? afterDigits(text, end + 1) : end;
    if ((fraction ? last == end + 1 : digits == 0) || !isExponent(text, last, fraction)) {
      return null;
    }
    String rest = fraction ? "." + text.substring(end + 1) : text.substring(end);
    return new DecimalValue(whole + (digits == 0 ? "0" : "") + rest);
  }

  /** Whether the rest is empty or an exponent. A bare {@code 12E3} is as likely to be a code. */
  private static boolean isExponent(String text, int from, boolean afterFraction) {
    return from == text.length()
        || text.substring(from).matches(afterFraction ? "[eE][-+]?\\d{1,3}" : "[eE][-+]\\d{1,3}");
  }

  private static int afterDigits(String text, int from) {
    int p = from;
    while (p < text.length() && text.charAt(p) >= '0' && text.charAt(p) <= '9') {
      p++;
    }
    return p;
  }
}
