package crossdock.schema;

import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.List;

/** The lookup tables that foreign keys can refer to. */
@FunctionalInterface
public interface References {
  References NONE =
      name -> {
        throw UsageException.unknown("lookup table", name, List.of());
      };

  /**
   * A table's records as they are now, which no later refresh changes.
   *
   * @throws UsageException if there is no table of that name
   */
  RecordSource records(String name) throws IOException;
}
