package crossdock.transform.map;

import crossdock.format.document.WholeDocument;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Value;
import crossdock.transform.expression.Evaluation;
import java.util.ArrayList;
import java.util.List;

/** {@code omitNulls} for values that a map passes on whole, at any depth. */
final class NullFields {
  private NullFields() {}

  static Value omitted(Value value, Evaluation at) {
    if (value instanceof ListValue list) {
      return new ListValue(list.items().stream().map(item -> omitted(item, at)).toList());
    }
    return value instanceof DataRecord record && !WholeDocument.isRecords(record)
        ? omitted(record, at)
        : value;
  }

  static DataRecord omitted(DataRecord record, Evaluation at) {
    if (record.isFlat() && !record.values().contains(NullValue.NULL)) {
      return record;
    }
    List<String> names = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < record.size(); i++) {
      if (record.value(i) != NullValue.NULL) {
        names.add(record.name(i));
        values.add(omitted(record.value(i), at));
      }
    }
    return record.withFields(at.shape(names), values);
  }
}
