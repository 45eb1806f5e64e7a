package crossdock.transform;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field as users name it. A dot leads into a nested record unless a field has the dotted name
 * itself, and {@code #type} is the record's type.
 */
public record FieldPath(String name) {
  public static List<FieldPath> all(List<String> names) {
    return names.stream().map(FieldPath::new).toList();
  }

  /** The values of some fields, with null for each that the record lacks. */
  public static List<Value> values(List<FieldPath> paths, DataRecord record) {
    List<Value> values = new ArrayList<>(paths.size());
    for (FieldPath path : paths) {
      values.add(path.valueIn(record));
    }
    return values;
  }

  /** The field's value, which is null if the record lacks the field. */
  public Value valueIn(DataRecord record) {
    return requireNonNullElse(find(record), NullValue.NULL);
  }

  /** The field's value, or Java's null if the record has no such field. */
  public @Nullable Value find(DataRecord record) {
    Value value = find(record, name);
    if (value == null && name.equals(DataRecord.TYPE_FIELD)) {
      String type = record.type();
      return type == null ? NullValue.NULL : TextValue.of(type);
    }
    return value;
  }

  private static @Nullable Value find(DataRecord record, String path) {
    Value value = record.value(path);
    for (int dot = 0; value == null && (dot = path.indexOf('.', dot + 1)) > 0; ) {
      Value outer = record.value(path.substring(0, dot));
      if (outer instanceof DataRecord nested) {
        value = find(nested, path.substring(dot + 1));
      } else if (outer == NullValue.NULL) {
        value = outer;
      }
    }
    return value;
  }
}
