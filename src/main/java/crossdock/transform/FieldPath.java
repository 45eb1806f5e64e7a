package crossdock.transform;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.schema.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A field as users name it. A dot leads into a nested record unless a field has the dotted name
 * itself, {@code #type} is the record's type, and a bare value is its own {@code #text}.
 */
public final class FieldPath {
  private final String name;

  /** The part before the first dot. */
  private final String head;

  private @Nullable FieldPath tail;

  public FieldPath(String name) {
    int dot = name.indexOf('.', 1);
    this.name = name;
    this.head = dot < 0 ? name : name.substring(0, dot);
  }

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

  /** The values of some fields as a key, in which an element with attributes is its text. */
  public static String key(List<FieldPath> paths, DataRecord record) {
    List<Value> values = values(paths, record);
    values.replaceAll(XmlElements::content);
    return Keys.of(values);
  }

  public String name() {
    return name;
  }

  /** The field's value, which is null if the record lacks the field. */
  public Value valueIn(DataRecord record) {
    return requireNonNullElse(find(record), NullValue.NULL);
  }

  /** The field's value, or Java's null if there is no such field. Null has every field, as null. */
  public @Nullable Value find(Value outer) {
    return find(outer, false);
  }

  /** As {@link #find}, but a path that leads into a list gives a list of what its items have. */
  public @Nullable Value gather(Value outer) {
    return find(outer, true);
  }

  private @Nullable Value find(Value outer, boolean intoLists) {
    if (outer instanceof DataRecord record) {
      Value value = record.value(name);
      return value != null ? value : findNested(record, intoLists);
    }
    if (outer instanceof ListValue list) {
      return intoLists ? ofItems(list) : null;
    }
    return outer == NullValue.NULL || name.equals(XmlElements.TEXT) ? outer : null;
  }

  private @Nullable Value findNested(DataRecord record, boolean intoLists) {
    if (name.equals(DataRecord.TYPE_FIELD)) {
      String type = record.type();
      return type == null ? NullValue.NULL : TextValue.of(type);
    }
    Value value = null;
    for (int dot = head.length(); value == null && dot > 0 && dot < name.length(); ) {
      Value outer = record.value(dot == head.length() ? head : name.substring(0, dot));
      value = outer == null ? null : after(dot).find(outer, intoLists);
      dot = name.indexOf('.', dot + 1);
    }
    return value;
  }

  /** The path that follows a dot. Threads that race to keep the first such path make equal ones. */
  private FieldPath after(int dot) {
    FieldPath rest = dot == head.length() ? tail : null;
    if (rest == null) {
      rest = new FieldPath(name.substring(dot + 1));
      tail = dot == head.length() ? rest : tail;
    }
    return rest;
  }

  private @Nullable Value ofItems(ListValue list) {
    List<Value> found = new ArrayList<>();
    boolean any = list.items().isEmpty();
    for (Value item : list.items()) {
      Value value = find(item, true);
      any |= value != null;
      if (value instanceof ListValue inner) {
        found.addAll(inner.items());
      } else if (value != null && value != NullValue.NULL) {
        found.add(value);
      }
    }
    return any ? new ListValue(found) : null;
  }

  /** Whether the path leads into a nested record of this one, or into a list. */
  public boolean isNestedIn(DataRecord record, boolean intoLists) {
    return outerDot(record, intoLists) > 0;
  }

  /** The index of the dot after the field that the path leads into, or -1. */
  private int outerDot(DataRecord record, boolean intoLists) {
    int dot = record.shape().indexOf(name) < 0 ? name.indexOf('.', 1) : -1;
    for (; dot > 0; dot = name.indexOf('.', dot + 1)) {
      Value outer = record.value(name.substring(0, dot));
      if (outer instanceof DataRecord || (intoLists && outer instanceof ListValue)) {
        break;
      }
    }
    return dot;
  }

  /**
   * Changes the record, this or a nested one, in which the path ends.
   *
   * @param intoLists whether a path into a list changes each record in that
   * @param change takes that record and the rest of the path, which it need not have
   */
  public DataRecord edit(
      DataRecord record, boolean intoLists, BiFunction<DataRecord, String, DataRecord> change) {
    int dot = outerDot(record, intoLists);
    if (dot < 0) {
      return change.apply(record, name);
    }
    int index = record.shape().indexOf(name.substring(0, dot));
    List<Value> values = new ArrayList<>(record.values());
    values.set(index, after(dot).editWithin(values.get(index), intoLists, change));
    return record.withFields(record.shape(), values);
  }

  private Value editWithin(
      Value outer, boolean intoLists, BiFunction<DataRecord, String, DataRecord> change) {
    if (outer instanceof ListValue list) {
      return new ListValue(
          list.items().stream().map(item -> editWithin(item, intoLists, change)).toList());
    }
    return outer instanceof DataRecord record ? edit(record, intoLists, change) : outer;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldPath that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
