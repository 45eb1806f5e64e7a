package crossdock.format.layout;

import com.fasterxml.jackson.core.io.NumberOutput;
import crossdock.record.DataException;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Value;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import java.math.BigDecimal;
import java.math.BigInteger;

/** An IEEE 754 number. A single-precision one is read as the shortest decimal that names it. */
final class FloatCoding implements Coding {
  private final Field field;
  private final Word word;
  private final boolean single;
  private final DecimalScale scale;

  FloatCoding(FieldKeys keys, Word word) {
    this.field = keys.field();
    this.word = word;
    single = word.size() == Float.BYTES;
    scale = new DecimalScale(keys);
    if (scale.hasDecimals()
        || (field.type() != FieldType.NUMBER && field.type() != FieldType.ANY)) {
      throw keys.mistake("is a float, so it needs type: number and no impliedDecimals");
    }
  }

  @Override
  public int size() {
    return word.size();
  }

  @Override
  public Value read(int[] row, int start) {
    long bits = word.read(row, start);
    double number =
        single ? shortest(Float.intBitsToFloat((int) bits)) : Double.longBitsToDouble(bits);
    boolean missing =
        number == (double) (long) number
            && scale.value(BigInteger.valueOf((long) number), 0) == NullValue.NULL;
    return missing ? NullValue.NULL : new FloatValue(number);
  }

  private static double shortest(float number) {
    return Double.parseDouble(NumberOutput.toString(number, true));
  }

  @Override
  public void write(Value value, int[] row, int start) {
    double number = toDouble(field.read(value));
    float narrow = (float) number;
    if (single && Double.compare(narrow, number) != 0 && shortest(narrow) != number) {
      throw rounded(Double.toString(number));
    }
    word.write(single ? Float.floatToIntBits(narrow) : Double.doubleToLongBits(number), row, start);
  }

  private double toDouble(Value typed) {
    if (typed instanceof FloatValue number) {
      return number.value();
    }
    if (typed == NullValue.NULL) {
      return scale.required(typed, 0).doubleValue();
    }
    String text = field.spell(typed);
    ExactNumber exact = typed instanceof ExactNumber number ? number : ExactNumber.parse(text);
    if (exact == null) {
      throw new DataException(Messages.quote(text) + " is not a number");
    }
    double number = Double.parseDouble(exact.text());
    if (Double.isInfinite(number)
        || (exact.toBigDecimal().compareTo(new BigDecimal(NumberOutput.toString(number, true))) != 0
            && exact.toBigDecimal().compareTo(new BigDecimal(number)) != 0)) {
      throw rounded(text);
    }
    return number;
  }

  private DataException rounded(String text) {
    return new DataException(
            "a float%s would round %s".formatted(size() * Byte.SIZE, Messages.quote(text)))
        .advise("round it in a step, or give the field a wider binary type");
  }
}
