package crossdock.format.sheet;

import crossdock.format.Findings;
import crossdock.format.LineTally;
import crossdock.format.Omission;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.table.ColumnNames;
import crossdock.format.table.HeaderTiers;
import crossdock.format.table.HeaderWords;
import crossdock.format.table.Heading;
import crossdock.format.table.SampleRow;
import crossdock.format.table.SampleRow.Trait;
import crossdock.format.table.TableOptions;
import crossdock.format.table.TableStart;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The top of a sheet: its titles, and its header of any number of rows.
 *
 * @param rows the first rows that are not blank
 * @param titles how many of them lie above the table
 */
record SheetHeader(List<SheetRow> rows, List<Merge> merges, int titles, int headerRows) {
  private static final int MOST_TIERS = 4;

  /** The header of a later table. */
  static SheetHeader ofRow(SheetRow row) {
    return new SheetHeader(List.of(row), List.of(), 0, 1);
  }

  static SheetHeader of(
      List<SheetRow> rows, List<Merge> allMerges, int frozenRows, Options options) {
    int last = rows.get(rows.size() - 1).number();
    List<Merge> merges =
        allMerges.stream().filter(merge -> merge.top() <= last && merge.isWide()).toList();
    Optional<Boolean> header = options.given(SheetOptions.HEADER);
    boolean placed =
        options.given(SheetOptions.SKIP).isPresent() || header.equals(Optional.of(false));
    for (int i = 0; i < (placed ? 1 : rows.size()); i++) {
      if (rows.get(i).has(Mark.HEADER)) {
        return new SheetHeader(rows, merges, i, header.orElse(true) ? 1 : 0);
      }
    }
    List<SampleRow> sample = sample(rows);
    int titles = placed ? 0 : countTitles(rows, sample, merges);
    boolean named =
        header.orElse(
            Heading.of(sample.subList(titles, sample.size())) != Heading.ABSENT
                || isSetOff(rows, titles, frozenRows));
    boolean counted = options.given(TableOptions.HEADER_ROWS).isPresent();
    if (!header.orElse(true)) {
      return new SheetHeader(rows, merges, titles, 0);
    }
    for (int top = Math.max(0, titles - MOST_TIERS + 1); !counted && top <= titles; top++) {
      int count = mergedTiers(rows, top, merges);
      if (count > 1 && top + count > titles && (named || count > 2)) {
        return new SheetHeader(rows, merges, top, count);
      }
    }
    HeaderTiers tiers = HeaderTiers.of(sample, titles, options);
    return new SheetHeader(
        rows, merges, tiers.index(), named || tiers.count() > 1 ? tiers.count() : 0);
  }

  /** The number of rows from this one that merged cells tie into one header. */
  private static int mergedTiers(List<SheetRow> rows, int top, List<Merge> merges) {
    int count = 1;
    while (count < MOST_TIERS
        && top + count < rows.size()
        && areTiers(rows.get(top + count - 1), rows.get(top + count), merges)) {
      count++;
    }
    // A lone cell across the top is a title.
    return rows.get(top).filled().count() > 1 ? count : 1;
  }

