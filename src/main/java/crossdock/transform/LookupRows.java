package crossdock.transform;

import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Keys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A lookup table as it was at one loading. Any number of threads may share it. */
public final class LookupRows {
  private final String table;
  private final List<DataRecord> rows;
  private final Set<String> names = new LinkedHashSet<>();
  private final boolean flat;
  private final Map<List<String>, Map<String, List<DataRecord>>> indexes =
      new ConcurrentHashMap<>();

  LookupRows(String table, List<DataRecord> rows) {
    this.table = table;
    this.rows = rows;
    rows.stream().map(DataRecord::shape).distinct().forEach(shape -> names.addAll(shape.names()));
    flat =
        rows.stream()
            .flatMap(row -> row.values().stream())
            .noneMatch(value -> value instanceof ListValue || value instanceof DataRecord);
  }

  RecordSource records() {
    return RecordSource.of(Outline.UNDECLARED, rows);
  }

  /** The name of the first field, as a key; none if the table is empty. */
  public List<String> firstField() {
    return names.isEmpty() ? List.of() : List.of(names.iterator().next());
  }

  public boolean isFlat() {
    return flat;
  }

  /** Throws a {@link UsageException} for a field that no row has. */
  public void checkHas(Collection<String> fields) {
    for (FieldPath field : FieldPath.all(List.copyOf(fields))) {
      if (!rows.isEmpty() && rows.stream().allMatch(row -> field.find(row) == null)) {
        throw UsageException.unknown("field of the lookup table " + table, field.name(), names);
      }
    }
  }

  /** The rows by the {@link Keys} of some fields. Null matches nothing, as in SQL. */
  public Map<String, List<DataRecord>> index(List<String> key) {
    return indexes.computeIfAbsent(
        key,
        absent -> {
          List<FieldPath> paths = FieldPath.all(key);
          Map<String, List<DataRecord>> index = new HashMap<>();
          for (DataRecord row : rows) {
            List<Value> values = FieldPath.values(paths, row);
            if (!values.contains(NullValue.NULL)) {
              index
                  .computeIfAbsent(FieldPath.key(paths, row), first -> new ArrayList<>(1))
                  .add(row);
            }
          }
          return index;
        });
  }
}
