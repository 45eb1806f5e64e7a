package crossdock.format.xlsx;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Reading;
import crossdock.format.document.RecordGauge;
import crossdock.format.xlsx.CellStyle.Shows;
import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.TextValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.io.Closeable;
import java.io.IOException;
import java.time.LocalTime;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a sheet that are not blank. */
final class SheetRows implements Closeable {
  private final Workbook book;
  private final String sheet;
  private final Reading reading;
  private final XlsxPartReader part;
  private final SharedTexts.Lookup texts;
  private final RecordGauge gauge;
  private final Consumer<String> merges;
  private int number;
  private int frozenRows;
  private long errorCells;

  /** The ranges of merged cells, which follow the last row, are given to {@code merges}. */
  SheetRows(
      Workbook book,
      Archive archive,
      Workbook.Sheet sheet,
      Reading reading,
      Consumer<String> merges) {
    this.book = book;
    this.sheet = sheet.name();
    this.reading = reading;
    this.merges = merges;
    this.gauge = new RecordGauge(reading.limits());
    this.texts = book.texts().new Lookup();
    this.part = archive.open(sheet.part());
  }

  /** Null after the last, and then it must not be called again. */
  @Nullable Row next() throws IOException {
    try {
      while (part.nextElement()) {
        if (part.element().equals("row")) {
          Row row = readRow();
          if (!row.isBlank()) {
            return row;
          }
        } else if (part.element().equals("mergeCell")) {
          merges.accept(part.attribute("ref"));
        } else if (part.element().equals("pane") && part.attribute("state").startsWith("frozen")) {
          frozenRows = part.attribute("ySplit").matches("\\d{1,7}") ? part.number("ySplit", 0) : 0;
        }
      }
      return null;
    } catch (DataException e) {
      throw e.at(new Position.InSheet(sheet, Math.max(1, number), ""));
    }
  }

  private Row readRow() throws IOException {
    int given = part.number("r", number + 1);
    if (given <= number) {
      throw part.damaged();
    }
    number = given;
    Row row = new Row(number);
    gauge.startRecord();
    int column = -1;
    while (part.nextChild()) {
      if (!part.element().equals("c")) {
        part.skip();
        continue;
      }
      String reference = part.attribute("r");
      column = reference.isEmpty() ? column + 1 : CellReferences.column(reference);
      if (column < 0
          || column >= CellReferences.MOST_COLUMNS
          || row.cell(column) != NullValue.NULL) {
        throw part.damaged();
      }
      readCell(row, column);
    }
    return row;
  }

  private void readCell(Row row, int column) throws IOException {
    String type = part.attribute("t");
    int styleNumber = part.number("s", 0);
    CellStyle style =
        styleNumber >= 0 && styleNumber < book.styles().size()
            ? book.styles().get(styleNumber)
            : CellStyle.PLAIN;
    String stored = null;
    boolean computed = false;
    while (part.nextChild()) {
      switch (part.element()) {
        case "v" ->
            stored =
                type.equals("str") || type.equals("inlineStr")
                    ? Escapes.decode(part.text())
                    : part.text().strip();
        case "is" -> {
          stored = part.richText();
          type = "inlineStr";
        }
        default -> {
          computed |= part.element().equals("f");
          part.skip();
        }
      }
    }
    Value value;
    try {
      value = value(type, stored, style, computed);
    } catch (DataException e) {
      row.refuse(column, e);
      return;
    }
    if (value instanceof TextValue text) {
      gauge.addValue(text);
    }
    row.set(column, value, style.mark());
  }

  private Value value(String type, @Nullable String stored, CellStyle style, boolean computed)
      throws IOException {
    boolean text = type.equals("str") || type.equals("inlineStr");
    if (stored == null || (stored.isEmpty() && !text)) {
      if (computed) {
        throw new DataException("the formula was saved without its result")
            .advise("open the workbook in a spreadsheet, and save it");
      }
      return NullValue.NULL;
    }
    Value value =
        switch (type) {
          case "str", "inlineStr" -> marked(TextValue.of(stored), style.mark());
          case "s" -> marked(shared(stored), style.mark());
          case "b" ->
              stored.matches("(?i)[01]|true|false")
                  ? BooleanValue.of(stored.matches("(?i)1|true"))
                  : null;
          case "e" -> error(stored);
          case "d" -> isoMoment(stored, style.shows());
          default -> number(stored, style, computed);
        };
    if (value == null) {
      throw new DataException(
              "the cell is damaged: its type does not allow " + Messages.quote(stored))
          .advise("type it again");
    }
    return value;
  }

  private @Nullable TextValue shared(String index) throws IOException {
    try {
      return texts.get(Integer.parseInt(index));
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private static @Nullable Value marked(@Nullable TextValue text, Mark mark) {
    if (text != null && mark == Mark.EXACT) {
      return requireNonNullElse(ExactNumber.parse(text.text()), Moments.ifSpelled(text));
    }
    if (text != null
        && mark == Mark.FLOAT
        && text.text().matches("NaN|-?Infinity|-?\\d\\.\\d+(?:E-?\\d+)?")) {
      return new FloatValue(Double.parseDouble(text.text()));
    }
    return text;
  }

  private Value error(String code) {
    errorCells++;
    return switch (reading.options().get(XlsxFormat.ERRORS)) {
      case TEXT -> TextValue.of(code);
      case NULL -> NullValue.NULL;
      case REFUSE ->
          throw new DataException("the cell shows the error " + Messages.quote(code))
              .advise("correct it, or use --in errors=text or null");
    };
  }

  private static @Nullable Value isoMoment(String stored, Shows shows) {
    Value moment = Moments.ifSpelled(TextValue.of(stored.replaceFirst("Z$", "")));
    if (moment instanceof TimestampValue timestamp
        && shows == Shows.DATE
        && timestamp.value().toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return new DateValue(timestamp.value().toLocalDate());
    }
    return moment;
  }

  private @Nullable Value number(String stored, CellStyle style, boolean computed) {
    ExactNumber typed = Numbers.typed(stored, computed);
    if (typed == null) {
      return null;
    }
    if (style.shows() == Shows.CODE) {
      String digits = typed.text();
      return digits.matches("\\d+")
          ? TextValue.of("0".repeat(Math.max(0, style.digits() - digits.length())) + digits)
          : typed;
    }
    if (style.shows() != Shows.NUMBER) {
      return requireNonNullElse(
          book.serials().moment(Double.parseDouble(stored), style.shows()), typed);
    }
    return switch (style.mark()) {
      case FLOAT -> new FloatValue(Double.parseDouble(stored));
      case EXACT -> Numbers.padded(typed, style.digits());
      default -> typed;
    };
  }

  /** The number of rows that stay in view when the sheet is scrolled. */
  int frozenRows() {
    return frozenRows;
  }

  long errorCells() {
    return errorCells;
  }

  @Override
  public void close() throws IOException {
    try (part) {
      texts.close();
    }
  }
}
