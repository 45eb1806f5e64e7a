package crossdock.record;

import java.time.LocalDateTime;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Compares values by what they mean rather than by how they are spelled. */
public final class Order {
  private static final int MOST_DIGITS_IN_A_DOUBLE = 15;

  private Order() {}

  /**
   * Negative, zero or positive as {@code a} is before, level with or after {@code b}; empty if they
   * have no order, as a timestamp with an offset and one without have none.
   */
  public static OptionalInt of(Value a, Value b) {
    if (a instanceof ExactNumber x && b instanceof ExactNumber y) {
      return OptionalInt.of(exact(x, y));
    }
    if (isNumber(a) && isNumber(b)) {
      double x = Double.parseDouble(((Scalar) a).text());
      double y = Double.parseDouble(((Scalar) b).text());
      return Double.isNaN(x) || Double.isNaN(y)
          ? OptionalInt.empty()
          : OptionalInt.of(x == y ? 0 : Double.compare(x, y));
    }
    if (a instanceof TextValue x && b instanceof TextValue y) {
      return OptionalInt.of(x.text().compareTo(y.text()));
    }
    if (a instanceof TimeValue x && b instanceof TimeValue y) {
      return OptionalInt.of(x.value().compareTo(y.value()));
    }
    if (a instanceof OffsetTimestampValue x && b instanceof OffsetTimestampValue y) {
      return OptionalInt.of(x.value().toInstant().compareTo(y.value().toInstant()));
    }
    LocalDateTime x = local(a);
    LocalDateTime y = local(b);
    return x == null || y == null ? OptionalInt.empty() : OptionalInt.of(x.compareTo(y));
  }

  private static int exact(ExactNumber a, ExactNumber b) {
    double x = small(a.text());
    double y = small(b.text());
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return a.toBigDecimal().compareTo(b.toBigDecimal());
    }
    return x == y ? 0 : Double.compare(x, y);
  }

  /** A number so short that no other shares its nearest double; else NaN. */
  private static double small(String text) {
    if (text.length() > MOST_DIGITS_IN_A_DOUBLE) {
      return Double.NaN;
    }
    long digits = 0;
    long divisor = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + c - '0';
        divisor *= 10;
      } else if (c == '.') {
        divisor = 1;
      } else if (i > 0) {
        return Double.NaN;
      }
    }
    return (text.charAt(0) == '-' ? -digits : digits) / (double) Math.max(divisor, 1);
  }

  private static boolean isNumber(Value value) {
    return value instanceof ExactNumber || value instanceof FloatValue;
  }

  private static @Nullable LocalDateTime local(Value value) {
    if (value instanceof DateValue date) {
      return date.value().atStartOfDay();
    }
    return value instanceof TimestampValue timestamp ? timestamp.value() : null;
  }
}
