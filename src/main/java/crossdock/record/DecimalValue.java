package crossdock.record;

import java.math.BigDecimal;

/**
 * An exact decimal such as {@code 2500.00}. The caller vouches that {@code text} is a JSON number.
 */
public record DecimalValue(String text) implements ExactNumber {
  /** Beyond this scale, plain notation would be mostly zeros, and as long as the exponent says. */
  private static final int LARGEST_PLAIN_SCALE = 100;

  public static DecimalValue of(BigDecimal value) {
    boolean plain = Math.abs((long) value.scale()) <= LARGEST_PLAIN_SCALE;
    return new DecimalValue(plain ? value.toPlainString() : value.toString());
  }

  @Override
  public Kind kind() {
    return Kind.DECIMAL;
  }
}
