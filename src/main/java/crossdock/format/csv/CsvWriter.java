package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Options;
import crossdock.format.Writing;
import crossdock.format.csv.CsvDialect.Trim;
import crossdock.format.csv.CsvOptions.LineEnd;
import crossdock.format.table.FlatTable;
import crossdock.format.table.RowScreen;
import crossdock.format.table.SampleRow;
import crossdock.format.table.TableBody;
import crossdock.format.text.TextOutput;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.RecordWriter;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Utf8Buffer;
import crossdock.record.Value;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes records as a delimited table that reads back unaided. */
final class CsvWriter implements RecordWriter {

  private static final int NO_CELL = -1;
  private static final int ALL_CELLS = -2;
  private static final Pattern FORMULA =
      Pattern.compile("(?![+-]?[\\d.,]++(?:[eE][+-]?\\d++)?\\z)(?:[\t\r]|\\s*+[=+\\-@])");

  private final Writing writing;
  private final CsvDialect dialect;
  private final FlatTable table;
  private final TextOutput out;
  private final Utf8Buffer buffer = new Utf8Buffer();
  private final CsvPrinter printer;
  private final boolean excel;
  private final boolean bareIsNull;
  private final boolean checksAllText;
  private final TableBody body;

  /** Where each cell of the row starts in the buffer, and where the row's last ends. */
  private final int[] starts;

  private long formulas;
  private int headerLength;

  /** While the header is held back, the number of rows in the buffer; after that, -1. */
  private long rowsHeld = -1;

  CsvWriter(Writing writing, Delimiter usual, FlatTable table) throws IOException {
    Options options = writing.options();
    this.writing = writing;
    this.dialect = dialect(options, usual);
    this.excel = options.get(CsvOptions.EXCEL);
    this.bareIsNull = options.get(CsvOptions.NULLS) == CsvOptions.Nulls.UNQUOTED;
    if (bareIsNull && dialect.quote() == CsvDialect.Quote.NONE) {
      throw new UsageException("nulls=unquoted needs quotes, to tell empty text from null");
    }
    this.table = table;
    int width = table.columns().size();
    SampleRow names = new SampleRow(1, table.columns().names(), Set.of());
    this.body =
        new TableBody(
            options.get(CsvOptions.WRITTEN_HEADER) ? List.of(names) : List.of(),
            width,
            Long.MAX_VALUE,
            CsvOptions.NONE,
            "line");
    this.starts = new int[width + 1];
    boolean unicode = options.get(TextOutput.CHARSET).name().startsWith("UTF-");
    this.out = TextOutput.of(writing, options.given(TextOutput.BOM).orElse(excel && unicode));
    this.checksAllText = !out.charset().equals(UTF_8);
    String lineEnd =
        switch (options.given(CsvOptions.LINE_END).orElse(excel ? LineEnd.CRLF : LineEnd.LF)) {
          case LF -> "\n";
          case CRLF -> "\r\n";
          case CR -> "\r";
        };
    // In a lone column, any of the common delimiters would be taken for the table's own.
    this.printer =
        new CsvPrinter(buffer, dialect, lineEnd, table.columns().size() == 1 ? ",;\t|" : "");
    if (options.get(CsvOptions.WRITTEN_HEADER) && table.columns().size() > 0) {
      printHeader(false);
      headerLength = buffer.length();
      if (DelimiterChoice.COMMON.stream().map(CsvDialect::standard).anyMatch(dialect::equals)) {
        rowsHeld = 1;
      }
    }
  }

  private static CsvDialect dialect(Options options, Delimiter usual) {
    Delimiter delimiter = options.get(CsvOptions.writtenDelimiter(usual));
    CsvDialect.Quote quote = options.get(CsvOptions.WRITTEN_QUOTE);
    if (delimiter.run()
        || delimiter.text().isEmpty()
        || delimiter.text().indexOf(quote.code()) >= 0) {
      throw new UsageException("a table cannot be written with delimiter=" + delimiter.spelled());
    }
    return new CsvDialect(delimiter, quote, options.get(CsvOptions.WRITTEN_ESCAPE), Trim.NONE);
  }

  @Override
  public void write(DataRecord record) throws IOException {
    DataRecord row = table.row(record);
    long defused = formulas;
    print(row, NO_CELL);
    int marked = cellToMark(row);
    if (marked != NO_CELL) {
      buffer.cutTo(starts[0]);
      formulas = defused;
      print(row, marked);
    }
    if (rowsHeld < 0 ? buffer.isFull() : DialectScore.isEnough(buffer.length(), ++rowsHeld)) {
      drain();
    }
  }

