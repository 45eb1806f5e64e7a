package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Options;
import crossdock.format.table.CellKind;
import crossdock.format.table.Footers;
import crossdock.format.table.HeaderWords;
import crossdock.format.table.Heading;
import crossdock.format.table.RuledLines;
import crossdock.format.table.SampleRow;
import crossdock.format.table.SampleRow.Trait;
import crossdock.format.table.TableOptions;
import crossdock.format.table.TableStart;
import crossdock.record.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The start of an input as one dialect reads it, and how well that goes. */
final class DialectScore {
  private static final int BYTES = 64 * 1024;
  private static final int LEAST_ROWS = 20;
  private static final int MOST_BYTES = 1024 * 1024;
  private static final int MOST_CELLS = 50_000;
  private static final int ROWS_EXAMINED = 100;
  private static final int MOST_FOOTER_LINES = 5;

  private final CsvDialect dialect;
  private final List<SampleRow> rows = new ArrayList<>();
  private final List<Marks> marks = new ArrayList<>();
  private final TableStart start;
  private @Nullable DataException refusal;
  private boolean whole = true;
  private boolean runaway;

  /** Which cells of a row were quoted, held an escape, or had spaces dropped before them. */
  record Marks(BitSet quoted, BitSet escaped, BitSet indented, int extent) {}

  /** Reads from below {@code skip} lines. Titles are looked for if {@code findsStart}. */
  DialectScore(
      ByteSource text,
      CsvDialect dialect,
      long skip,
      boolean findsStart,
      Options options,
      Limits limits)
      throws IOException {
    this.dialect = dialect;
    try (CsvScanner scanner = CsvRowReader.scanner(text, dialect, options, limits)) {
      scanner.skipLines(skip);
      collect(scanner, options);
    } catch (DataException overLimit) {
      refusal = overLimit;
      whole = false;
    }
    if (whole && options.given(TableOptions.FOOTER).orElse(1) > 0) {
      dropFooter();
    }
    settleTraits();
    if (rows.isEmpty()) {
      start = new TableStart(0, Heading.ABSENT, false);
    } else {
      start = findsStart ? TableStart.of(rows) : TableStart.atTop(rows);
    }
  }

  /** Whether so much of an input is all that a trial looks at. */
  static boolean isEnough(long bytes, long rows) {
    return bytes >= MOST_BYTES || (bytes >= BYTES && rows >= LEAST_ROWS);
  }

  private void collect(CsvScanner scanner, Options options) throws IOException {
    boolean hashComments =
        options.given(CsvOptions.COMMENT).isEmpty() && !dialect.delimiter().equals(Delimiter.NONE);
    boolean findsRules = !options.get(TableOptions.KEEP_RULES);
    long cells = 0;
    while (scanner.next()) {
      if (scanner.isComment() || (hashComments && scanner.cells().isHashLine())) {
        continue;
      }
      if (scanner.cells().extent() > 0) {
        add(scanner, findsRules);
        cells += scanner.cells().size();
      } else if (!rows.isEmpty()) {
        rows.set(rows.size() - 1, rows.get(rows.size() - 1).with(Trait.BEFORE_BLANK));
      }
      if (!rows.isEmpty()
          && (isEnough(scanner.offset(), rows.size()) || (cells > MOST_CELLS && rows.size() > 2))) {
        whole = false;
        return;
      }
    }
  }

  private void add(CsvScanner scanner, boolean findsRules) {
    CsvCells cells = scanner.cells();
    Set<Trait> traits = scanner.fault() == null ? Set.of() : Set.of(Trait.BROKEN);
    SampleRow row = new SampleRow(scanner.firstLine(), cells.texts(), traits);
    if (findsRules && !cells.anyIs(CsvCells.QUOTED) && RuledLines.isRule(row, true)) {
      int above = rows.size() - 1;
      if (above >= 0 && rows.get(above).number() == row.number() - 1) {
        rows.set(above, rows.get(above).with(Trait.UNDERLINED));
      }
      return;
    }
    Marks marked = new Marks(new BitSet(), new BitSet(), new BitSet(), cells.extent());
    for (int i = 0; i < cells.size(); i++) {
      marked.quoted().set(i, cells.is(i, CsvCells.QUOTED));
      marked.escaped().set(i, cells.is(i, CsvCells.ESCAPED));
      marked.indented().set(i, cells.is(i, CsvCells.SPACE_BEFORE));
    }
    runaway |= scanner.fault() != null && !scanner.isFaultWithinLine();
    rows.add(row);
    marks.add(marked);
  }

