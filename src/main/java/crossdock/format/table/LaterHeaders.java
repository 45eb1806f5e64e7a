package crossdock.format.table;

import crossdock.format.table.SampleRow.Trait;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells a header that stands among a table's records: its own again, or that of another table. */
final class LaterHeaders {
  private static final int LONGEST_NAME = 80;

  private final List<SampleRow> header;
  private final Set<String> names = new HashSet<>();
  private final ColumnProfile columns;

  LaterHeaders(List<SampleRow> header, ColumnProfile columns) {
    this.header = header;
    this.columns = columns;
    header.forEach(row -> row.filled().forEach(name -> names.add(folded(name))));
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Whether the row has the cells of a row of the header. */
  boolean equalsHeader(SampleRow row) {
    for (SampleRow own : header) {
      int extent = own.extent();
      int column = 0;
      while (column < extent && own.cell(column).equalsIgnoreCase(row.cell(column))) {
        column++;
      }
      if (column == extent && extent > 0 && extent == row.extent()) {
        return true;
      }
    }
    return false;
  }

  /** In a narrow table of words, a row like the first may be a record that occurs twice. */
  boolean isRepeat(SampleRow row) {
    return equalsHeader(row)
        && (!columns.misfits(row).isEmpty()
            || header.size() > 1
            || header.get(0).is(Trait.UNDERLINED)
            || (columns.width() > 1 && (columns.width() > 2 || HeaderWords.occurIn(row))));
  }

  /** Whether most cells are the header's names, though the row is not the header. */
  boolean rearrangesHeader(SampleRow row) {
    if (!names.contains(folded(row.cell(0))) && !names.contains(folded(row.cell(1)))) {
      return false;
    }
    List<String> filled = row.filled();
    long shared =
        filled.stream()
            .filter(cell -> !ColumnProfile.isFigure(cell) && names.contains(folded(cell)))
            .distinct()
            .count();
    boolean surely =
        header.stream().anyMatch(own -> own.filled().containsAll(filled))
            || !columns.misfits(row).isEmpty();
    return shared > 1 && 2 * shared > filled.size() && surely && !equalsHeader(row);
  }

  /** Whether the row has two or more different names, and nothing that looks like a value. */
  static boolean isNames(SampleRow row) {
    for (int column = 0; column < row.size(); column++) {
      if (ColumnProfile.isFigure(row.cell(column)) || row.cell(column).length() > LONGEST_NAME) {
        return false;
      }
    }
    List<String> filled = row.filled();
    return filled.size() >= Math.max(2, row.extent() - 1)
        && 2 * Set.copyOf(filled).size() > filled.size()
        && !row.is(Trait.BROKEN)
        && filled.stream().allMatch(cell -> CellKind.of(cell) == CellKind.TEXT)
        && !filled.get(0).endsWith(":")
        && !Footers.isStockPhrase(row.line());
  }

  /** Whether the row alone gives cause: a usual name or several names in columns of figures. */
  boolean hasNamesForFigures(SampleRow row) {
    List<String> misfits = columns.misfits(row);
    return !misfits.isEmpty()
        && isNames(row)
        && (Set.copyOf(misfits).size() > 1 || misfits.stream().anyMatch(HeaderWords::name));
  }

  /** Whether the row is the header of another table. */
  boolean startsTable(SampleRow row, RowsAhead ahead, boolean setApart) throws IOException {
    if (rearrangesHeader(row) && !columns.isEmpty()) {
      return true;
    }
    boolean resized = row.size() != columns.width();
    if (!(setApart || resized || hasNamesForFigures(row)) || !isNames(row) || equalsHeader(row)) {
      return false;
    }
    SampleRow next = ahead.get(0);
    boolean underlined = next != null && RuledLines.isRule(next, true);
    next = underlined ? ahead.get(1) : next;
    if (next == null || (columns.isEmpty() && !setApart) || next.filled().size() < 2) {
      return false;
    }
    if (setApart) {
      return headsFigures(row, next)
          || areUsualNames(row)
          || hasUsualNameAboveValue(row, next)
          || (underlined && header.stream().anyMatch(own -> own.is(Trait.UNDERLINED)))
          || (!row.is(Trait.PROSE) && (!columns.misfits(row).isEmpty() || hasOwnWidth(row, next)));
    }
    if (resized && next.size() == row.size() && (headsFigures(row, next) || areUsualNames(row))) {
      return true;
    }
    return hasNamesForFigures(row) && (areUsualNames(row) || !columns.misfits(next).isEmpty());
  }

  /** Whether there is some cause, but not enough, to take the row for a header. */
  boolean mayStartTable(SampleRow row, RowsAhead ahead) throws IOException {
    if (equalsHeader(row) || rearrangesHeader(row) || hasNamesForFigures(row)) {
      return true;
    }
    if (columns.misfits(row).isEmpty() || !isNames(row)) {
      return false;
    }
    SampleRow next = ahead.get(0);
    return next != null && !columns.misfits(next).isEmpty();
  }

  /**
   * In a table of text alone, a header looks like a record. Only a break before it hints at one.
   */
  boolean mayStartTableOfText(SampleRow row, RowsAhead ahead) throws IOException {
    return !columns.holdsAnyFigures() && isNames(row) && ahead.get(0) != null;
  }

  private static boolean hasUsualNameAboveValue(SampleRow row, SampleRow next) {
    return !row.is(Trait.PROSE)
        && IntStream.range(0, row.extent())
            .anyMatch(i -> HeaderWords.isWord(row.cell(i)) && !HeaderWords.isWord(next.cell(i)));
  }

  private static boolean headsFigures(SampleRow row, SampleRow next) {
    return next.extent() <= row.extent()
        && IntStream.range(0, row.extent())
            .anyMatch(i -> !row.cell(i).isEmpty() && ColumnProfile.isFigure(next.cell(i)));
  }

  private static boolean areUsualNames(SampleRow row) {
    long usual = row.filled().stream().filter(HeaderWords::name).count();
    return usual > 1 && 2 * usual > row.filled().size();
  }

  /** Whether both rows end at one column, where no record of the table does. */
  private boolean hasOwnWidth(SampleRow row, SampleRow next) {
    int extent = row.extent();
    return next.extent() == extent && (extent > columns.width() || columns.isAlwaysFilled(extent));
  }
}
