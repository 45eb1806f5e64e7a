package crossdock.record;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A number of any size that keeps the digits it was written with. Its {@link #text()} is always a
 * JSON number, so writers copy it as it is.
 */
public sealed interface ExactNumber extends Scalar permits IntegerValue, DecimalValue {
  default BigDecimal toBigDecimal() {
    return new BigDecimal(text());
  }

  /**
   * The number that text spells as JSON would, or else null, as for {@code 017}. An exponent may
   * have four digits.
   */
  static @Nullable ExactNumber parse(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int end = digitsEnd(text, start);
    if (end == start || (end > start + 1 && text.charAt(start) == '0')) {
      return null;
    }
    if (end == text.length()) {
      return new IntegerValue(text);
    }
    if (text.charAt(end) == '.') {
      start = end + 1;
      end = digitsEnd(text, start);
    }
    if (end > start && end < text.length() && "eE".indexOf(text.charAt(end)) >= 0) {
      start = end + (text.startsWith("-", end + 1) || text.startsWith("+", end + 1) ? 2 : 1);
      end = Math.min(digitsEnd(text, start), start + 4);
    }
    return end > start && end == text.length() ? new DecimalValue(text) : null;
  }

  private static int digitsEnd(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
