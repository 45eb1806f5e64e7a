package crossdock.record;

import java.io.Closeable;
import java.io.IOException;

/** Takes records one at a time. The output is whole only once {@link #finish()} has returned. */
public interface RecordWriter extends Closeable {
  /** Throws a {@link DataException} with the field's name if the target cannot hold a value. */
  void write(DataRecord record) throws IOException;

  /** Writes whatever follows the last record, and flushes. The stream written to stays open. */
  void finish() throws IOException;

  /** Frees what the writer holds, whether it finished or not. */
  @Override
  default void close() throws IOException {}
}
