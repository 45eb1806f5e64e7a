package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Keeps a row for each of the first records in a selection's order. */
final class TopRecords implements RowCollector {
  private static final Rank UNRANKED = Rank.of(NullValue.NULL);

  private final Selection selection;
  private final Sums.Group totals;
  private final TopN<Candidate> best;

  /** Until it is kept for good, only the values that it is sorted by are worked out. */
  private record Candidate(DataRecord record, List<Rank> sortedBy) {}

  TopRecords(Selection selection) {
    this.selection = selection;
    this.totals = new Sums(selection.totals()).newGroup();
    this.best =
        new TopN<>(
            selection.limit(), Comparator.comparing(Candidate::sortedBy, selection.comparator()));
  }

  @Override
  public void add(DataRecord record) {
    totals.add(record);
    List<Rank> sortedBy =
        new ArrayList<>(Collections.nCopies(selection.columns().size(), UNRANKED));
    for (Selection.Sorting sorting : selection.order()) {
      sortedBy.set(sorting.column(), selection.columns().get(sorting.column()).rank(record));
    }
    best.offer(new Candidate(record, sortedBy));
  }

  @Override
  public SelectedRows finish() {
    return new SelectedRows(
        best.kept().stream().map(each -> row(each.record())).toList(),
        best.leftOut(),
        List.of(),
        totals.row(List.of()));
  }

  private List<Rank> row(DataRecord record) {
    List<Rank> row = new ArrayList<>();
    try {
      for (ReportColumn column : selection.columns()) {
        row.add(column.rank(record));
        // Spelled once here, where a value that does not suit its format can still be traced.
        column.text(row.get(row.size() - 1));
      }
    } catch (DataException e) {
      throw e.at(record.position());
    }
    return row;
  }
}
