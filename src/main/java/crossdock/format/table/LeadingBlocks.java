package crossdock.format.table;

import crossdock.format.table.SampleRow.Trait;
import java.util.List;
import java.util.stream.IntStream;

/** Tells two kinds of block above a header: labels with their values, and a table of its own. */
final class LeadingBlocks {
  private LeadingBlocks() {}

  /** Whether the row is several labels, each before its value: {@code From, 1 May, , To, 2 May}. */
  static boolean isLabelPairs(SampleRow row) {
    int labels = 0;
    boolean parted = true;
    for (int column = 0; column < row.extent(); column++) {
      String cell = row.cell(column);
      if (cell.isEmpty()) {
        parted = true;
      } else if (CellKind.of(cell) == CellKind.TEXT && (parted || cell.endsWith(":"))) {
        String value = row.cell(++column);
        if (value.endsWith(":")) {
          return false;
        }
        labels++;
        parted = value.isEmpty();
      } else {
        return false;
      }
    }
    return labels > 1;
  }

  /**
   * Whether the row has a page's number, or labels by turns with values, of which one is a figure.
   */
  static boolean isReportLine(SampleRow row) {
    List<String> filled = row.filled();
    if (filled.stream().filter(Footers::isPageNumber).count() == 1) {
      return true;
    }
    return filled.size() > 2
        && filled.size() % 2 == 0
        && IntStream.range(0, filled.size() / 2)
            .allMatch(pair -> CellKind.of(filled.get(2 * pair)) == CellKind.TEXT)
        && filled.stream().anyMatch(cell -> ColumnProfile.isFigure(cell) && !Heading.isYear(cell));
  }

  /** Whether the row has what a header would not: a label's colon, a date or a number. */
  static boolean showsValues(SampleRow row) {
    return row.filled().stream()
        .anyMatch(cell -> cell.endsWith(":") || CellKind.of(cell).isTyped());
  }

  /**
   * The index of a header among these rows that has records below it. One will do for usual names;
   * else it may be a control record. The index is -1 if there is none.
   */
  static int headerIn(List<SampleRow> block) {
    for (int i = 0; i + 1 < block.size(); i++) {
      SampleRow row = block.get(i);
      List<SampleRow> records = block.subList(i + 1, Math.min(block.size(), i + 3));
      boolean enough = records.size() > 1 || row.filled().stream().allMatch(HeaderWords::name);
      boolean aligned =
          records.stream().allMatch(each -> each.extent() == row.extent() && !each.is(Trait.PROSE));
      if (enough
          && aligned
          && !row.is(Trait.PROSE)
          && LaterHeaders.isNames(row)
          && heads(row, records)) {
        return i;
      }
    }
    return -1;
  }

  /** Two columns may as well be settings, unless the second has a usual name. */
  private static boolean heads(SampleRow row, List<SampleRow> records) {
    if (row.cell(0).startsWith("#")) {
      return false;
    }
    boolean aboveFigures =
        IntStream.range(0, row.extent())
            .anyMatch(i -> records.stream().allMatch(each -> ColumnProfile.isFigure(each.cell(i))));
    if (row.extent() > 2) {
      return aboveFigures || row.filled().stream().filter(HeaderWords::name).count() > 1;
    }
    boolean numbered = records.stream().allMatch(each -> ColumnProfile.isFigure(each.cell(0)));
    return numbered
        || (HeaderWords.name(row.cell(1)) && (aboveFigures || HeaderWords.name(row.cell(0))));
  }
}
