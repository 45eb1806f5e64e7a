package crossdock.feed;

import static java.util.Objects.requireNonNull;

import crossdock.convert.StepCounts;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.spill.RecordSorter;
import crossdock.spill.RecordSpool;
import crossdock.spill.SortKey;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One comparison of two sorted snapshots, in a single pass over both. */
final class SnapshotDifferences {

  private final Outline outline;
  private final RecordSorter changes;
  private final RecordSpool next;
  private final SortKey order = new SortKey();
  private boolean fitsOutline = true;
  private long lastRows;
  private long deletes;
  private long unchanged;

  /** Says whether a row that is missing from the new snapshot is kept all the same. */
  @FunctionalInterface
  interface Retention {
    boolean keeps(DataRecord row) throws IOException;
  }

  /** {@code outline} is that of the new snapshot's rows. */
  SnapshotDifferences(Outline outline, Scratch scratch) {
    this.outline = outline;
    this.changes = new RecordSorter(scratch);
    this.next = new RecordSpool(scratch);
  }

  void compare(RecordSource current, RecordSource last, Retention retention) throws IOException {
    try (RecordReader news = current.open();
        RecordReader olds = last.open()) {
      DataRecord now = news.next();
      DataRecord before = olds.next();
      while (now != null || before != null) {
        int side = order(now, before);
        if (side <= 0) {
          present(requireNonNull(now), side == 0 ? before : null);
          now = news.next();
        } else {
          missing(requireNonNull(before), retention);
        }
        if (side >= 0) {
          lastRows++;
          before = olds.next();
        }
      }
    }
  }

  private static int order(@Nullable DataRecord now, @Nullable DataRecord before) {
    if (now == null || before == null) {
      return now == null ? 1 : -1;
    }
    return Arrays.compareUnsigned(Snapshots.keyOf(now), Snapshots.keyOf(before));
  }

  private void present(DataRecord entry, @Nullable DataRecord before) throws IOException {
    next.add(entry);
    DataRecord row = Snapshots.rowOf(entry);
    if (before != null && Snapshots.areSame(row, Snapshots.rowOf(before))) {
      unchanged++;
    } else {
      byte[] place = order.add(0).add(Snapshots.numberOf(entry)).take();
      add(place, row.withType(before == null ? "insert" : "update"));
    }
  }

  private void missing(DataRecord entry, Retention retention) throws IOException {
    DataRecord row = Snapshots.rowOf(entry);
    if (retention.keeps(row)) {
      next.add(entry);
    } else {
      deletes++;
      byte[] place = order.add(1).add(Snapshots.numberOf(entry)).take();
      add(place, row.at(Position.UNKNOWN).withType("delete"));
    }
  }

  private void add(byte[] place, DataRecord change) throws IOException {
    fitsOutline &= change.shape().equals(outline.fields()) && (!outline.flat() || change.isFlat());
    changes.add(place, change);
  }

  /** The inserts and updates in the order of the input, and then the deletes. */
  RecordSource changes() throws IOException {
    return changes.sorted(
        fitsOutline ? new Outline(outline.fields(), outline.flat(), true) : Outline.UNDECLARED);
  }

  /** The snapshot to remember: the new one, and the rows that were kept. */
  RecordSpool next() {
    return next;
  }

  long lastRows() {
    return lastRows;
  }

  long deletes() {
    return deletes;
  }

  StepCounts counts() {
    long passed = changes.count() - deletes;
    return new StepCounts(passed + unchanged, passed, 0, unchanged, changes.count());
  }
}
