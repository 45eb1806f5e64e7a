package crossdock.report.template;

import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Keys;
import crossdock.spill.RecordGroups;
import crossdock.transform.FieldPath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sums up each group of records, and keeps the first groups in a selection's order. Once memory
 * holds its fill of groups, the records of any further ones are grouped on disk. So a top ten of
 * millions is exact.
 */
final class GroupedRows implements RowCollector {
  private static final int GROUPS_IN_MEMORY = 12_000;

  private final List<ReportColumn> keys;
  private final Shape needed;
  private final List<FieldPath> paths;
  private final Sums sums;
  private final Sums.Group totals;
  private final Sums.Group rest;
  private final TopN<Finished> best;
  private final Map<String, Open> groups = new LinkedHashMap<>();
  private final RecordGroups further;

  /**
   * Takes the records that join no group in memory, so that a bad value is found while its record
   * is at hand.
   */
  private final Sums.Group ungrouped;

  private record Open(List<Value> key, Sums.Group sums) {}

  private record Finished(List<Rank> row, Sums.Group sums) {}

  GroupedRows(Selection selection, Scratch scratch) {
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
    ungrouped = sums.newGroup();
    best =
        new TopN<>(selection.limit(), Comparator.comparing(Finished::row, selection.comparator()));
    further = new RecordGroups(scratch);
  }

  @Override
  public void add(DataRecord record) throws IOException {
    totals.add(record);
    if (keys.isEmpty()) {
      ungrouped.add(record);
      return;
    }
    List<Value> key = keyOf(record);
    String spelling = Keys.of(key);
    Open group = groups.get(spelling);
    if (group == null && groups.size() < GROUPS_IN_MEMORY) {
      group = new Open(key, sums.newGroup());
      groups.put(spelling, group);
    }
    if (group != null) {
      group.sums().add(record);
    } else {
      ungrouped.add(record);
      further.add(spelling, DataRecord.of(needed, FieldPath.values(paths, record)));
    }
  }

  private List<Value> keyOf(DataRecord record) {
    List<Value> key = new ArrayList<>(keys.size());
    for (ReportColumn column : keys) {
      Value value = column.value(record);
      key.add(value.equals(TextValue.EMPTY) ? NullValue.NULL : value);
    }
    return key;
  }

  @Override
  public SelectedRows finish() throws IOException {
    if (keys.isEmpty()) {
      return new SelectedRows(
          List.of(ungrouped.row(List.of())), 0, List.of(), totals.row(List.of()));
    }
    groups.values().forEach(this::offer);
    groups.clear();
    further.forEach(
        records -> {
          Open group = new Open(keyOf(records.first()), sums.newGroup());
          records.forEach(group.sums()::add);
          offer(group);
        });
    return new SelectedRows(
        best.kept().stream().map(Finished::row).toList(),
        best.leftOut(),
        best.leftOut() == 0 ? List.of() : rest.row(List.of()),
        totals.row(List.of()));
  }

  private void offer(Open group) {
    Finished out = best.offer(new Finished(group.sums().row(group.key()), group.sums()));
    if (out != null) {
      rest.merge(out.sums());
    }
  }

  @Override
  public void close() throws IOException {
    further.close();
  }
}
