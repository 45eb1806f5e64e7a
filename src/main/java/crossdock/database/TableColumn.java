package crossdock.database;

import crossdock.format.document.JsonValues;
import crossdock.record.DataException;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table.
 *
 * @param required whether a new row is known to need a value for it
 * @param check gives a value as it must be bound, and refuses one that the database would round,
 *     cut or reinterpret without an error
 * @param serverCheck for a type of which only the server can tell that
 */
record TableColumn(
    String name, boolean required, ValueCheck check, @Nullable ServerCheck serverCheck) {

  /** Checks any value. A generic function would cast each one, which slows a large load. */
  @FunctionalInterface
  interface ValueCheck {
    Value apply(Value value);
  }

  /** Checks a single value that is not null. */
  @FunctionalInterface
  interface ScalarCheck {
    Scalar apply(Scalar value);
  }

  /** Asks the server about many values at once. */
  @FunctionalInterface
  interface ServerCheck {
    /** The first of the texts that the column would change. */
    Optional<Changed> firstChanged(List<String> texts) throws SQLException;
  }

  /** A text that a column would change. */
  record Changed(String text, DataException refusal) {}

  static TableColumn ofScalars(String name, boolean required, ScalarCheck check) {
    return new TableColumn(name, required, forAnyValue(check), null);
  }

  /** Lets null pass, and turns a list or a nested record into JSON text. */
  static ValueCheck forAnyValue(ScalarCheck check) {
    return value -> {
      // Most values are text, and testing for a class is faster than for an interface.
      if (value instanceof TextValue text) {
        return check.apply(text);
      }
      if (value instanceof Scalar scalar) {
        return check.apply(scalar);
      }
      return value == NullValue.NULL ? value : check.apply(TextValue.of(JsonValues.toText(value)));
    };
  }
}
