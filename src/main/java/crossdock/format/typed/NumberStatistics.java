package crossdock.format.typed;

import crossdock.record.ExactNumber;
import crossdock.record.IntegerValue;
import java.math.BigDecimal;

/**
 * What the exact numbers of one field need of a column, and whether their digits will come back.
 */
final class NumberStatistics {
  private int wholeDigits;
  private int leastScale = Integer.MAX_VALUE;
  private int mostScale;

  /** The largest scale at which a number ends in a zero. */
  private int paddedScale;

  private boolean beyondLong;
  private boolean oddlySpelled;
  private boolean decimalWithoutPoint;

  void add(ExactNumber number) {
    String text = number.text();
    int sign = text.charAt(0) == '-' ? 1 : 0;
    int point = text.indexOf('.');
    int whole = (point < 0 ? text.length() : point) - sign;
    int scale = point < 0 ? 0 : text.length() - point - 1;
    if (text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      BigDecimal value = number.toBigDecimal();
      whole = value.precision() - value.scale();
      scale = Math.max(0, value.scale());
      oddlySpelled = true;
    } else if (text.charAt(sign) == '0') {
      whole = 0;
      oddlySpelled |= sign == 1 && number.toBigDecimal().signum() == 0;
    }
    wholeDigits = Math.max(wholeDigits, whole);
    leastScale = Math.min(leastScale, scale);
    mostScale = Math.max(mostScale, scale);
    if (text.endsWith("0")) {
      paddedScale = Math.max(paddedScale, scale);
    }
    if (number instanceof IntegerValue integer) {
      beyondLong |= whole > 19 || (whole == 19 && integer.toBigInteger().bitLength() > 63);
    } else {
      decimalWithoutPoint |= point < 0;
    }
  }

  boolean fitsLong() {
    return !beyondLong;
  }

  long precision() {
    return (long) wholeDigits + mostScale;
  }

  int mostScale() {
    return mostScale;
  }

  int leastScale() {
    return Math.min(leastScale, mostScale);
  }

  /** Whether dropping zeros down to the least scale gives every number as it was spelled. */
  boolean comesBack(boolean amongIntegers) {
    return !oddlySpelled && paddedScale <= leastScale && !(amongIntegers && decimalWithoutPoint);
  }
}
