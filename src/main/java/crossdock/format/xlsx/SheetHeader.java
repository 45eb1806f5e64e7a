package crossdock.format.xlsx;

import crossdock.format.Findings;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.table.ColumnNames;
import crossdock.format.table.HeaderWords;
import crossdock.format.table.Heading;
import crossdock.format.table.SampleRow;
import crossdock.format.table.SampleRow.Trait;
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

/**
 * The top of a sheet: its titles, and its header of no, one or two rows.
 *
 * @param rows the first rows that are not blank
 * @param titles how many of them lie above the table
 */
record SheetHeader(List<Row> rows, List<Merge> merges, int titles, int headerRows) {

  static SheetHeader of(List<Row> rows, List<Merge> allMerges, int frozenRows, Options options) {
    int last = rows.get(rows.size() - 1).number();
    List<Merge> merges =
        allMerges.stream().filter(merge -> merge.top() <= last && merge.isWide()).toList();
    Optional<Boolean> header = options.given(XlsxFormat.HEADER);
    boolean placed =
        options.given(XlsxFormat.SKIP).isPresent() || header.equals(Optional.of(false));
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
    for (int upper = Math.max(0, titles - 1);
        named && upper <= titles && upper + 1 < rows.size();
        upper++) {
      if (areTiers(rows.get(upper), rows.get(upper + 1), merges)) {
        return new SheetHeader(rows, merges, upper, 2);
      }
    }
    return new SheetHeader(rows, merges, titles, named ? 1 : 0);
  }

  /** The rows as a spreadsheet would save them as text, without the empty columns before them. */
  private static List<SampleRow> sample(List<Row> rows) {
    int right = rows.stream().mapToInt(Row::end).max().orElse(0);
    int left = Math.min(right, rows.stream().mapToInt(Row::start).min().orElse(0));
    List<SampleRow> sample = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      boolean gap = i + 1 < rows.size() && rows.get(i + 1).number() > row.number() + 1;
      List<String> cells =
          IntStream.range(left, Math.max(right, left + 1)).mapToObj(row::text).toList();
      sample.add(new SampleRow(row.number(), cells, gap ? Set.of(Trait.BEFORE_BLANK) : Set.of()));
    }
    return sample;
  }

  private static int countTitles(List<Row> rows, List<SampleRow> sample, List<Merge> merges) {
    TableStart start = TableStart.of(sample);
    if (start.index() > 0 && !start.doubtful()) {
      return start.index();
    }
    // Unlike lines of text, a sheet shows for sure that a cell stands alone.
    int lone = (int) rows.stream().takeWhile(row -> row.filled().count() == 1).count();
    if (lone == 0 || lone + 1 >= rows.size() || !rows.get(lone).holdsOnlyText()) {
      return 0;
    }
    Row first = rows.get(0);
    boolean apart =
        rows.get(lone).filled().count() > 2
            || sample.get(lone - 1).is(Trait.BEFORE_BLANK)
            || merges.stream().anyMatch(merge -> merge.top() == first.number());
    return apart && lone < 10 && !HeaderWords.name(first.text(first.start())) ? lone : 0;
  }

  /** Whether a row of text is frozen in view, or stands above cells of other types. */
  private static boolean isSetOff(List<Row> rows, int index, int frozenRows) {
    Row row = rows.get(index);
    List<Row> below = rows.subList(index + 1, rows.size());
    return row.number() == frozenRows
        || (row.holdsOnlyText()
            && !below.isEmpty()
            && row.filled().anyMatch(column -> isTyped(below, column)));
  }

  private static boolean isTyped(List<Row> rows, int column) {
    return rows.stream().noneMatch(row -> row.cell(column) instanceof TextValue)
        && rows.stream().anyMatch(row -> row.cell(column) != NullValue.NULL);
  }

  /** Whether one row names groups of columns, and the next the columns in each group. */
  private static boolean areTiers(Row upper, Row lower, List<Merge> merges) {
    Set<Integer> grouped = groups(upper, merges).keySet();
    return lower.number() == upper.number() + 1
        && !grouped.isEmpty()
        && upper.filled().count() > 1
        && lower.holdsOnlyText()
        && grouped.stream().noneMatch(column -> lower.text(column).isEmpty())
        && upper
            .filled()
            .allMatch(column -> grouped.contains(column) || lower.text(column).isEmpty());
  }

  /** The text of the wide cell above each column that has one. */
  private static Map<Integer, String> groups(Row row, List<Merge> merges) {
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

  /** The names of these columns. One in a group is named as a nested field is: {@code Q1.Jan}. */
  Shape names(int left, int right) {
    Row upper = rows.get(titles);
    Map<Integer, String> groups = groups(upper, merges);
    List<String> names = new ArrayList<>();
    for (int column = left; column < right && headerRows > 0; column++) {
      String name = groups.getOrDefault(column, upper.text(column));
      String inner = headerRows == 2 ? rows.get(titles + 1).text(column) : "";
      names.add(name.isEmpty() || inner.isEmpty() ? name + inner : name + "." + inner);
    }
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
    boolean headless = headerRows == 0 && reading.options().given(XlsxFormat.HEADER).isEmpty();
    if (titles > 0) {
      findings.remark(
          prefix
              + "passed over "
              + Messages.count(titles, "row")
              + " above the table, which starts in row "
              + rows.get(titles).number());
    }
    if (headerRows == 2) {
      findings.remark(prefix + "joined two rows into the header");
    }
    if (!prefix.isEmpty()) {
      if (headless) {
        findings.remark(prefix + "found no header");
      }
      return;
    }
    findings.settle(XlsxFormat.SKIP, Integer.toString(rows.get(titles).number() - 1));
    findings.settle(XlsxFormat.HEADER, Boolean.toString(headerRows > 0));
    if (headless) {
      findings.guess(XlsxFormat.HEADER, "false");
    }
  }
}
