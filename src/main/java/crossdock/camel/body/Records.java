package crossdock.camel.body;

import crossdock.convert.Stages;
import crossdock.objects.JavaValues;
import crossdock.objects.RecordMap;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The body after {@code records:read}: a stream of records that every branch and retry reads from
 * its start. To stock Camel it is an {@link Iterable} of maps, or of users' objects.
 */
public final class Records implements Iterable<Object> {
  private final RecordSource source;
  private final RecordSource viewed;
  private final @Nullable Function<DataRecord, Object> objects;
  private volatile long count;

  public Records(RecordSource source) {
    this(source, -1);
  }

  /** Records that a whole pass has found good, and counted. */
  public Records(RecordSource source, long count) {
    this.source = source;
    this.viewed = source;
    this.objects = null;
    this.count = count;
  }

  /** Records that stock Camel sees as objects, and other steps as those objects' properties. */
  public Records(RecordSource read, Function<DataRecord, Object> objects) {
    this.source =
        read.map(
            Outline.UNDECLARED,
            () ->
                record ->
                    JavaValues.toRecord(objects.apply(record))
                        .at(record.position())
                        .withOrigins(record.origins()));
    this.viewed = read;
    this.objects = objects;
    this.count = -1;
  }

  public boolean areObjects() {
    return objects != null;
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
      count = Stages.count(viewed);
    }
    return count;
  }

  /** Their number, or 0 if they are not counted yet. */
  long knownCount() {
    return Math.max(0, count);
  }

  /** Checks all the records before it gives the first, so that a bad input sends nothing. */
  @Override
  public Iterator<Object> iterator() {
    try {
      count();
      return new Pass(viewed.open(), objects == null ? RecordMap::new : objects);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return "a stream of records";
  }

  /** Camel's splitter closes it if it stops early. */
  private static final class Pass implements Iterator<Object>, Closeable {
    private final RecordReader reader;
    private final Function<DataRecord, Object> view;
    private @Nullable DataRecord next;

    Pass(RecordReader reader, Function<DataRecord, Object> view) {
      this.view = view;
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
    public Object next() {
      DataRecord record = next;
      if (record == null) {
        throw new NoSuchElementException();
      }
      advance();
      return view.apply(record);
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
