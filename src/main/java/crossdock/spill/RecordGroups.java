package crossdock.spill;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/**
 * Gathers records by a key, wherever they stand in their input. There may be any number of groups,
 * each of any size. One thread may use it.
 */
public final class RecordGroups implements Closeable {
  private final Scratch scratch;
  private final KeyIndex numbers;
  private final RecordSorter sorter;
  private final SortKey sortKey = new SortKey();
  private long groups;

  /** Takes a group, which can be read any number of times until this returns. */
  @FunctionalInterface
  public interface Visitor {
    void visit(RecordList group) throws IOException;
  }

  public RecordGroups(Scratch scratch) {
    this.scratch = scratch;
    this.numbers = new KeyIndex(scratch);
    this.sorter = new RecordSorter(scratch);
  }

  public void add(String key, DataRecord record) throws IOException {
    long known = numbers.add(key, groups);
    sorter.add(sortKey.add(known == KeyIndex.ABSENT ? groups++ : known).take(), record);
  }

  /**
   * Gives the groups in order of first appearance, each with its records in the order in which they
   * came. None may be added after this.
   */
  public void forEach(Visitor visitor) throws IOException {
    numbers.close();
    sorter.finish();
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
    try (numbers) {
      sorter.delete();
    }
  }
}
