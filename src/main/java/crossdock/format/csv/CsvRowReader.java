package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.LineTally;
import crossdock.format.Omission;
import crossdock.format.Options;
import crossdock.format.table.Footers;
import crossdock.format.table.RowScreen;
import crossdock.format.table.RowsAhead;
import crossdock.format.table.RuledLines;
import crossdock.format.table.SampleRow;
import crossdock.format.table.SampleRow.Trait;
import crossdock.format.table.TableBody;
import crossdock.record.DataException;
import crossdock.record.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pass over the rows of a table, without the lines that are not data. */
final class CsvRowReader implements Closeable {
  private static final int BUFFER_SIZE = 64 * 1024;
  private static final int LOOKAHEAD_BUFFER_SIZE = 512;

  private final ByteSource text;
  private final CsvLayout layout;
  private final Options options;
  private final Limits limits;
  private final CsvScanner scanner;
  private final CsvCells cells;
  private final TableBody body;
  private final boolean hashComments;
  private final boolean bareIsNull;
  private final int width;
  private final LineTally blanks = new LineTally("line");
  private final LineTally comments = new LineTally("line");
  private final LineTally marks = new LineTally("line");
  private final Lookahead ahead = new Lookahead();
  private boolean headerQuotesFreely;
  private boolean headerAllQuoted;
  private long nextTable;

  CsvRowReader(ByteSource text, CsvLayout layout, Options options, Limits limits)
      throws IOException {
    this.text = text;
    this.layout = layout;
    this.options = options;
    this.limits = limits;
    this.width = layout.width();
    this.body = new TableBody(layout.header(), width, layout.footerStart(), options, "line");
    this.hashComments = width > 1 && options.given(CsvOptions.COMMENT).isEmpty();
    this.bareIsNull = options.get(CsvOptions.NULLS) == CsvOptions.Nulls.UNQUOTED;
    this.scanner = scanner(text, layout.dialect(), options, limits);
    this.cells = scanner.cells();
    try {
      scanner.skipLines(layout.skip());
      passHeader();
    } catch (IOException | RuntimeException e) {
      scanner.close();
      throw e;
    }
  }

  private void passHeader() throws IOException {
    for (SampleRow row : layout.header()) {
      boolean more = true;
      while (more && scanner.firstLine() < row.number()) {
        more = scanner.next();
      }
      headerQuotesFreely = cells.hasNeedlessQuotes();
      headerAllQuoted = cells.count(CsvCells.QUOTED) == cells.size();
    }
  }

  /** A scanner at the start of the text, which knows the user's options. */
  static CsvScanner scanner(ByteSource text, CsvDialect dialect, Options options, Limits limits)
      throws IOException {
    return scanner(
        text.open(), (int) Math.min(BUFFER_SIZE, text.size() + 1), dialect, options, limits);
  }

  private static CsvScanner scanner(
      InputStream in, int bufferSize, CsvDialect dialect, Options options, Limits limits) {
    String comment =
        options.given(CsvOptions.COMMENT).filter(mark -> !mark.equals("none")).orElse("");
    return new CsvScanner(in, dialect, comment, limits, bufferSize)
        .cleaning(!options.get(CsvOptions.KEEP_MARKS), !options.get(CsvOptions.KEEP_FORMULAS));
  }

  /** The scanner, which stands at the row. */
  CsvScanner row() {
    return scanner;
  }

  TableBody body() {
    return body;
  }

  /** The rows below this one. */
  RowsAhead ahead() {
    return ahead;
  }

  /** The line of the header of the table that ended this one, or 0. */
  long nextTable() {
    return nextTable;
  }

  /** Moves to the next record; false at the end of the table. */
  boolean next() throws IOException {
    boolean afterBlank = false;
    while (nextTable == 0 && advance()) {
      if (isComment(scanner)) {
        comments.add(scanner.firstLine());
      } else if (isBlank(scanner)) {
        blanks.add(scanner.firstLine());
        afterBlank = true;
      } else if (!afterBlank && isPlainRecord()) {
        body.countRecord();
        return true;
      } else if (isJudgedRecord(afterBlank)) {
        return true;
      } else {
        afterBlank = false;
      }
    }
    return false;
  }

  /** Moves to the next row, whatever it is. */
  boolean advance() throws IOException {
    ahead.close();
    boolean more = scanner.next();
    if (more && scanner.isMarked()) {
      marks.add(scanner.firstLine());
    }
    return more;
  }

  private boolean isComment(CsvScanner row) {
    return row.isComment() || (hashComments && row.cells().isHashLine());
  }

  private boolean isBlank(CsvScanner source) {
    CsvCells row = source.cells();
    return row.extent() == 0 && !(row.size() == width && (bareIsNull || isPrintedRow(source)));
  }

  /** Whether {@link RuledTable} found cells in the line. */
  private boolean isPrintedRow(CsvScanner source) {
    return layout.dialect().delimiter().equals(Delimiter.RULED)
        && source.written().contains(Delimiter.RULED.text());
  }

