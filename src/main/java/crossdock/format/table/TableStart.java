package crossdock.format.table;

import crossdock.format.table.SampleRow.Trait;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Where a table starts below any titles and notes. Rows are passed over only on evidence that they
 * are not the header, never to make the others fit.
 *
 * @param index of the table's first row among the rows that were judged
 * @param doubtful whether the rows above it might as well be the top of a table of one column
 */
public record TableStart(int index, Heading heading, boolean doubtful) {
  private static final int MOST_NOTES = 200;

  /** Judges the first rows of an input, of which there must be at least one. */
  public static TableStart of(List<SampleRow> rows) {
    TableStart start = belowNotes(rows);
    int earlier = LeadingBlocks.headerIn(rows.subList(0, start.index()));
    return earlier < 0 ? start : new TableStart(earlier, Heading.EVIDENT, false);
  }

  private static TableStart belowNotes(List<SampleRow> rows) {
    int width = filledWidth(rows);
    SampleRow top = rows.get(0);
    if (width < 2 || (top.is(Trait.LITERAL) && top.size() >= usualWidth(rows))) {
      return atTop(rows);
    }
    int block = Math.max(endOfLeadingBlock(rows), endOfLabelPairs(rows, width));
    if (block > 0) {
      return new TableStart(block, Heading.EVIDENT, false);
    }
    int reportLines = endOfReportLines(rows, width);
    if (reportLines > 0) {
      return new TableStart(reportLines, Heading.EVIDENT, false);
    }
    int notes = countLeading(rows, row -> mayBeNote(row, width));
    if (notes > 0 && notes < rows.size()) {
      Heading heading = Heading.of(from(rows, notes));
      if (isHeaderBelowNotes(rows, notes, heading)) {
        return new TableStart(notes, heading, false);
      }
    }
    int titles = countLeading(rows, row -> row.size() == 1 || isRemark(row, width));
    if (titles == 0 || titles == rows.size()) {
      return atTop(rows);
    }
    Heading heading = Heading.of(from(rows, titles));
    boolean sure =
        rows.subList(0, titles).stream().allMatch(row -> isRemark(row, width))
            || isHeaderBelowNotes(rows, titles, heading)
            || (heading == Heading.ABSENT && isDataBelowTitles(rows, titles));
    return new TableStart(titles, heading, !sure);
  }

  /** A start at the first of the rows. */
  public static TableStart atTop(List<SampleRow> rows) {
    return new TableStart(0, Heading.of(rows), false);
  }

