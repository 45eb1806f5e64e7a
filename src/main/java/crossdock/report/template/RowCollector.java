package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import java.io.Closeable;
import java.io.IOException;

/** Works out the rows of one {@link Selection} as the records pass. One thread may use it. */
interface RowCollector extends Closeable {
  /** Throws a {@link DataException} if a value does not suit its column. */
  void add(DataRecord record) throws IOException;

  SelectedRows finish() throws IOException;

  @Override
  default void close() throws IOException {}
}
