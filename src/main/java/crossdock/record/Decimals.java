package crossdock.record;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers, and text that is a number, as exact decimals. */
public final class Decimals {
  /** Parsing takes time by the square of the length, so nothing longer is read. */
  public static final int MOST_DIGITS = 2000;

  private static final int DIGITS_IN_A_LONG = 18;
  private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)");

  private Decimals() {}

  /** Whether a value is a finite number, or text that spells one, of any length. */
  public static boolean isNumeric(Value value) {
    if (value instanceof TextValue text) {
      String bare = text.text().strip();
      return !bare.isEmpty()
          && bare.charAt(0) <= '9'
          && (ExactNumber.parse(text.text()) != null || PLAIN.matcher(bare).matches());
    }
    return value instanceof ExactNumber
        || (value instanceof FloatValue number && Double.isFinite(number.value()));
  }

  /** The number; null if the value is not {@link #isNumeric numeric}, or is too long to read. */
  public static @Nullable BigDecimal of(Value value) {
    if (!(value instanceof TextValue || value instanceof ExactNumber || isNumeric(value))) {
      return null;
    }
    String text = ((Scalar) value).text();
    BigDecimal small = small(text);
    if (small != null || !isNumeric(value)) {
      return small;
    }
    String bare = text.strip();
    boolean tooLong =
        bare.length() > MOST_DIGITS
            || (value instanceof DecimalValue && ExactNumber.parse(bare) == null);
    return tooLong ? null : new BigDecimal(bare);
  }

  /** The commonest numbers, which are a few digits with perhaps a minus and a point; else null. */
  private static @Nullable BigDecimal small(String text) {
    int length = text.length();
    if (length == 0 || length > DIGITS_IN_A_LONG) {
      return null;
    }
    int start = text.charAt(0) == '-' ? 1 : 0;
    long digits = 0;
    int point = -1;
    for (int i = start; i < length; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + c - '0';
      } else if (c == '.' && point < 0 && i > start) {
        point = i;
      } else {
        return null;
      }
    }
    return start == length
        ? null
        : BigDecimal.valueOf(start == 0 ? digits : -digits, point < 0 ? 0 : length - point - 1);
  }
}