  /** Leaves a footer out of the trial, where it would count against the right delimiter. */
  private void dropFooter() {
    int end = rows.size();
    for (int i = end - 1; i >= Math.max(2, rows.size() - MOST_FOOTER_LINES); i--) {
      SampleRow row = rows.get(i);
      boolean words =
          row.size() == 1 || isSpaced(row) || dialect.delimiter().text().startsWith(" ");
      if (!words || row.is(Trait.BROKEN)) {
        break;
      }
      String line = String.join(dialect.delimiter().text(), row.cells()).strip();
      end = Footers.isSentence(line) || Footers.isStockPhrase(line) ? i : end;
    }
    rows.subList(end, rows.size()).clear();
    marks.subList(end, marks.size()).clear();
  }

  /** Quotes and spaces set a row apart only where the other rows lack them. */
  private void settleTraits() {
    boolean alwaysQuoted =
        IntStream.range(0, rows.size()).allMatch(this::isAllQuoted)
            && rows.stream().skip(1).flatMap(row -> row.cells().stream()).anyMatch(this::isPlain);
    boolean mostlySpaced = 2 * rows.stream().filter(DialectScore::isSpaced).count() > rows.size();
    int usual = TableStart.usualWidth(rows);
    for (int i = 0; i < Math.min(rows.size(), 2 * ROWS_EXAMINED); i++) {
      SampleRow row = rows.get(i);
      boolean trimmedTitle =
          i == 0
              && row.is(Trait.BEFORE_BLANK)
              && !marks.get(i).indented().isEmpty()
              && row.cells().stream().noneMatch(HeaderWords::name);
      boolean words = dialect.delimiter().text().startsWith(" ") || isSpaced(row) || trimmedTitle;
      boolean labelled =
          dialect.delimiter().text().startsWith(" ")
              && row.cells().stream().anyMatch(cell -> cell.endsWith(":"));
      boolean apart = labelled || row.size() != usual || row.is(Trait.BEFORE_BLANK);
      if (isAllQuoted(i) && !alwaysQuoted) {
        rows.set(i, row.with(Trait.LITERAL));
      } else if (apart ? words : (isSpaced(row) && !mostlySpaced)) {
        rows.set(i, row.with(Trait.PROSE));
      }
    }
  }

  private boolean isAllQuoted(int index) {
    SampleRow row = rows.get(index);
    return marks.get(index).quoted().cardinality() == row.size() && !row.is(Trait.BROKEN);
  }

  /** Whether a writer that quotes only where it must would leave the cell bare. */
  private boolean isPlain(String cell) {
    String delimiter = dialect.delimiter().text();
    String special = "\r\n\"" + (delimiter.isEmpty() ? ",;|\t" : delimiter);
    return !cell.isEmpty()
        && Character.isLetterOrDigit(cell.charAt(0))
        && cell.chars().noneMatch(c -> special.indexOf(c) >= 0);
  }

  /** Whether a space follows every delimiter that has text after it, as in a sentence. */
  static boolean isSpaced(SampleRow row) {
    int extent = row.extent();
    return extent > 1 && row.cells().subList(1, extent).stream().allMatch(c -> c.startsWith(" "));
  }

  CsvDialect dialect() {
    return dialect;
  }

  TableStart start() {
    return start;
  }

  /** All rows that are not blank or comments, titles included. */
  List<SampleRow> rows() {
    return rows;
  }

  /** The rows from the table's start. */
  List<SampleRow> table() {
    return rows.subList(start.index(), rows.size());
  }

