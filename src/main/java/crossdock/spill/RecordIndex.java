package crossdock.spill;

import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the records that have a key, among more than the heap holds. One thread may use it. */
public final class RecordIndex implements Closeable {
  private static final int MOST_IN_MEMORY = 1 << 20;
  private static final int READ_BUFFER = 1024;
  private static final byte[] END_OF_KEY = {};

  private final SpillCodec codec = new SpillCodec();
  private final SpillFile file;
  private final KeyIndex offsets;
  private SpillFile.@Nullable Access access;

  public RecordIndex(Scratch scratch) {
    this.file = new SpillFile(scratch, MOST_IN_MEMORY);
    this.offsets = new KeyIndex(scratch);
  }

  /**
   * Adds all the records of one key; see {@link RecordGroups}. None may be added after a search.
   */
  public void put(String key, RecordList records) throws IOException {
    offsets.add(key, file.length());
    records.forEach(record -> file.append(codec.encode(record)));
    file.append(END_OF_KEY);
  }

  /** Gives the records of a key in order, and says whether there are any. */
  public boolean find(String key, RecordSource.Visitor visitor) throws IOException {
    long offset = offsets.find(key);
    if (offset == KeyIndex.ABSENT) {
      return false;
    }
    access = access == null ? file.open() : access;
    SpillFile.Cursor cursor = access.cursor(offset, file.length(), READ_BUFFER);
    for (byte[] entry = cursor.next(); entry.length > 0; entry = cursor.next()) {
      visitor.visit(codec.decode(entry));
    }
    return true;
  }

  public boolean has(String key) throws IOException {
    return offsets.find(key) != KeyIndex.ABSENT;
  }

  @Override
  public void close() throws IOException {
    try (offsets) {
      if (access != null) {
        access.close();
      }
      file.delete();
    }
  }
}
