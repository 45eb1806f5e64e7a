package crossdock.transform;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.OutageException;
import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are held in memory to be looked up. Any number of threads may share it. */
public final class LookupTable {
  private final String name;
  private final LookupSource source;
  private volatile @Nullable LookupRows rows;

  /** Reads nothing yet. */
  public LookupTable(String name, LookupSource source) {
    this.name = name;
    this.source = source;
  }

  public String name() {
    return name;
  }

  public boolean isLoaded() {
    return rows != null;
  }

  /**
   * Loads the rows, for the first time or anew. If this throws, the last good rows stay in use. An
   * input that is under way keeps the rows that it began with.
   */
  public synchronized void refresh() throws IOException {
    List<DataRecord> read = new ArrayList<>();
    source.read(read::add);
    rows = new LookupRows(name, read);
  }

  /** The rows, which are loaded now if they never were. No failure is remembered. */
  public LookupRows rows() throws IOException {
    if (rows == null) {
      loadFirst();
    }
    return requireNonNull(rows);
  }

  private synchronized void loadFirst() throws IOException {
    try {
      if (rows == null) {
        refresh();
      }
    } catch (DataException | UsageException | IOException e) {
      // The input that is waiting for the table is not at fault, and may be tried again.
      String why = e instanceof NoSuchFileException ? ": no such file" : "";
      throw new OutageException(
          "the lookup table " + name + " cannot be read: " + e.getMessage() + why);
    }
  }
}
