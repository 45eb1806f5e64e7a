package crossdock.format.layout;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Field;
import crossdock.schema.SignPlace;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;

/** A number as padded text, whose decimal point may be implied and whose sign may follow it. */
final class DigitCoding implements Coding {
  private static final Pattern SIGNED = Pattern.compile("[-+]?[0-9]{1,1000}");

  private final Field field;
  private final TextCoding text;
  private final DecimalScale scale;
  private final SignPlace sign;
  private final List<String> missingValues;
  private final boolean whole;

  DigitCoding(FieldKeys keys, Medium medium) {
    field = keys.field();
    text = new TextCoding(keys, medium);
    scale = new DecimalScale(keys);
    sign = SignPlace.of(field.descriptor());
    missingValues = keys.missingValues();
    whole = scale.hasDecimals() || sign == SignPlace.OVERPUNCH;
    if (!keys.isNumeric()) {
      throw keys.mistake("has a sign, so it needs type: integer or number");
    }
  }

  @Override
  public int size() {
    return text.size();
  }

  @Override
  public boolean isFlushRight() {
    return sign != SignPlace.TRAILING && (whole || text.isFlushRight());
  }

  @Override
  public Value read(int[] row, int start) {
    String written = text.text(row, start).strip();
    if (written.isEmpty() || missingValues.contains(written)) {
      return NullValue.NULL;
    }
    String number = sign.toFront(written);
    if (!whole) {
      return TextValue.of(number);
    }
    if (!SIGNED.matcher(number).matches()) {
      throw new DataException(Messages.quote(written) + " is not just digits and a sign")
          .advise("check the widths, and the field's sign and impliedDecimals");
    }
    return scale.value(new BigInteger(number), 0);
  }

  @Override
  public void write(Value value, int[] row, int start) {
    Value typed = field.read(value);
    String number;
    if (typed == NullValue.NULL) {
      number = missingValues.isEmpty() ? "" : missingValues.get(0);
    } else if (whole) {
      number = sign.place(scale.required(typed, 0).toString());
    } else {
      number = sign.place(sign.toFront(field.spell(typed)));
    }
    text.putNumber(number, row, start);
  }
}
