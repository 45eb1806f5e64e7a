package crossdock.convert;

import crossdock.format.BackgroundTask;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A pass whose records are read on another core while the caller writes earlier ones. They come in
 * order, and a fault comes in its place among them. A short input never starts the thread.
 */
final class Prefetch extends ForwardingReader {
  /** Roughly the bytes of memory in a batch. At most four batches are held. */
  private static final int BATCH_WEIGHT = 512 * 1024;

  private final BlockingQueue<Batch> ready = new ArrayBlockingQueue<>(2);
  private volatile boolean abandoned;
  private @Nullable Thread reading;
  private Batch batch = Batch.NONE;
  private int taken;
  private long weightReadHere;

  /**
   * Some records in a row.
   *
   * @param last whether the thread has ended after it
   * @param fault what the reader threw after these records
   */
  private record Batch(List<DataRecord> records, boolean last, @Nullable Throwable fault) {
    static final Batch NONE = new Batch(List.of(), false, null);
  }

  Prefetch(RecordReader upstream) {
    super(upstream);
  }

  /** The same records, read ahead if there is a core to do it. */
  static RecordSource of(RecordSource records) {
    return Runtime.getRuntime().availableProcessors() == 1
        ? records
        : RecordSource.of(records.outline(), () -> new Prefetch(records.open()));
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    if (taken < batch.records().size()) {
      return batch.records().get(taken++);
    }
    if (batch.last()) {
      return afterLast();
    }
    if (reading == null) {
      return readHere();
    }
    batch = nextBatch();
    taken = 0;
    return next();
  }

  private @Nullable DataRecord readHere() throws IOException {
    DataRecord record = upstream().next();
    weightReadHere += record == null ? 0 : record.weight();
    if (weightReadHere > BATCH_WEIGHT) {
      reading = new Thread(this::readAhead, Thread.currentThread().getName() + " reader");
      reading.setDaemon(true);
      reading.start();
    }
    return record;
  }

  private Batch nextBatch() throws InterruptedIOException {
    try {
      return ready.take();
    } catch (InterruptedException e) {
      throw BackgroundTask.interrupted();
    }
  }

  /** A caller may go on after a fault, so the reader is then handed back to this thread. */
  private @Nullable DataRecord afterLast() throws IOException {
    Throwable fault = batch.fault();
    if (fault == null) {
      return null;
    }
    batch = Batch.NONE;
    reading = null;
    weightReadHere = 0;
    throw BackgroundTask.toThrow(fault);
  }

  private void readAhead() {
    RecordReader in = upstream();
    boolean last = false;
    while (!last && !abandoned) {
      Batch read = readBatch(in);
      last = read.last();
      try {
        ready.put(read);
      } catch (InterruptedException byClose) {
        return;
      }
    }
  }

  private static Batch readBatch(RecordReader in) {
    List<DataRecord> records = new ArrayList<>();
    try {
      long weight = 0;
      while (weight < BATCH_WEIGHT) {
        DataRecord record = in.next();
        if (record == null) {
          return new Batch(records, true, null);
        }
        records.add(record);
        weight += record.weight();
      }
      return new Batch(records, false, null);
    } catch (Throwable fault) {
      return new Batch(records, true, fault);
    }
  }

  /** Waits for the thread, since the reader is not to be closed under it. */
  @Override
  public void close() throws IOException {
    abandoned = true;
    ready.clear();
    boolean interrupted = false;
    while (reading != null && reading.isAlive()) {
      try {
        reading.join();
      } catch (InterruptedException e) {
        interrupted = true;
        reading.interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    super.close();
  }
}
