package crossdock.cli;

import crossdock.format.table.Columns;
import crossdock.record.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of text in aligned columns, for a terminal. */
final class Grid {
  private static final int WIDEST_CELL = 48;

  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a row. Its cells are put on one line, and cut if they are long. */
  void add(List<String> cells) {
    rows.add(cells.stream().map(cell -> cut(Messages.oneLine(cell))).toList());
  }

  private static String cut(String text) {
    if (text.codePointCount(0, text.length()) <= WIDEST_CELL) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, WIDEST_CELL - 3)) + "...";
  }

  /** The rows, indented, each with its line end. All must have the same number of cells. */
  String render() {
    Columns columns = new Columns(rows.get(0).size());
    rows.forEach(columns::measure);
    return rows.stream()
        .map(row -> ("  " + columns.line(row, "  ")).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
