package crossdock.format.csv;

import crossdock.format.table.ColumnProfile;
import crossdock.format.table.Footers;
import crossdock.format.table.RowsAhead;
import crossdock.format.table.SampleRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells rows that parse, but are not the records that their writer meant. */
final class BrokenRecords {
  private static final int MOST_PIECES = 8;

  private BrokenRecords() {}

  /**
   * The number of rows below a short one that make it whole, if a line break in a value is likelier
   * than several short records; else 0.
   *
   * @param ragged whether short rows have been met before
   */
  static int continuations(
      SampleRow row, RowsAhead ahead, ColumnProfile columns, int size, boolean ragged)
      throws IOException {
    List<String> joined = new ArrayList<>(row.cells());
    SampleRow last = row;
    int pieces = 0;
    while (joined.size() < columns.width() && pieces < MOST_PIECES) {
      last = ahead.get(pieces++);
      if (last == null || last.size() >= size) {

        return 0;
      }
      // The broken cell says nothing of which column it is in.
      joined.set(joined.size() - 1, "");
      joined.addAll(last.cells().subList(1, last.size()));
    }
    SampleRow whole = new SampleRow(row.number(), joined, Set.of());
    if (joined.size() < columns.width()
        || joined.size() > size
        || Footers.isStockPhrase(last.line())) {
      return 0;
    }
    if (!columns.misfits(last).isEmpty()) {
      return pieces;
    }
    if (!hasLikeFigures(row, last)) {
      return columns.misfits(whole).isEmpty() ? pieces : 0;
    }
    // No figure is broken over two lines, so one at the break ends or starts a record.
    boolean figures =
        ColumnProfile.isFigure(last.cell(0)) || ColumnProfile.isFigure(row.cell(row.size() - 1));
    SampleRow next = ahead.get(pieces);
    boolean amongWhole = !columns.isEmpty() || (next != null && next.size() >= columns.width());
    return !ragged && amongWhole && columns.misfits(whole).isEmpty() && !figures ? pieces : 0;
  }

  /** Whether two rows have their figures in the same columns, as two records would. */
  private static boolean hasLikeFigures(SampleRow one, SampleRow other) {
    return IntStream.range(0, Math.min(one.size(), other.size()))
        .filter(i -> !one.cell(i).isEmpty() && !other.cell(i).isEmpty())
        .allMatch(
            i -> ColumnProfile.isFigure(one.cell(i)) == ColumnProfile.isFigure(other.cell(i)));
  }

  /**
   * Whether a row of one cell is text that cannot start a record, and could end the one above. Of
   * several such rows, the last before a record tells. At the end of the input they may be notes.
   */
  static boolean isRestOfLastCell(
      SampleRow row, RowsAhead ahead, ColumnProfile columns, boolean ragged) throws IOException {
    if (row.size() > 1
        || columns.misfits(row).isEmpty()
        || !columns.mayContinueLastCell(row.cell(0))) {
      return false;
    }
    SampleRow next = ahead.get(0);
    return next == null ? !ragged : next.size() > 1;
  }

  /** Whether a cell is a whole row, as a spreadsheet saves a line that it did not cut. */
  static boolean isWrappedRow(String cell, CsvDialect dialect, int width) {
    String bare = cell.replaceAll("\"[^\"]*+\"", "");
    return width > 1
        && split(bare, dialect).size() == width
        && !(width == 2 && bare.contains(dialect.delimiter().text() + " "));
  }

  /**
   * Whether the lines of a row would each be a record if its quotes were plain text. One quote at
   * the start of a value and another at the end of a later one then joined them by accident.
   */
  static boolean isSwallowedRows(
      String written, CsvDialect dialect, ColumnProfile columns, int size) {
    String delimiter = dialect.delimiter().text();
    List<SampleRow> lines = new ArrayList<>();
    for (String line : written.lines().filter(each -> !each.isEmpty()).toList()) {
      List<String> cells = split(line.replace(dialect.quote().text(), ""), dialect);
      if (cells.size() < columns.width() || cells.size() > size || columns.width() < 2) {
        return false;
      }
      lines.add(new SampleRow(0, cells, Set.of()));
    }
    if (lines.size() < 2
        || lines.stream()
            .anyMatch(
                line -> !hasLikeFigures(lines.get(0), line) || !columns.misfits(line).isEmpty())) {
      return false;
    }
    boolean figures =
        lines.stream()
            .allMatch(
                line ->
                    line.cells().stream().anyMatch(cell -> ColumnProfile.isFigure(cell.strip())));
    return figures || !(delimiter.startsWith(" ") || written.contains(delimiter + " "));
  }

  private static List<String> split(String line, CsvDialect dialect) {
    return List.of(line.split(Pattern.quote(dialect.delimiter().text()), -1));
  }
}