  /**
   * A reader takes a row that has a cell in needless quotes for a record. This gives such a cell,
   * if the row that was just printed might else pass for a header, a rule, a footer or several
   * rows.
   */
  private int cellToMark(DataRecord row) {
    RowScreen screen = body.screenFor(0);
    boolean lineBreaks = printer.takeLineBreaks();
    if (dialect.quote() == CsvDialect.Quote.NONE
        || (screen != null && !lineBreaks && passes(screen))) {
      return NO_CELL;
    }
    List<String> cells = row.values().stream().map(CsvWriter::text).toList();
    boolean mistaken = body.mayBeMistaken(new SampleRow(0, cells, Set.of()));
    String delimiter = dialect.delimiter().text();
    List<Integer> bare =
        IntStream.range(0, cells.size())
            .filter(i -> end(i) == starts[i] || buffer.byteAt(starts[i]) != dialect.quote().code())
            .boxed()
            .toList();
    boolean marks = mistaken && bare.size() >= Math.min(2, cells.size());
    if (marks
        || (lineBreaks
            && BrokenRecords.isSwallowedRows(
                String.join(delimiter, cells), dialect, body.columns(), cells.size()))) {
      return bare.stream()
          .filter(i -> !cells.get(i).isEmpty())
          .findFirst()
          .orElse(bare.isEmpty() || bareIsNull ? NO_CELL : bare.get(0));
    }
    return NO_CELL;
  }

  /** As {@link CsvCells#passes}, for the row that was just printed. */
  private boolean passes(RowScreen screen) {
    byte[] bytes = buffer.array();
    int figures = screen.figureColumn();
    return (figures < 0 || RowScreen.clearsFigure(bytes, starts[figures], end(figures)))
        && clears(screen, 0, bytes)
        && (starts.length < 3 || clears(screen, 1, bytes));
  }

  private boolean clears(RowScreen screen, int column, byte[] bytes) {
    int quote =
        end(column) > starts[column] && bytes[starts[column]] == dialect.quote().code() ? 1 : 0;
    return screen.clearsLeading(column, bytes, starts[column] + quote, end(column) - quote);
  }

  private int end(int column) {
    return starts[column + 1] - printer.delimiterLength();
  }

  /** Before the first bytes leave, it quotes the header if detection would doubt it otherwise. */
  private void drain() throws IOException {
    if (rowsHeld < 0) {
      buffer.drainTo(out);
      return;
    }
    rowsHeld = -1;
    byte[] start = buffer.drain();
    if (CsvRecognition.readsBack(start, dialect, table.columns().names())) {
      out.write(start);
      return;
    }
    long counted = formulas;
    printHeader(true);
    formulas = counted;
    buffer.drainTo(out);
    out.write(start, headerLength, start.length - headerLength);
  }

  private void printHeader(boolean allQuoted) {
    List<TextValue> names = table.columns().names().stream().map(TextValue::of).toList();
    print(DataRecord.of(table.columns(), names), allQuoted ? ALL_CELLS : NO_CELL);
  }

  /** Prints a row, with quotes forced on one cell, on all, or on none. */
  private void print(DataRecord row, int quoted) {
    boolean unchanged = quoted == NO_CELL && !excel && !checksAllText;
    for (int i = 0; i < row.size(); i++) {
      if (i > 0) {
        printer.delimiter();
      }
      starts[i] = buffer.length();
      if (!unchanged || !printer.plainCell(row, i, i > 0 && !bareIsNull)) {
        print(row, i, quoted == ALL_CELLS || quoted == i);
      }
    }
    starts[row.size()] = buffer.length() + printer.delimiterLength();
    printer.endRow();
  }

  private void print(DataRecord row, int column, boolean quoted) {
    Value value = row.value(column);
    if (bareIsNull && value == NullValue.NULL) {
      return;
    }
    String text = excel && value instanceof TextValue ? defused(text(value)) : text(value);
    boolean forced =
        quoted
            || (text.isEmpty() ? bareIsNull : opensOddly(text))
            || (column == 0 && wouldBePassedOver(text, row));
    try {
      out.check(text);
      printer.cell(text, forced);
    } catch (DataException e) {
      throw e.inField(row.name(column));
    }
  }

  private static String text(Value value) {
    if (value instanceof TextValue text) {
      return text.text();
    }
    return value instanceof Scalar scalar ? scalar.text() : "";
  }

  private String defused(String text) {
    if (!FORMULA.matcher(text).lookingAt()) {
      return text;
    }
    formulas++;
    return "'" + text;
  }

  /** Whether the cell's first character would be taken for a quote or a file's mark. */
  static boolean opensOddly(String text) {
    return "'\uFEFF\u001A\0".indexOf(text.charAt(0)) >= 0;
  }

  private boolean wouldBePassedOver(String first, DataRecord row) {
    if (!first.isEmpty() && first.charAt(0) > ' ') {
      return first.charAt(0) == '#'
          && (row.size() == 1 || dialect.delimiter().text().startsWith(" "));
    }
    return row.values().stream().allMatch(value -> text(value).trim().isEmpty());
  }

  @Override
  public void finish() throws IOException {
    drain();
    out.close();
    if (formulas > 0) {
      writing
          .findings()
          .remark("put ' before " + Messages.count(formulas, "cell") + " that Excel would run");
    }
  }
}
