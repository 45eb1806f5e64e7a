package crossdock.objects;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A record's fields as a map that can be changed, and back. */
final class Fields {
  private Fields() {}

  static Map<String, Value> of(DataRecord record) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (int i = 0; i < record.size(); i++) {
      fields.put(record.name(i), record.value(i));
    }
    return fields;
  }

  static DataRecord toRecord(Map<String, Value> fields) {
    return DataRecord.of(Shape.of(List.copyOf(fields.keySet())), List.copyOf(fields.values()));
  }

  static void add(Map<String, Value> fields, String name, Value value) {
    if (fields.put(name, value) != null) {
      throw new DataException("two values have this name").inField(name);
    }
  }

  /** Whether a value is what a table has where a record has nothing. */
  static boolean isEmpty(Value value) {
    return value == NullValue.NULL
        || value.equals(TextValue.EMPTY)
        || (value instanceof DataRecord record
            && record.size() > 0
            && record.values().stream().allMatch(Fields::isEmpty));
  }
}
