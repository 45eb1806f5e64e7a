package crossdock.format.table;

import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One pass over several tables in turn, whose records each have their table's name as the type. */
public final class TypedTables implements RecordReader {
  private final Iterator<Map.Entry<String, RecordSource>> tables;
  private String type = "";
  private @Nullable RecordReader current;

  private TypedTables(Map<String, RecordSource> tables) {
    this.tables = tables.entrySet().iterator();
  }

  /** The tables in the map's order. Their records must be flat. */
  public static RecordSource of(Map<String, RecordSource> tables) {
    return RecordSource.of(new Outline(null, true, true), () -> new TypedTables(tables));
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    while (current != null || tables.hasNext()) {
      if (current == null) {
        Map.Entry<String, RecordSource> table = tables.next();
        type = table.getKey();
        current = table.getValue().open();
      }
      DataRecord record = current.next();
      if (record != null) {
        return record.withType(type);
      }
      close();
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    if (current != null) {
      current.close();
      current = null;
    }
  }
}
