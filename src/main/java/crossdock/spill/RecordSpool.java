package crossdock.spill;

import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Collects records so that they can be read again: few in memory, many in a scratch file. It holds
 * no file open, so a thousand may be filled side by side. One thread may fill it.
 */
public final class RecordSpool {
  private static final int MOST_IN_MEMORY = 16 * 1024;
  private static final int READ_BUFFER = 64 * 1024;

  private final SpillCodec codec = new SpillCodec();
  private final SpillFile file;
  private long count;

  public RecordSpool(Scratch scratch) {
    this.file = new SpillFile(scratch, MOST_IN_MEMORY);
  }

  public void add(DataRecord record) throws IOException {
    file.append(codec.encode(record));
    count++;
  }

  public long count() {
    return count;
  }

  /** The records, for as long as the scratch is open. None may be added while they are read. */
  public RecordSource records(Outline outline) {
    return RecordSource.of(outline, this::open);
  }

  RecordReader open() throws IOException {
    SpillFile.Access access = file.open();
    SpillFile.Cursor cursor = access.cursor(0, file.length(), READ_BUFFER);
    return new RecordReader() {
      @Override
      public @Nullable DataRecord next() throws IOException {
        return cursor.hasNext() ? codec.decode(cursor.next()) : null;
      }

      @Override
      public void close() throws IOException {
        access.close();
      }
    };
  }

  void delete() throws IOException {
    file.delete();
  }
}
