package crossdock.transform;

import crossdock.record.RecordSource;
import java.io.IOException;

/** Where a lookup table's rows come from: a file, a query, or whatever else. */
@FunctionalInterface
public interface LookupSource {
  /** Gives every row, as the source has them now. */
  void read(RecordSource.Visitor rows) throws IOException;
}