  /** The rows as a spreadsheet would save them as text, without the empty columns before them. */
  private static List<SampleRow> sample(List<SheetRow> rows) {
    int right = rows.stream().mapToInt(SheetRow::end).max().orElse(0);
    int left = Math.min(right, rows.stream().mapToInt(SheetRow::start).min().orElse(0));
    List<SampleRow> sample = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      SheetRow row = rows.get(i);
      boolean gap = i + 1 < rows.size() && rows.get(i + 1).number() > row.number() + 1;
      List<String> cells =
          IntStream.range(left, Math.max(right, left + 1)).mapToObj(row::text).toList();
      sample.add(new SampleRow(row.number(), cells, gap ? Set.of(Trait.BEFORE_BLANK) : Set.of()));
    }
    return sample;
  }

  private static int countTitles(List<SheetRow> rows, List<SampleRow> sample, List<Merge> merges) {
    TableStart start = TableStart.of(sample);
    if (start.index() > 0 && !start.doubtful()) {
      return start.index();
    }
    // Unlike lines of text, a sheet shows for sure that a cell stands alone.
    int lone = (int) rows.stream().takeWhile(row -> row.filled().count() == 1).count();
    if (lone == 0 || lone + 1 >= rows.size() || !rows.get(lone).holdsOnlyText()) {
      return 0;
    }
    SheetRow first = rows.get(0);
    boolean apart =
        rows.get(lone).filled().count() > 2
            || sample.get(lone - 1).is(Trait.BEFORE_BLANK)
            || merges.stream().anyMatch(merge -> merge.top() == first.number());
    return apart && lone < 10 && !HeaderWords.name(first.text(first.start())) ? lone : 0;
  }

  /** Whether a row of text is frozen in view, or stands above cells of other types. */
  private static boolean isSetOff(List<SheetRow> rows, int index, int frozenRows) {
    SheetRow row = rows.get(index);
    List<SheetRow> below = rows.subList(index + 1, rows.size());
    return row.number() == frozenRows
        || (row.holdsOnlyText()
            && !below.isEmpty()
            && row.filled().anyMatch(column -> isTyped(below, column)));
  }

  private static boolean isTyped(List<SheetRow> rows, int column) {
    return rows.stream().noneMatch(row -> row.cell(column) instanceof TextValue)
        && rows.stream().anyMatch(row -> row.cell(column) != NullValue.NULL);
  }

  /** Whether one row names groups of columns, and the next the columns in each group. */
  private static boolean areTiers(SheetRow upper, SheetRow lower, List<Merge> merges) {
    Set<Integer> grouped = groups(upper, merges).keySet();
    Set<Integer> groupedBelow = groups(lower, merges).keySet();
    return lower.number() == upper.number() + 1
        && !grouped.isEmpty()
        && lower.holdsOnlyText()
        && grouped.stream()
            .allMatch(column -> groupedBelow.contains(column) || !lower.text(column).isEmpty())
        && upper
            .filled()
            .allMatch(column -> grouped.contains(column) || lower.text(column).isEmpty());
  }

  /** The text of the wide cell above each column that has one. */
  private static Map<Integer, String> groups(SheetRow row, List<Merge> merges) {
    Map<Integer, String> groups = new HashMap<>();
    for (Merge merge : merges) {
      if (merge.top() == row.number()
          && !row.text(merge.left()).isEmpty()
          && !groups.containsKey(merge.left())) {
        IntStream.rangeClosed(merge.left(), merge.right())
            .forEach(column -> groups.put(column, row.text(merge.left())));
      }
    }
    return groups;
  }

  /** The number from which rows are records. */
  int firstRow() {
    return headerRows == 0
        ? rows.get(titles).number()
        : rows.get(titles + headerRows - 1).number() + 1;
  }

  /** The number of the table's first row, which is the header's if there is one. */
  int topRow() {
    return rows.get(titles).number();
  }

  /** The rows that name the columns. */
  List<SheetRow> names() {
    return rows.subList(titles, titles + headerRows);
  }

  boolean liesAs(SheetHeader other) {
    return titles == other.titles && headerRows == other.headerRows;
  }

  /** Whether Crossdock wrote it. */
  boolean isOwn() {
    return rows.get(titles).has(Mark.HEADER);
  }

  /** The first column that the header fills, or without one the first row. */
  int left() {
    return Math.min(right(), top().mapToInt(SheetRow::start).min().orElseThrow());
  }

  /** The column after the last of those. */
  int right() {
    return top().mapToInt(SheetRow::end).max().orElseThrow();
  }

  private Stream<SheetRow> top() {
    return rows.subList(titles, titles + Math.max(1, headerRows)).stream();
  }

  /** The names of these columns. A merged cell names each column that it covers. */
  Shape columns(int left, int right) {
    SheetRow upper = rows.get(titles);
    List<SampleRow> tiers = new ArrayList<>();
    for (SheetRow row : names()) {
      Map<Integer, String> groups = groups(row, merges);
      List<String> cells =
          IntStream.range(left, right)
              .mapToObj(column -> groups.getOrDefault(column, row.text(column)))
              .toList();
      tiers.add(new SampleRow(row.number(), cells, Set.of()));
    }
    boolean merged = names().stream().anyMatch(row -> !groups(row, merges).isEmpty());
    List<String> names =
        tiers.isEmpty() ? List.of() : HeaderTiers.names(tiers, right - left, !merged);
    boolean asWritten =
        headerRows == 1
            && upper.has(Mark.HEADER)
            && Set.copyOf(names).size() == names.size()
            && IntStream.range(left, right)
                .allMatch(column -> upper.cell(column) != NullValue.NULL);
    return asWritten ? Shape.of(names) : ColumnNames.of(names, right - left);
  }

  void report(Reading reading, String prefix) {
    Findings findings = reading.findings();
    boolean headless = headerRows == 0 && reading.options().given(SheetOptions.HEADER).isEmpty();
    LineTally above = new LineTally("row");
    rows.subList(0, titles).forEach(row -> above.add(row.number(), row.text(row.start())));
    findings.passOver(
        Omission.of("leading row", above, "skip=0").in(prefix),
        prefix
            + "passed over "
            + Messages.count(titles, "row")
            + " above the table, which starts in row "
            + topRow());
    HeaderTiers.report(headerRows, reading, prefix);
    if (!prefix.isEmpty()) {
      if (headless) {
        findings.remark(prefix + "found no header");
      }
      return;
    }
    findings.settle(SheetOptions.SKIP, Integer.toString(rows.get(titles).number() - 1));
    findings.settle(SheetOptions.HEADER, Boolean.toString(headerRows > 0));
    if (headless) {
      findings.guess(SheetOptions.HEADER, "false");
    }
  }
}
