package crossdock.spill;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/**
 * Gathers records by a key, wherever they stand in their input. There may be any number of groups,
 * each of any size. It sorts twice, by key and then by each key's first record, since an index of
 * millions of keys would be read at random. One thread may use it.
 */
public final class RecordGroups implements Closeable {
  private final Scratch scratch;
  private RecordSorter sorter;
  private final SortKey sortKey = new SortKey();
  private byte[] firstOfGroup = new byte[Long.BYTES];

  /** Takes a group, which can be read any number of times until this returns. */
  @FunctionalInterface
  public interface Visitor {
    void visit(RecordList group) throws IOException;
  }

  public RecordGroups(Scratch scratch) {
    this.scratch = scratch;
    this.sorter = new RecordSorter(scratch);
  }

  public void add(String key, DataRecord record) throws IOException {
    // The hash settles most comparisons at once, whatever the keys start with.
    sortKey.add(Integer.toUnsignedLong(key.hashCode())).addExactly(key);
    sorter.add(sortKey.add(sorter.count()).take(), record);
  }

  /**
   * Takes each key and record number in order, and gives the number of its group's first record.
   */
  private byte[] groupNumber(byte[] key) {
    int end = key.length - Long.BYTES;
    if (!Arrays.equals(key, 0, end, firstOfGroup, 0, firstOfGroup.length - Long.BYTES)) {
      firstOfGroup = key;
    }
    return Arrays.copyOfRange(firstOfGroup, end, key.length);
  }

  /**
   * Gives the groups in order of first appearance, each with its records in the order in which they
   * came. None may be added after this.
   */
  public void forEach(Visitor visitor) throws IOException {
    sorter = sorter.resorted(this::groupNumber);
    try (RecordSorter.Merge merge = sorter.open()) {
      for (byte[] key = merge.nextKey(); key != null; key = merge.nextKey()) {
        try (RecordList group = new RecordList(scratch)) {
          while (Arrays.equals(key, merge.nextKey())) {
            group.add(requireNonNull(merge.next()));
          }
          visitor.visit(group);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    sorter.delete();
  }
}
