package crossdock.schema;

import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.List;

/** The lookup tables that foreign keys can refer to. */
@FunctionalInterface
public interface ForeignTables {
  ForeignTables NONE =
      (name, fields) -> {
        throw UsageException.unknown("lookup table", name, List.of());
      };

  /**
   * A table's records as they are now, which no later refresh changes.
   *
   * @throws UsageException if there is no table of that name, or it lacks one of the fields
   */
  RecordSource records(String name, List<String> fields) throws IOException;
}
