package crossdock.format.layout;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DecimalValue;
import crossdock.record.ExactNumber;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A field's values as the whole numbers that are stored, without their decimal point. */
final class DecimalScale {
  private static final int MOST_DIGITS = 1000;
  private static final Pattern WHOLE = Pattern.compile("-?[0-9]{1,40}");

  private final Field field;
  private final boolean numeric;
  private final int decimals;
  private final List<BigInteger> missing;

  DecimalScale(FieldKeys keys) {
    field = keys.field();
    numeric = keys.isNumeric();
    decimals = keys.own("impliedDecimals").map(Descriptor::count).orElse(0);
    if (decimals > 0 && field.type() != FieldType.NUMBER) {
      throw keys.mistake("has impliedDecimals, so it needs type: number");
    }
    if (decimals > MOST_DIGITS) {
      throw keys.mistake("has more than " + MOST_DIGITS + " impliedDecimals");
    }
    missing =
        keys.missingValues().stream()
            .filter(WHOLE.asMatchPredicate())
            .map(BigInteger::new)
            .toList();
  }

  boolean hasDecimals() {
    return decimals > 0;
  }

  /** The value of a stored number. One such as a date has at least {@code digits} digits. */
  Value value(BigInteger stored, int digits) {
    if (missing.contains(stored)) {
      return NullValue.NULL;
    }
    if (decimals > 0) {
      return DecimalValue.of(new BigDecimal(stored, decimals));
    }
    if (numeric || field.type() == FieldType.ANY) {
      return IntegerValue.of(stored);
    }
    String text = stored.toString();
    int zeros =
        stored.signum() < 0 || field.type() == FieldType.BOOLEAN ? 0 : digits - text.length();
    return TextValue.of("0".repeat(Math.max(0, zeros)) + text);
  }

  /** The number to store, or null for a null that no missing value stands for. */
  @Nullable BigInteger stored(Value value, int digits) {
    Value typed = field.read(value);
    if (typed == NullValue.NULL) {
      return missing.isEmpty() ? null : missing.get(0);
    }
    if (typed instanceof BooleanValue flag) {
      return flag.value() ? BigInteger.ONE : BigInteger.ZERO;
    }
    String text = numeric ? ((Scalar) typed).text() : field.spell(typed);
    if (!numeric && !WHOLE.matcher(text).matches()) {
      throw new DataException(Messages.quote(text) + " is not a whole number");
    }
    BigInteger stored = numeric ? shifted(text) : new BigInteger(text);
    if (missing.contains(stored)) {
      throw new DataException(text + " would be stored as " + stored + ", which stands for null");
    }
    if (!numeric && !((Scalar) value(stored, digits)).text().equals(text)) {
      throw new DataException(Messages.quote(text) + " would not keep its digits as a number")
          .advise("store it as text");
    }
    return stored;
  }

  private BigInteger shifted(String text) {
    if (ExactNumber.parse(text) == null) {
      throw new DataException(Messages.quote(text) + " cannot be stored as digits");
    }
    BigDecimal number = new BigDecimal(text).scaleByPowerOfTen(decimals).stripTrailingZeros();
    if (number.scale() > 0) {
      throw new DataException(
              Messages.quote(text) + " has more than " + Messages.count(decimals, "decimal"))
          .advise("round it in a step, or raise impliedDecimals");
    }
    return number.toBigInteger();
  }

  /** As {@link #stored}, for a place that has no blank. */
  BigInteger required(Value value, int digits) {
    BigInteger stored = stored(value, digits);
    if (stored == null) {
      throw noNull();
    }
    return stored;
  }

  static DataException noNull() {
    return new DataException("a binary number cannot hold null")
        .advise("name a number that stands for it in the field's missingValues");
  }
}