  private boolean isPlainRecord() {
    RowScreen screen = body.screenFor(scanner.firstLine());
    return screen != null
        && (cells.size() == width || (cells.size() > width && cells.extent() <= width))
        && cells.passes(screen);
  }

  private boolean isJudgedRecord(boolean afterBlank) throws IOException {
    TableBody.Role role = body.judge(judged(scanner, scanner.firstLine(), afterBlank), ahead);
    nextTable = role == TableBody.Role.NEXT_TABLE ? scanner.firstLine() : 0;
    return role == TableBody.Role.RECORD;
  }

  private SampleRow judged(CsvScanner source, long line, boolean afterBlank) {
    CsvCells row = source.cells();
    List<String> texts = row.texts();
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    // Delimiters that end every line do not make a row wider than the table.
    boolean spare = texts.size() > width && row.extent() <= width;
    SampleRow judged = new SampleRow(line, spare ? texts.subList(0, width) : texts, traits);
    boolean odd = afterBlank || judged.size() != width;
    if (isCutByAccident(row, judged)) {
      String whole = source.written().strip();
      if (Footers.isStockPhrase(whole)) {
        return new SampleRow(
            line, List.of(whole), afterBlank ? Set.of(Trait.AFTER_BLANK) : Set.of());
      }
      if (odd) {
        traits.add(Trait.PROSE);
      }
    }
    if (row.anyIs(CsvCells.QUOTED)) {
      traits.add(Trait.QUOTED);
    }
    if (source.fault() != null) {
      traits.add(Trait.BROKEN);
    }
    if (afterBlank) {
      traits.add(Trait.AFTER_BLANK);
    }
    boolean printedValue =
        width == 1
            && isPrintedRow(source)
            && (RuledLines.isRule(judged.line()) || RuledLines.isRowCount(judged.line()));
    if (printedValue || (!odd && isMarkedAsRecord(row))) {
      traits.add(Trait.VERBATIM);
    }
    return judged;
  }

  /** Whether the row may be a sentence: it has no quotes, and a space at each delimiter. */
  private boolean isCutByAccident(CsvCells row, SampleRow texts) {
    Delimiter delimiter = layout.dialect().delimiter();
    return !row.anyIs(CsvCells.QUOTED)
        && !delimiter.equals(Delimiter.RULED)
        && row.size() > 1
        && (delimiter.text().startsWith(" ")
            || row.anyIs(CsvCells.SPACE_BEFORE)
            || DialectScore.isSpaced(texts));
  }

  /**
   * A row that is quoted unlike the header is no header. {@link CsvWriter} relies on this. It takes
   * two cells that need no quotes to show a difference.
   */
  private boolean isMarkedAsRecord(CsvCells row) {
    if (width == 1) {
      return row.anyIs(CsvCells.QUOTED);
    }
    boolean bare = row.count(CsvCells.QUOTED) < row.size();
    boolean unmarkable =
        row.countPlain() < 2 && DelimiterChoice.COMMON.contains(layout.dialect().delimiter());
    return unmarkable
        || (row.hasNeedlessQuotes() && (!headerQuotesFreely || (headerAllQuoted && bare)));
  }

  /** Tells of the lines passed over so far. */
  void report(Findings findings) {
    findings.passOver(Omission.of("comment", comments, "comment=none"));
    if (!blanks.isEmpty()) {
      findings.passOver(
          Omission.of("blank row", blanks, ""),
          "passed over "
              + Messages.count(blanks.count(), "blank row")
              + " ("
              + blanks.firstPlace()
              + ")");
    }
    marks.report(
        findings,
        "dropped a byte-order mark, Ctrl-Z or NUL from %s, which keepMarks=true keeps",
        "line");
    body.report(findings, "");
  }

  @Override
  public void close() throws IOException {
    try (scanner) {
      ahead.close();
    }
  }

  /** Reads on with a scanner of its own, so that the row stays where it is. */
  private final class Lookahead implements RowsAhead {
    private final List<SampleRow> rows = new ArrayList<>();
    private @Nullable CsvScanner further;
    private boolean ended;

    @Override
    public @Nullable SampleRow get(int index) throws IOException {
      if (further == null) {
        further =
            scanner(scanner.rest(text), LOOKAHEAD_BUFFER_SIZE, layout.dialect(), options, limits);
      }
      boolean afterBlank = false;
      while (rows.size() <= index && !ended) {
        ended = !advance(further);
        if (!ended && !isComment(further)) {
          boolean blank = isBlank(further);
          if (!blank) {
            rows.add(judged(further, scanner.lastLine() + further.firstLine(), afterBlank));
          }
          afterBlank = blank;
        }
      }
      return index < rows.size() ? rows.get(index) : null;
    }

    /** A row past a limit is refused when the reader reaches it, with its own line. */
    private boolean advance(CsvScanner source) throws IOException {
      try {
        return source.next();
      } catch (DataException overLimit) {
        rows.add(new SampleRow(Long.MAX_VALUE, List.of(""), Set.of(Trait.BROKEN)));
        return false;
      }
    }

    void close() throws IOException {
      if (further != null) {
        further.close();
        further = null;
        rows.clear();
        ended = false;
      }
    }
  }
}
