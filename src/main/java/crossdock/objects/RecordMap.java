package crossdock.objects;

import crossdock.record.DataRecord;
import crossdock.record.Value;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A record seen as a read-only map of plain Java values. It keeps its type, position and digits.
 */
public final class RecordMap extends AbstractMap<String, @Nullable Object> {
  private final DataRecord record;

  public RecordMap(DataRecord record) {
    this.record = record;
  }

  public DataRecord record() {
    return record;
  }

  /** Also answers {@code #type} with the record's type, which is not among the entries. */
  @Override
  public @Nullable Object get(@Nullable Object name) {
    Value value = name instanceof String field ? record.value(field) : null;
    if (value == null) {
      return DataRecord.TYPE_FIELD.equals(name) ? record.type() : null;
    }
    return JavaValues.toJava(value);
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return name instanceof String field && record.value(field) != null;
  }

  @Override
  public int size() {
    return record.size();
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    for (int i = 0; i < record.size(); i++) {
      entries.put(record.name(i), JavaValues.toJava(record.value(i)));
    }
    return Collections.unmodifiableMap(entries).entrySet();
  }
}
