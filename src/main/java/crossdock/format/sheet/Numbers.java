package crossdock.format.sheet;

import crossdock.record.DecimalValue;
import crossdock.record.ExactNumber;
import crossdock.record.IntegerValue;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Numbers as users typed them, from the doubles that a workbook stores. */
public final class Numbers {
  /** The significant digits that Excel keeps of what is typed, and shows of what it computes. */
  public static final int DIGITS = 15;

  private static final int DIGITS_OF_A_DOUBLE = 17;
  private static final int LONGEST = 400;

  private Numbers() {}

  /** The number that a cell stores, or null if it stores none. */
  static @Nullable ExactNumber typed(String stored, boolean computed) {
    ExactNumber plain = ExactNumber.parse(stored);
    if (plain instanceof IntegerValue && !stored.equals("-0")) {
      return plain;
    }
    boolean exponent = stored.indexOf('E') >= 0 || stored.indexOf('e') >= 0;
    if (plain != null && stored.length() <= DIGITS && !stored.endsWith("0") && !exponent) {
      return plain;
    }
    try {
      double number = stored.length() > LONGEST ? Double.NaN : Double.parseDouble(stored);
      return Double.isFinite(number)
          ? spell(shortest(new BigDecimal(stored), number, computed))
          : null;
    } catch (NumberFormatException | ArithmeticException e) {
      return null;
    }
  }

  private static BigDecimal shortest(BigDecimal stored, double number, boolean computed) {
    for (int digits = DIGITS; digits < DIGITS_OF_A_DOUBLE; digits++) {
      BigDecimal rounded = stored.round(new MathContext(digits));
      if (computed || rounded.doubleValue() == number) {
        return rounded;
      }
    }
    return stored.round(new MathContext(DIGITS_OF_A_DOUBLE));
  }

  private static ExactNumber spell(BigDecimal number) {
    DecimalValue decimal = DecimalValue.of(number.stripTrailingZeros());
    return ExactNumber.parse(decimal.text()) instanceof IntegerValue whole ? whole : decimal;
  }

  /** The number with zeros added up to so many decimals. */
  static ExactNumber padded(ExactNumber number, int decimals) {
    BigDecimal value = number.toBigDecimal();
    return decimals > 0 && value.scale() < decimals
        ? DecimalValue.of(value.setScale(decimals))
        : number;
  }
}
