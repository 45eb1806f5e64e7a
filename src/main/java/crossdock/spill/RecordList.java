package crossdock.spill;

import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records that are read many times, such as those of one group. They are held as objects until they
 * take a few megabytes, and from then on in a {@link RecordSpool}. One thread may use it.
 */
public final class RecordList implements Closeable {
  private static final long MOST_WEIGHT = 4 << 20;

  private final Scratch scratch;
  private final List<DataRecord> held = new ArrayList<>();
  private @Nullable RecordSpool rest;
  private long weight;

  public RecordList(Scratch scratch) {
    this.scratch = scratch;
  }

  public void add(DataRecord record) throws IOException {
    if (weight <= MOST_WEIGHT) {
      weight += record.weight();
      held.add(record);
    } else {
      rest = rest == null ? new RecordSpool(scratch) : rest;
      rest.add(record);
    }
  }

  public long count() {
    return held.size() + (rest == null ? 0 : rest.count());
  }

  /** The first record, of which there must be one. */
  public DataRecord first() {
    return held.get(0);
  }

  /** The {@link DataRecord#origins() origins} of all the records; none if those are on disk. */
  public List<DataRecord> origins() {
    return rest != null || held.isEmpty() || first().origins().isEmpty()
        ? List.of()
        : held.stream().flatMap(record -> record.origins().stream()).toList();
  }

  /** Starts a pass. Several may be under way at once. */
  public RecordReader open() throws IOException {
    Iterator<DataRecord> first = held.iterator();
    RecordReader later = rest == null ? () -> null : rest.open();
    return new ForwardingReader(later) {
      @Override
      public @Nullable DataRecord next() throws IOException {
        return first.hasNext() ? first.next() : upstream().next();
      }
    };
  }

  /** Makes one whole pass. */
  public void forEach(RecordSource.Visitor visitor) throws IOException {
    try (RecordReader reader = open()) {
      for (DataRecord record = reader.next(); record != null; record = reader.next()) {
        visitor.visit(record);
      }
    }
  }

  /** Frees the disk before the scratch is closed. */
  @Override
  public void close() throws IOException {
    if (rest != null) {
      rest.delete();
    }
  }
}
