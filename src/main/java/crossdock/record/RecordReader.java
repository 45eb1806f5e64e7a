package crossdock.record;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over a stream of records. */
@FunctionalInterface
public interface RecordReader extends Closeable {
  /**
   * The next record, or null after the last.
   *
   * @throws DataException if the input is at fault
   */
  @Nullable DataRecord next() throws IOException;

  @Override
  default void close() throws IOException {}
}
