package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.DecimalValue;
import crossdock.record.Decimals;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * An exact number in the midst of arithmetic, so that a third stays a third until it is rounded on
 * purpose. The denominator is positive.
 */
record Fraction(BigDecimal numerator, BigDecimal denominator) {
  private static final int MOST_DIGITS = Decimals.MOST_DIGITS;

  /** A sum of many quotients is cancelled down once its denominator is this long. */
  private static final int DIGITS_BEFORE_CANCELLING = 40;

  Fraction {
    if (isHuge(numerator) || isHuge(denominator)) {
      throw tooLong();
    }
  }

  private static boolean isHuge(BigDecimal number) {
    return number.precision() > MOST_DIGITS || Math.abs((long) number.scale()) > MOST_DIGITS;
  }

  private static DataException tooLong() {
    return new DataException("a number has more than " + MOST_DIGITS + " digits");
  }

  static Fraction of(BigDecimal number) {
    return new Fraction(number, BigDecimal.ONE);
  }

  /** A number, or text that is one, as a fraction; null for null and empty text. */
  static @Nullable Fraction of(Value given) {
    Value value = XmlElements.content(given);
    BigDecimal number = Decimals.of(value);
    if (number != null) {
      return of(number);
    }
    if (value == NullValue.NULL || value.equals(TextValue.EMPTY)) {
      return null;
    }
    if (Decimals.isNumeric(value)) {
      throw tooLong();
    }
    DataException fault = Term.fault(value, "is not a number");
    throw value instanceof TextValue
        ? fault.advise("a schema can declare how numbers are written; CONCAT joins text")
        : fault;
  }

  Fraction plus(Fraction other) {
    if (denominator.scale() == other.denominator.scale()
        && denominator.compareTo(other.denominator) == 0) {
      return new Fraction(numerator.add(other.numerator), denominator);
    }
    BigDecimal above =
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator));
    BigDecimal below = denominator.multiply(other.denominator);
    if (below.precision() < DIGITS_BEFORE_CANCELLING) {
      return new Fraction(above, below);
    }
    BigInteger factor = above.unscaledValue().gcd(below.unscaledValue());
    return new Fraction(
        new BigDecimal(above.unscaledValue().divide(factor), above.scale() - below.scale()),
        new BigDecimal(below.unscaledValue().divide(factor)));
  }

  Fraction minus(Fraction other) {
    return plus(other.negated());
  }

  Fraction negated() {
    return new Fraction(numerator.negate(), denominator);
  }

  Fraction times(Fraction other) {
    return new Fraction(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  Fraction over(Fraction other) {
    if (other.numerator.signum() == 0) {
      throw new DataException("division by zero").advise("guard it with IF");
    }
    Fraction size =
        new Fraction(
            numerator.multiply(other.denominator), denominator.multiply(other.numerator.abs()));
    return other.numerator.signum() < 0 ? size.negated() : size;
  }

  Fraction remainder(Fraction other) {
    return minus(over(other).rounded(0, RoundingMode.DOWN).times(other));
  }

  Fraction power(Fraction exponent) {
    int times = exponent.toInt();
    if ((long) Math.abs(times) * Math.max(numerator.precision(), denominator.precision())
        > 2 * MOST_DIGITS) {
      throw tooLong();
    }
    Fraction power = new Fraction(numerator.pow(Math.abs(times)), denominator.pow(Math.abs(times)));
    return times < 0 ? of(BigDecimal.ONE).over(power) : power;
  }

  Fraction rounded(int places, RoundingMode mode) {
    if (Math.abs(places) > MOST_DIGITS) {
      throw tooLong();
    }
    return of(numerator.divide(denominator, places, mode));
  }

  int compare(Fraction other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  /** For a count, an index or an exponent. */
  int toInt() {
    BigDecimal number = exact();
    if (number.stripTrailingZeros().scale() > 0 || Math.abs(number.doubleValue()) >= 1e9) {
      throw Term.fault(toValue(), "is not a whole number of at most nine digits");
    }
    return number.intValue();
  }

  Value toValue() {
    BigDecimal number = exact();
    return number.scale() > 0 ? DecimalValue.of(number) : new IntegerValue(number.toPlainString());
  }

  /** The value, cut at 34 digits if its decimals have no end. */
  Value toNearestValue() {
    return denominator.compareTo(BigDecimal.ONE) == 0
        ? toValue()
        : of(numerator.divide(denominator, MathContext.DECIMAL128)).toValue();
  }

  BigDecimal exact() {
    if (denominator.compareTo(BigDecimal.ONE) == 0) {
      return numerator;
    }
    try {
      return numerator.divide(denominator);
    } catch (ArithmeticException e) {
      throw new DataException(
              "%s / %s has no end of decimals"
                  .formatted(numerator.toPlainString(), denominator.toPlainString()))
          .advise("say how many to keep, as in ROUND(a / b, 2)");
    }
  }
}