  /** The marks of the rows of {@link #table()}. */
  List<Marks> marks() {
    return marks.subList(start.index(), rows.size());
  }

  /** The limit that ended the trial, if one did. */
  @Nullable DataException refusal() {
    return refusal;
  }

  /** Whether it reached the end of the input. */
  boolean isWhole() {
    return whole;
  }

  /** Whether a quote ran on over a line end and then failed. */
  boolean hasRunaway() {
    return runaway;
  }

  /** The number of cells that the table's rows should have. */
  int width() {
    if (rows.isEmpty()) {
      return 0;
    }
    int first = table().get(0).size();
    boolean named = start.heading() != Heading.ABSENT;
    return named ? first : Math.max(first, TableStart.usualWidth(table()));
  }

  long broken() {
    return table().stream().filter(row -> row.is(Trait.BROKEN)).count();
  }

  /** The number of cells in sound rows that have a mark. */
  long count(Function<Marks, BitSet> mark) {
    return IntStream.range(start.index(), rows.size())
        .filter(i -> !rows.get(i).is(Trait.BROKEN))
        .map(i -> mark.apply(marks.get(i)).cardinality())
        .sum();
  }

  /** From 0 to 1, how much of the table has the table's width. */
  double fit() {
    int width = width();
    double sum = 0;
    for (SampleRow row : table()) {
      if (!row.is(Trait.BROKEN) && row.extent() <= width) {
        sum += row.size() >= width ? 1 : row.size() > 1 ? 0.6 : 0.1;
      }
    }
    return sum / Math.max(1, table().size() + (refusal == null ? 0 : 1));
  }

  /** The mean of what unquoted cells hold that suggests another delimiter. */
  double residue() {
    double sum = 0;
    int cells = 0;
    for (int i = 0; i < Math.min(table().size(), ROWS_EXAMINED); i++) {
      SampleRow row = table().get(i);
      for (int column = 0; column < row.extent(); column++) {
        sum += marks().get(i).quoted().get(column) ? 0 : residue(row.cell(column));
        cells++;
      }
    }
    return sum / Math.max(1, cells);
  }

  private static double residue(String cell) {
    double most = 0;
    int open = 0;
    for (int i = 0; i < cell.length(); i++) {
      char before = i > 0 ? cell.charAt(i - 1) : ' ';
      char after = i + 1 < cell.length() ? cell.charAt(i + 1) : '\n';
      boolean inNumber = Character.isDigit(before) && Character.isDigit(after);
      switch (cell.charAt(i)) {
        case '\t' -> most = Math.max(most, 1);
        case ',' -> most = Math.max(most, inNumber || after == ' ' ? 0 : after == '\n' ? 1 : 0.5);
        case ';', '|' -> most = Math.max(most, after == ' ' ? 0.25 : 0.5);
        case '"' -> most = Math.max(most, 0.25);
        case '(', '[', '{' -> open++;
        case ')', ']', '}' -> open--;
        default -> {}
      }
    }
    return Math.max(most, open == 0 ? 0 : 0.5);
  }

  /** The share of the first cells that look like numbers, dates or the like. */
  double typedShare() {
    return table().stream()
        .limit(LEAST_ROWS)
        .flatMap(row -> row.cells().stream().limit(20))
        .filter(cell -> !cell.isBlank())
        .mapToInt(cell -> CellKind.of(cell).isTyped() ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** How good a reading this is, to compare with that of another delimiter. */
  double score() {
    if (width() < 2) {
      return Double.NEGATIVE_INFINITY;
    }
    double score = fit() - residue() / 2;
    if (start.index() == 0) {
      return score + (rows.get(0).is(Trait.LITERAL) ? 1 : 0);
    }
    if (start.heading() == Heading.EVIDENT && !start.doubtful()) {
      // A small table at the end of a long text is less likely than a table that is the whole.
      return score - 0.05 - 0.3 * start.index() / rows.size();
    }
    return score - (start.doubtful() ? 0.6 : 0.3);
  }
}
