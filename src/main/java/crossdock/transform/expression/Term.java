package crossdock.transform.expression;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Keys;
import crossdock.transform.FieldPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of an expression. */
@FunctionalInterface
interface Term {
  Value value(DataRecord record);

  /** The value as a number, or null if it is null or empty. */
  default @Nullable Fraction number(DataRecord record) {
    return Fraction.of(value(record));
  }

  /** The value, where a quotient without an end is cut at 34 digits rather than refused. */
  default Value nearest(DataRecord record) {
    return value(record);
  }

  /** The value as text, or null if it is null. */
  default @Nullable String text(DataRecord record) {
    Value value = value(record);
    if (value instanceof Scalar scalar) {
      return scalar.text();
    }
    if (value != NullValue.NULL) {
      throw fault(value, "is not a single value");
    }
    return null;
  }

  default boolean holds(DataRecord record) {
    Value value = value(record);
    if (value instanceof TextValue text && text.text().equalsIgnoreCase("true")) {
      return true;
    }
    if (value instanceof BooleanValue
        || isEmpty(value)
        || (value instanceof TextValue text && text.text().equalsIgnoreCase("false"))) {
      return value == BooleanValue.TRUE;
    }
    throw fault(value, "is neither true nor false");
  }

  static boolean isEmpty(Value value) {
    return value == NullValue.NULL
        || value.equals(TextValue.EMPTY)
        || (value instanceof ListValue list && list.items().isEmpty());
  }

  static DataException fault(Value value, String complaint) {
    return new DataException(Keys.describe(List.of(value)) + " " + complaint);
  }

  /** A term whose result stays an exact fraction for as long as arithmetic goes on. */
  record Arithmetic(Calculation calculation) implements Term {
    @Override
    public @Nullable Fraction number(DataRecord record) {
      return calculation.apply(record);
    }

    @Override
    public Value value(DataRecord record) {
      Fraction number = number(record);
      return number == null ? NullValue.NULL : number.toValue();
    }

    @Override
    public Value nearest(DataRecord record) {
      Fraction number = number(record);
      return number == null ? NullValue.NULL : number.toNearestValue();
    }
  }

  /** Gives null if an operand is null. */
  @FunctionalInterface
  interface Calculation {
    @Nullable Fraction apply(DataRecord record);
  }

  /** Text in quotes, true, false or null. */
  record Constant(Value fixed) implements Term {
    @Override
    public Value value(DataRecord record) {
      return fixed;
    }
  }

  /** A field's value, untouched. A fault in using it as a number names the field. */
  record OfField(FieldPath path) implements Term {
    @Override
    public Value value(DataRecord record) {
      return path.valueIn(record);
    }

    @Override
    public @Nullable Fraction number(DataRecord record) {
      try {
        return Fraction.of(value(record));
      } catch (DataException e) {
        throw e.inField(path.name());
      }
    }
  }
}
