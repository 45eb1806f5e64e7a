package crossdock.format.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows below the one that is being judged, without blank ones. They are read on demand. */
@FunctionalInterface
public interface RowsAhead {
  /** The row at an index from 0, or null beyond the last. */
  @Nullable SampleRow get(int index) throws IOException;

  /** The rows below the one at this index. */
  default RowsAhead below(int index) {
    return further -> get(index + 1 + further);
  }
}
