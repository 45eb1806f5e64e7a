package crossdock.convert;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.IntegerValue;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.Value;
import crossdock.spill.RecordSorter;
import crossdock.spill.RecordSpool;
import crossdock.spill.SortKey;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rejects of all of an input's steps, which it gives back in the order of the input. A record
 * that two branches of a route rejected comes once, with both reasons.
 */
final class RejectLog {
  private static final Shape ENTRY = Shape.of("step", "repeat", "reject");

  private final Scratch scratch;
  private final RecordSpool entries;
  private long steps;
  private @Nullable RecordSource sorted;

  RejectLog(Scratch scratch) {
    this.scratch = scratch;
    this.entries = new RecordSpool(scratch);
  }

  /** Adds one step's rejects, as {@link Reject#toRecord() records}. */
  void add(RecordSpool rejects) throws IOException {
    Value step = IntegerValue.of(steps++);
    sorted = null;
    Position last = null;
    long repeat = 0;
    try (RecordReader reader = rejects.records(Outline.UNDECLARED).open()) {
      for (DataRecord reject = reader.next(); reject != null; reject = reader.next()) {
        // Where several share a position, the first of one step meets the first of another.
        repeat = reject.position().equals(last) ? repeat + 1 : 0;
        last = reject.position();
        entries.add(DataRecord.of(ENTRY, List.of(step, IntegerValue.of(repeat), reject), last));
      }
    }
  }

  /** The rejects as {@link Reject#toRecord() records}. */
  RecordSource inInputOrder() throws IOException {
    if (sorted == null) {
      RecordSorter sorter = new RecordSorter(scratch);
      SortKey key = new SortKey();
      Map<String, Integer> sheets = new HashMap<>();
      entries
          .records(Outline.UNDECLARED)
          .forEach(
              entry -> {
                addPosition(key, entry.position(), sheets);
                sorter.add(key.add(entry.value(1), false).take(), entry);
              });
      sorted = sorter.sorted(Outline.UNDECLARED);
    }
    RecordSource all = sorted;
    return RecordSource.of(Outline.UNDECLARED, () -> new Merging(all.open()));
  }

  private static void addPosition(SortKey key, Position position, Map<String, Integer> sheets) {
    if (position instanceof Position.InText text) {
      key.add(text.line()).add(text.column());
    } else if (position instanceof Position.InSheet cell) {
      sheets.putIfAbsent(cell.sheet(), sheets.size());
      key.add(requireNonNull(sheets.get(cell.sheet()))).add(cell.row());
    } else if (position instanceof Position.InRows row) {
      key.add(row.row()).add(0);
    } else {
      key.add(position instanceof Position.InBytes span ? span.start() : 0).add(0);
    }
  }

  private static final class Merging extends ForwardingReader {
    private @Nullable DataRecord ahead;

    Merging(RecordReader entries) {
      super(entries);
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      DataRecord entry = ahead != null ? ahead : upstream().next();
      if (entry == null) {
        return null;
      }
      Reject first = reject(entry);
      Set<String> reasons = new LinkedHashSet<>(List.of(first.reason()));
      for (ahead = upstream().next();
          ahead != null && isSameRecordOfOtherStep(entry, ahead);
          ahead = upstream().next()) {
        reasons.add(reject(ahead).reason());
        entry = ahead;
      }
      return new Reject(first.position(), String.join("; ", reasons), first.typed()).toRecord();
    }

    private static boolean isSameRecordOfOtherStep(DataRecord one, DataRecord other) {
      return one.position().equals(other.position())
          && !one.value(0).equals(other.value(0))
          && one.value(1).equals(other.value(1))
          && Objects.equals(reject(one).typed(), reject(other).typed());
    }

    private static Reject reject(DataRecord entry) {
      return Reject.of((DataRecord) entry.value(2));
    }
  }
}
