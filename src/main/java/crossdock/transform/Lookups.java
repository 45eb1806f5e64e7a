package crossdock.transform;

import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.schema.ForeignTables;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The lookup tables that steps and foreign keys can name. */
public final class Lookups implements ForeignTables {
  public static final Lookups NONE = new Lookups(List.of());

  private final Map<String, LookupTable> byName = new TreeMap<>();

  public Lookups(List<LookupTable> tables) {
    for (LookupTable table : tables) {
      if (byName.put(table.name(), table) != null) {
        throw new UsageException("two lookup tables claim the name " + table.name());
      }
    }
  }

  /** In order of name. */
  public List<LookupTable> all() {
    return List.copyOf(byName.values());
  }

  /** Throws a {@link UsageException} for an unknown name. */
  public LookupTable table(String name) {
    LookupTable table = byName.get(name);
    if (table == null) {
      throw UsageException.unknown("lookup table", name, byName.keySet());
    }
    return table;
  }

  @Override
  public RecordSource records(String name, List<String> fields) throws IOException {
    LookupRows rows = table(name).rows();
    rows.checkHas(fields);
    return rows.records();
  }
}
