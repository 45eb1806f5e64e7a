package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Options;
import crossdock.format.Writing;
import crossdock.format.csv.CsvDialect.Trim;
import crossdock.format.csv.CsvOptions.LineEnd;
import crossdock.format.table.FlatTable;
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
import java.util.regex.Pattern;

/** Writes records as a delimited table that reads back unaided. */
final class CsvWriter implements RecordWriter {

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
    print(table.row(record), false);
    if (rowsHeld < 0 ? buffer.isFull() : DialectScore.isEnough(buffer.length(), ++rowsHeld)) {
      drain();
    }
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
    print(DataRecord.of(table.columns(), names), allQuoted);
  }

  private void print(DataRecord row, boolean allQuoted) {
    boolean unchanged = !allQuoted && !excel && !checksAllText;
    for (int i = 0; i < row.size(); i++) {
      if (i > 0) {
        printer.delimiter();
      }
      if (!unchanged || !printer.plainCell(row, i, i > 0 && !bareIsNull)) {
        print(row, i, allQuoted);
      }
    }
    printer.endRow();
  }

  private void print(DataRecord row, int column, boolean allQuoted) {
    Value value = row.value(column);
    if (bareIsNull && value == NullValue.NULL) {
      return;
    }
    String text = excel && value instanceof TextValue ? defused(text(value)) : text(value);
    boolean forced =
        allQuoted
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

  /** Whether the cell's first character would be taken for a quote or a byte-order mark. */
  private static boolean opensOddly(String text) {
    return text.charAt(0) == '\'' || text.charAt(0) == '\uFEFF';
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
