package crossdock.format.layout;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Value;
import java.math.BigInteger;

/** A whole number in binary, and in two's complement if it has a sign. */
final class IntegerCoding implements Coding {
  private final Word word;
  private final DecimalScale scale;
  private final BigInteger range;
  private final BigInteger least;
  private final BigInteger most;

  IntegerCoding(FieldKeys keys, Word word, boolean signed) {
    this.word = word;
    scale = new DecimalScale(keys);
    range = BigInteger.ONE.shiftLeft(word.size() * Byte.SIZE);
    least = signed ? range.shiftRight(1).negate() : BigInteger.ZERO;
    most = least.add(range).subtract(BigInteger.ONE);
  }

  @Override
  public int size() {
    return word.size();
  }

  @Override
  public Value read(int[] row, int start) {
    BigInteger number = BigInteger.valueOf(word.read(row, start));
    if (number.compareTo(most) > 0) {
      number = number.subtract(range);
    } else if (number.compareTo(least) < 0) {
      number = number.add(range);
    }
    return scale.value(number, 0);
  }

  @Override
  public void write(Value value, int[] row, int start) {
    BigInteger number = scale.required(value, 0);
    if (number.compareTo(least) < 0 || number.compareTo(most) > 0) {
      throw new DataException(
              "%s is outside %s to %s".formatted(Messages.quote(number.toString()), least, most))
          .advise("give the field a wider binary type");
    }
    word.write(number.longValue(), row, start);
  }
}
