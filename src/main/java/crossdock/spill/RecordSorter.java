package crossdock.spill;

import crossdock.record.DataRecord;
import crossdock.record.Marks;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of records by the unsigned bytes of their keys; see {@link SortKey}. Records
 * with equal keys keep their order. What fills the memory is sorted and written as a run, and the
 * runs are merged as they are read. One thread may fill it; after that, any number may read.
 */
public final class RecordSorter {
  private static final long USUAL_MEMORY =
      Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 16);
  private static final int USUAL_RUNS_MERGED = 512;
  private static final int MERGE_MEMORY = 4 << 20;
  private static final int BUFFER = 64 * 1024;

  /** Roughly the bytes of memory that an entry takes beside its key and record. */
  private static final int ENTRY_WEIGHT = 80;

  private final Scratch scratch;
  private final long memory;
  private final int runsMerged;
  private final SpillCodec codec;
  private List<Entry> held = new ArrayList<>();
  private long weight;
  private long count;
  private SpillFile file;
  private List<Run> runs = new ArrayList<>();

  /** The offsets between which keys and records alternate, in order. */
  private record Run(long start, long end) {}

  public RecordSorter(Scratch scratch) {
    this(scratch, USUAL_MEMORY, USUAL_RUNS_MERGED);
  }

  /**
   * A sorter with its own bounds.
   *
   * @param memory the bytes in a run
   * @param runsMerged the most runs that are read side by side
   */
  RecordSorter(Scratch scratch, long memory, int runsMerged) {
    this(scratch, memory, runsMerged, new SpillCodec());
  }

  private RecordSorter(Scratch scratch, long memory, int runsMerged, SpillCodec codec) {
    this.codec = codec;
    this.scratch = scratch;
    this.memory = memory;
    this.runsMerged = runsMerged;
    this.file = new SpillFile(scratch, BUFFER);
  }

  public void add(byte[] key, DataRecord record) throws IOException {
    add(new Entry(key, codec.encode(record)));
  }

  private void add(Entry entry) throws IOException {
    held.add(entry);
    count++;
    weight += ENTRY_WEIGHT + entry.key.length + entry.record.length;
    if (weight > memory) {
      writeRun();
    }
  }

  public long count() {
    return count;
  }

  private void writeRun() throws IOException {
    Collections.sort(held);
    long start = file.length();
    for (Entry entry : held) {
      file.append(entry.key);
      file.append(entry.record);
    }
    runs.add(new Run(start, file.length()));
    held = new ArrayList<>();
    weight = 0;
  }

  /** The records in order, for as long as the scratch is open. None may be added after this. */
  public RecordSource sorted(Outline outline) throws IOException {
    finish();
    return RecordSource.of(outline, this::open);
  }

  private void finish() throws IOException {
    if (!held.isEmpty()) {
      writeRun();
    }
    while (runs.size() > runsMerged) {
      mergeIntoLongerRuns();
    }
  }

  /**
   * Moves the records to another sorter without decoding them, and frees this one's disk.
   *
   * @param newKey is given each key in order
   */
  RecordSorter resorted(UnaryOperator<byte[]> newKey) throws IOException {
    finish();
    RecordSorter next = new RecordSorter(scratch, memory, runsMerged, codec);
    try (Merge merge = open()) {
      for (byte[] key = merge.nextKey(); key != null; key = merge.nextKey()) {
        next.add(new Entry(newKey.apply(key), merge.take()));
      }
    }
    delete();
    next.finish();
    return next;
  }

  private void mergeIntoLongerRuns() throws IOException {
    SpillFile longer = new SpillFile(scratch, BUFFER);
    List<Run> fewer = new ArrayList<>();
    for (int from = 0; from < runs.size(); from += runsMerged) {
      long start = longer.length();
      try (Merge merge = new Merge(runs.subList(from, Math.min(runs.size(), from + runsMerged)))) {
        for (byte[] key = merge.nextKey(); key != null; key = merge.nextKey()) {
          longer.append(key);
          longer.append(merge.take());
        }
      }
      fewer.add(new Run(start, longer.length()));
    }
    file.delete();
    file = longer;
    runs = fewer;
  }

  /** Starts a pass, once all the records are in runs. */
  Merge open() throws IOException {
    return new Merge(runs);
  }

  void delete() throws IOException {
    file.delete();
  }

  /** A key whose first bytes are also held as a number, which settles most comparisons. */
  private static class Keyed {
    byte[] key = {};
    private long prefix;

    final void setKey(byte[] newKey) {
      key = newKey;
      prefix = Long.reverseBytes(Marks.word(newKey, 0, newKey.length));
    }

    final int compareKeys(Keyed other) {
      return prefix != other.prefix
          ? Long.compareUnsigned(prefix, other.prefix)
          : Arrays.compareUnsigned(key, other.key);
    }
  }

  private static final class Entry extends Keyed implements Comparable<Entry> {
    final byte[] record;

    Entry(byte[] key, byte[] record) {
      this.record = record;
      setKey(key);
    }

    @Override
    public int compareTo(Entry other) {
      return compareKeys(other);
    }
  }

  /** A run whose next key has been read. Its record stays on disk, since it may be large. */
  private static final class Head extends Keyed implements Comparable<Head> {
    final SpillFile.Cursor cursor;
    private final int run;

    Head(SpillFile.Cursor cursor, int run) {
      this.cursor = cursor;
      this.run = run;
    }

    @Override
    public int compareTo(Head other) {
      int order = compareKeys(other);
      return order != 0 ? order : Integer.compare(run, other.run);
    }
  }

  /** One pass over some runs. */
  final class Merge implements RecordReader {
    private final SpillFile.Access access = file.open();
    private final PriorityQueue<Head> heads = new PriorityQueue<>();

    private Merge(List<Run> merged) throws IOException {
      int buffer = Math.min(BUFFER, MERGE_MEMORY / Math.max(1, merged.size()));
      try {
        for (Run run : merged) {
          advance(new Head(access.cursor(run.start(), run.end(), buffer), heads.size()));
        }
      } catch (IOException e) {
        access.close();
        throw e;
      }
    }

    private void advance(Head head) throws IOException {
      if (head.cursor.hasNext()) {
        head.setKey(head.cursor.next());
        heads.add(head);
      }
    }

    /** The key of the record that comes next, or null after the last. */
    byte @Nullable [] nextKey() {
      return heads.isEmpty() ? null : heads.element().key;
    }

    private byte[] take() throws IOException {
      Head head = heads.remove();
      byte[] record = head.cursor.next();
      advance(head);
      return record;
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      return heads.isEmpty() ? null : codec.decode(take());
    }

    @Override
    public void close() throws IOException {
      access.close();
    }
  }
}
