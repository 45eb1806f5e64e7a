package crossdock.transform.steps;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Shape;
import crossdock.record.Shapes;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.List;

/** Changes one field of a record, at any depth. One thread may use it. */
final class FieldEdits {
  private static final DataRecord NO_FIELDS = DataRecord.of(Shape.of(), List.of());

  private final Shapes shapes = new Shapes();

  /** With some fields in the place of one, or at the end if the record lacks that. */
  DataRecord replaced(DataRecord record, String name, List<String> newNames, List<Value> given) {
    List<String> names = new ArrayList<>(record.shape().names());
    List<Value> values = new ArrayList<>(record.values());
    int at = names.indexOf(name);
    if (at < 0) {
      at = names.size();
    } else {
      names.remove(at);
      values.remove(at);
    }
    for (String newName : newNames) {
      if (names.contains(newName)) {
        throw NameClash.of(newName);
      }
    }
    names.addAll(at, newNames);
    values.addAll(at, given);
    return record.withFields(shapes.of(names), values);
  }

  DataRecord with(DataRecord record, String name, Value value) {
    return replaced(record, name, List.of(name), List.of(value));
  }

  /** With a value at a path, and with a nested record for each dot that leads to none yet. */
  DataRecord withNested(DataRecord record, String path, Value value) {
    int dot = path.indexOf('.', 1);
    if (dot < 0 || record.value(path) != null) {
      return with(record, path, value);
    }
    String outer = path.substring(0, dot);
    Value present = requireNonNullElse(record.value(outer), NullValue.NULL);
    if (!Rank.isEmpty(present)) {
      throw new DataException(
          "%s is a %s, and so has no place for a field"
              .formatted(Messages.quote(outer), present.kind().label()));
    }
    return with(record, outer, withNested(NO_FIELDS, path.substring(dot + 1), value));
  }
}
