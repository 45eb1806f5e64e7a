package crossdock.camel.body;

import crossdock.convert.Stages;
import crossdock.objects.RecordMap;
import crossdock.record.DataRecord;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The body after {@code records:read}: a stream of records that every branch and retry reads from
 * its start. To stock Camel it is an {@link Iterable} of maps.
 */
public final class Records implements Iterable<RecordMap> {
  private final RecordSource source;
  private volatile long count;

  public Records(RecordSource source) {
    this(source, -1);
  }

  /** Records that a whole pass has found good, and counted. */
  public Records(RecordSource source, long count) {
    this.source = source;
    this.count = count;
  }

  public RecordSource source() {
    return source;
  }

  /**
   * The number of records. Unless a whole pass was made before, this makes one, and so finds any
   * fault.
   */
  public long count() throws IOException {
    if (count < 0) {
      count = Stages.count(source);
    }
    return count;
  }

  /** Their number, or 0 if they are not counted yet. */
  long knownCount() {
    return Math.max(0, count);
  }

  /** Checks all the records before it gives the first, so that a bad input sends nothing. */
  @Override
  public Iterator<RecordMap> iterator() {
    try {
      count();
      return new Pass(source.open());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return "a stream of records";
  }

  /** Camel's splitter closes it if it stops early. */
  private static final class Pass implements Iterator<RecordMap>, Closeable {
    private final RecordReader reader;
    private @Nullable DataRecord next;

    Pass(RecordReader reader) {
      this.reader = reader;
      advance();
    }

    private void advance() {
      try {
        next = reader.next();
        if (next == null) {
          reader.close();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public boolean hasNext() {
      return next != null;
    }

    @Override
    public RecordMap next() {
      DataRecord record = next;
      if (record == null) {
        throw new NoSuchElementException();
      }
      advance();
      return new RecordMap(record);
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
