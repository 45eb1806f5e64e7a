package crossdock.report.template;

import crossdock.record.Messages;
import crossdock.record.Rank;
import crossdock.report.Block;
import crossdock.schema.Descriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table.
 *
 * @param totalled for each column, the index of its total in the selection, or -1
 */
record TableContent(Selection selection, List<ReportColumn> shown, List<Integer> totalled)
    implements BlockContent {
  private static final int USUAL_ROWS = 1000;
  private static final List<String> COLUMN_KEYS =
      Stream.concat(BlockExpressions.COLUMN_KEYS.stream(), Stream.of("total")).toList();

  static BlockContent read(Descriptor block, BlockExpressions vocabulary) {
    boolean all = block.get("totals").map(Descriptor::flag).orElse(false);
    List<ReportColumn> shown = new ArrayList<>();
    List<ReportColumn> totals = new ArrayList<>();
    List<Integer> totalled = new ArrayList<>();
    for (Descriptor place : BlockExpressions.some(block.require("columns"))) {
      ReportColumn column = vocabulary.column(place, COLUMN_KEYS);
      Optional<ReportColumn> total =
          ownTotal(place, vocabulary)
              .or(() -> Optional.of(column).filter(each -> all && each.isSummary()));
      shown.add(column);
      totalled.add(total.isPresent() ? totals.size() : -1);
      total.ifPresent(totals::add);
    }
    if (all && totals.isEmpty()) {
      throw block
          .require("totals")
          .mistake(
              "no column sums records up, so say what the totals are (give a column total: SUM(field))");
    }
    return new TableContent(
        Selection.read(block, shown, vocabulary, USUAL_ROWS).withTotals(totals), shown, totalled);
  }

  /** It takes its column's format. */
  private static Optional<ReportColumn> ownTotal(Descriptor column, BlockExpressions vocabulary) {
    if (!column.isMapping()) {
      return Optional.empty();
    }
    String format = column.get("format").map(Descriptor::text).orElse(null);
    return column
        .get("total")
        .map(
            total ->
                BlockExpressions.summary(vocabulary.column(total.text(), format, total), total));
  }

  @Override
  public List<Block> blocks(SelectedRows rows) {
    if (rows.kept().isEmpty()) {
      return List.of(NO_RECORDS);
    }
    List<Block.Table.Header> headers =
        IntStream.range(0, shown.size())
            .mapToObj(i -> new Block.Table.Header(shown.get(i).label(), isNumeric(i, rows)))
            .toList();
    boolean groups = selection.groups();
    List<List<String>> cells = rows.kept().stream().map(row -> texts(row, groups)).toList();
    Optional<Block> note =
        rows.leftOut() > 0 && !rows.totals().isEmpty()
            ? Optional.of(
                new Block.Note(
                    Messages.count(rows.leftOut(), "more row")
                        + " left out, but counted in the totals."))
            : rows.note("row");
    return BlockContent.noted(new Block.Table(headers, cells, totals(rows)), note);
  }

  /** A number that starts a row and is not summed up names the row, and so stands to the left. */
  private boolean isNumeric(int column, SelectedRows rows) {
    if (column == 0 && shown.get(0).isKey() && totalled.get(0) < 0) {
      return false;
    }
    List<Rank> values =
        rows.kept().stream().map(row -> row.get(column)).filter(value -> !value.isEmpty()).toList();
    return !values.isEmpty() && values.stream().allMatch(value -> value.number().isPresent());
  }

  private List<String> texts(List<Rank> row, boolean groups) {
    return IntStream.range(0, shown.size())
        .mapToObj(
            i ->
                groups && shown.get(i).isKey()
                    ? shown.get(i).name(row.get(i))
                    : shown.get(i).text(row.get(i)))
        .toList();
  }

  private List<String> totals(SelectedRows rows) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; !rows.totals().isEmpty() && i < shown.size(); i++) {
      int index = totalled.get(i);
      if (index >= 0) {
        cells.add(selection.totals().get(index).text(rows.totals().get(index)));
      } else {
        cells.add(i == 0 ? "Total" : "");
      }
    }
    return cells;
  }
}
