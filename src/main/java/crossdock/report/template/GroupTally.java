package crossdock.report.template;

import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSpool;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Keys;
import crossdock.transform.FieldPath;
import crossdock.transform.expression.Rank;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Sums up each group of records, and keeps the first groups in a selection's order. Once memory
 * holds its fill of groups, the records of any further ones wait in scratch files, parted by their
 * key, and each part is summed up in its turn. So a top ten of millions is exact.
 */
final class GroupTally implements RowCollector {
  private static final int GROUPS_IN_MEMORY = 12_000;
  private static final int PART_BITS = 6;

  /** By then every bit of a key's hash has been used. */
  private static final int DEEPEST = Integer.SIZE / PART_BITS;

  private final Scratch scratch;
  private final List<ReportColumn> keys;
  private final Shape needed;
  private final List<FieldPath> paths;
  private final Sums sums;
  private final Sums.Group totals;
  private final Sums.Group rest;
  private final TopN<Finished> best;
  private final Level first;

  private record Open(List<Value> key, Sums.Group sums) {}

  private record Finished(List<Rank> row, Sums.Group sums) {}

  GroupTally(Selection selection, Scratch scratch) {
    this.scratch = scratch;
    keys = selection.columns().stream().filter(ReportColumn::isKey).toList();
    needed =
        Shape.of(
            selection.columns().stream()
                .flatMap(each -> each.fields().stream())
                .distinct()
                .toList());
    paths = FieldPath.all(needed.names());
    sums = new Sums(selection.columns());
    totals = new Sums(selection.totals()).newGroup();
    rest = sums.newGroup();
    best =
        new TopN<>(selection.limit(), Comparator.comparing(Finished::row, selection.comparator()));
    first = new Level(0, sums.newGroup());
  }

  @Override
  public void add(DataRecord record) throws IOException {
    totals.add(record);
    first.add(record);
  }

  @Override
  public SelectedRows finish() throws IOException {
    if (keys.isEmpty()) {
      return new SelectedRows(
          List.of(first.unparted.row(List.of())), 0, List.of(), totals.row(List.of()));
    }
    first.finish();
    return new SelectedRows(
        best.kept().stream().map(Finished::row).toList(),
        best.leftOut(),
        best.leftOut() == 0 ? List.of() : rest.row(List.of()),
        totals.row(List.of()));
  }

  private final class Level {
    private final int depth;
    private final Map<String, Open> groups = new LinkedHashMap<>();
    private final Map<Integer, RecordSpool> parts = new TreeMap<>();

    /**
     * Takes the records that join no group here, so that a bad value is found while its record is
     * at hand.
     */
    private final Sums.Group unparted;

    Level(int depth, Sums.Group unparted) {
      this.depth = depth;
      this.unparted = unparted;
    }

    void add(DataRecord record) throws IOException {
      if (keys.isEmpty()) {
        unparted.add(record);
        return;
      }
      List<Value> key = new ArrayList<>(keys.size());
      for (ReportColumn column : keys) {
        Value value = column.value(record);
        key.add(value.equals(TextValue.EMPTY) ? NullValue.NULL : value);
      }
      String spelling = Keys.of(key);
      Open group = groups.get(spelling);
      if (group == null && (groups.size() < GROUPS_IN_MEMORY || depth == DEEPEST)) {
        group = new Open(key, sums.newGroup());
        groups.put(spelling, group);
      }
      if (group != null) {
        group.sums().add(record);
        return;
      }
      unparted.add(record);
      int part =
          (spelling.hashCode() * 0x9E3779B9) << (depth * PART_BITS) >>> (Integer.SIZE - PART_BITS);
      parts
          .computeIfAbsent(part, absent -> new RecordSpool(scratch))
          .add(DataRecord.of(needed, FieldPath.values(paths, record)));
    }

    void finish() throws IOException {
      for (Open group : groups.values()) {
        Finished out = best.offer(new Finished(group.sums().row(group.key()), group.sums()));
        if (out != null) {
          rest.merge(out.sums());
        }
      }
      groups.clear();
      for (RecordSpool part : parts.values()) {
        Level next = new Level(depth + 1, sums.newGroup());
        part.records(Outline.UNDECLARED).forEach(next::add);
        next.finish();
      }
    }
  }
}
