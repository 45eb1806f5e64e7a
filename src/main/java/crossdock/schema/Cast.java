package crossdock.schema;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Value;

/** The way between a field's written form and its typed value. Neither way sees a null. */
@FunctionalInterface
interface Cast {
  /** The typed value of text in the field's format, or of a value that has a kind already. */
  Value read(Value value);

  /** A typed value as text in the field's format. */
  default String spell(Value value) {
    return JsonText.of(value);
  }

  /** The fault {@code 'VALUE' COMPLAINT}. */
  static DataException fault(Value value, String complaint) {
    return new DataException(Messages.quote(JsonText.of(value)) + " " + complaint);
  }
}