  /** The number of cells in the rows that hold most cells between them. */
  public static int usualWidth(List<SampleRow> rows) {
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    for (SampleRow row : rows) {
      if (row.size() > 1 && !row.is(Trait.BROKEN)) {
        counts.merge(row.size(), 1, Integer::sum);
      }
    }
    // One long sentence must not outweigh a short table, nor many short notes a wide one.
    return counts.entrySet().stream()
        .max(Comparator.comparingDouble(each -> (each.getValue() - 0.9) * each.getKey()))
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  private static int filledWidth(List<SampleRow> rows) {
    int usual = usualWidth(rows);
    return rows.stream()
        .filter(row -> row.size() == usual)
        .mapToInt(SampleRow::extent)
        .max()
        .orElse(1);
  }

  private static List<SampleRow> from(List<SampleRow> rows, int index) {
    return rows.subList(index, rows.size());
  }

  private static int countLeading(List<SampleRow> rows, Predicate<SampleRow> test) {
    return (int) rows.stream().limit(MOST_NOTES).takeWhile(test).count();
  }

  /** Finds a block of settings, as instruments write, that a blank row parts from the header. */
  private static int endOfLeadingBlock(List<SampleRow> rows) {
    for (int end = 1; end < Math.min(rows.size() - 1, MOST_NOTES); end++) {
      if (isSetApart(rows, end)) {
        List<SampleRow> block = rows.subList(0, end);
        List<SampleRow> table = from(rows, end);
        if (block.stream().anyMatch(row -> row.size() >= table.get(0).size())
            && !areSettings(block, table)) {
          return 0;
        }
        if (Heading.of(table) == Heading.EVIDENT && isNames(table.get(0)) && isWide(table)) {
          boolean twoTables =
              end > 2 && block.get(0).size() > 2 && Heading.of(block) == Heading.EVIDENT;
          return twoTables ? 0 : end;
        }
      }
    }
    return 0;
  }

  /** Finds lines with several labels and values each, which may be as wide as the table. */
  private static int endOfLabelPairs(List<SampleRow> rows, int width) {
    int end = countLeading(rows, row -> mayBeNote(row, width) || LeadingBlocks.isLabelPairs(row));
    List<SampleRow> block = rows.subList(0, end);
    if (end + 1 >= rows.size()
        || block.stream().noneMatch(LeadingBlocks::isLabelPairs)
        || !isNames(rows.get(end))) {
      return 0;
    }
    boolean evident = Heading.of(from(rows, end)) == Heading.EVIDENT;
    boolean shown = block.stream().anyMatch(LeadingBlocks::showsValues);
    boolean usual = HeaderWords.occurIn(rows.get(end));
    boolean sure =
        isSetApart(rows, end)
            ? evident || usual
            : shown && (evident || usual) && block.stream().noneMatch(TableStart::isKnownHeader);
    return sure ? end : 0;
  }

  /** Finds page titles and labels that fill the table's width, right above a plain header. */
  private static int endOfReportLines(List<SampleRow> rows, int width) {
    int end = countLeading(rows, row -> mayBeNote(row, width) || LeadingBlocks.isReportLine(row));
    List<SampleRow> block = rows.subList(0, end);
    if (end + 1 >= rows.size()
        || block.stream().noneMatch(LeadingBlocks::isReportLine)
        || block.stream().anyMatch(TableStart::isKnownHeader)
        || !LaterHeaders.isNames(rows.get(end))) {
      return 0;
    }
    long usual = rows.get(end).filled().stream().filter(HeaderWords::isWord).count();
    boolean paged = block.stream().anyMatch(Footers::isSparsePageTitle);
    boolean evident = Heading.of(from(rows, end)) == Heading.EVIDENT;
    boolean sure = evident ? paged || usual > 1 : paged && usual > 0;
    return sure ? end : 0;
  }

  /** Whether a label fills the table's width, and its value is like those below: it is a row. */
  private static boolean isRowWithColon(List<SampleRow> rows, int index, Heading heading) {
    SampleRow above = rows.get(index - 1);
    SampleRow header = rows.get(index);
    if (!isLabel(above) || above.extent() < header.extent() || isSetApart(rows, index)) {
      return false;
    }
    if (header.filled().stream().allMatch(HeaderWords::name)) {
      return false;
    }
    CellKind value = CellKind.of(above.cell(1));
    return heading != Heading.EVIDENT
        || (index + 1 < rows.size() && value.isLike(CellKind.of(rows.get(index + 1).cell(1))));
  }

  private static boolean areSettings(List<SampleRow> block, List<SampleRow> table) {
    SampleRow top = block.get(0);
    boolean heads = top.extent() > 1 && isNames(top) && !top.is(Trait.PROSE) && !isLabel(top);
    if (block.size() == 1) {
      return !heads && (top.extent() == 1 || !CellKind.of(top.cell(0)).isTyped());
    }
    boolean labelled =
        block.stream()
            .allMatch(
                row ->
                    CellKind.of(row.cell(0)) == CellKind.TEXT
                        && (row.extent() <= 2 || row.is(Trait.PROSE)));
    SampleRow next = table.get(1);
    boolean otherwiseBelow = CellKind.of(next.cell(0)).isTyped() || table.get(0).extent() > 2;
    return labelled && (otherwiseBelow || (!heads && HeaderWords.occurIn(table.get(0))));
  }

  private static boolean isSetApart(List<SampleRow> rows, int index) {
    return rows.get(index - 1).is(Trait.BEFORE_BLANK) && !rows.get(index).is(Trait.BEFORE_BLANK);
  }

  private static boolean mayBeNote(SampleRow row, int width) {
    return row.size() < width
        || 2 * row.filled().size() <= width
        || row.is(Trait.BROKEN)
        || row.is(Trait.PROSE)
        || row.cell(0).startsWith("# ")
        || isRemark(row, width)
        || (isLabel(row) && row.extent() <= 2);
  }

  private static boolean isRemark(SampleRow row, int width) {
    return row.size() != width && Stream.of("# ", "##", "#!").anyMatch(row.cell(0)::startsWith);
  }

  private static boolean isLabel(SampleRow row) {
    return row.cell(0).endsWith(":") && !row.cell(1).endsWith(":");
  }

  private static boolean isHeaderBelowNotes(List<SampleRow> rows, int index, Heading heading) {
    SampleRow header = rows.get(index);
    List<SampleRow> notes = rows.subList(0, index);
    if (heading == Heading.ABSENT
        || !isWide(from(rows, index))
        || isRowWithColon(rows, index, heading)) {
      return false;
    }
    if (heading == Heading.EVIDENT && !header.is(Trait.LITERAL)) {
      // Names above names may be a header above its units, unless the lower ones are usual names.
      return notes.stream().noneMatch(TableStart::isKnownHeader) || HeaderWords.occurIn(header);
    }
    if (notes.stream().anyMatch(TableStart::isKnownHeader)) {
      return false;
    }
    boolean named = header.is(Trait.LITERAL) || isNames(header);
    boolean titled = notes.stream().allMatch(TableStart::isTitle) && 2 * index < rows.size();
    boolean spaced = header.size() > 1 && header.cells().get(1).startsWith(" ");
    return named
        && (isSetApart(rows, index)
            || (titled && !spaced)
            || (HeaderWords.occurIn(header)
                && notes.stream().allMatch(row -> row.extent() <= 1 || isTitle(row))));
  }

  private static boolean isDataBelowTitles(List<SampleRow> rows, int index) {
    List<SampleRow> table = from(rows, index);
    int width = table.get(0).size();
    // A word for each column may be a header that is parted by something else.
    int words = rows.get(index - 1).cell(0).split("[\\s,;|]+", -1).length;
    return table.size() > 1
        && isWide(table)
        && (isSetApart(rows, index)
            || (rows.subList(0, index).stream().allMatch(TableStart::isTitle)
                && width > 2
                && words != width));
  }

  /** Whether most of the rows have several cells, and the first of them has enough for those. */
  private static boolean isWide(List<SampleRow> table) {
    int width = table.get(0).size();
    List<SampleRow> own = upToBlank(table);
    long fitting = own.stream().filter(row -> row.size() > 1 && row.extent() <= width).count();
    return 5 * fitting >= 3L * own.size();
  }

  /** The rows up to a blank one, if they are a few. What follows may be another table. */
  public static List<SampleRow> upToBlank(List<SampleRow> table) {
    for (int i = 2; i < Math.min(table.size(), MOST_NOTES); i++) {
      if (table.get(i).is(Trait.BEFORE_BLANK) && !table.get(i - 1).is(Trait.BEFORE_BLANK)) {
        return table.subList(0, i + 1);
      }
    }
    return table;
  }

  private static boolean isKnownHeader(SampleRow row) {
    return row.extent() > 1 && !isLabel(row) && row.filled().stream().allMatch(HeaderWords::name);
  }

  private static boolean isTitle(SampleRow row) {
    String text = row.cell(0);
    if (row.is(Trait.PROSE) || isLabel(row) || text.startsWith("# ")) {
      return true;
    }
    return row.extent() == 1
        && (text.contains(" ") || row.size() > 2)
        && !CellKind.of(text).isTyped()
        && !HeaderWords.name(text);
  }

  private static boolean isNames(SampleRow row) {
    List<String> filled = row.filled();
    return filled.size() >= Math.max(2, row.extent() - 1)
        && filled.stream().noneMatch(cell -> CellKind.of(cell) == CellKind.DECIMAL)
        && filled.stream().anyMatch(cell -> CellKind.of(cell) == CellKind.TEXT)
        && (filled.stream().noneMatch(cell -> CellKind.of(cell).isTyped())
            || HeaderWords.name(filled.get(0)));
  }
}
