package crossdock.format.xlsx;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.sheet.CellReferences;
import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.Mark;
import crossdock.format.sheet.Merge;
import crossdock.format.sheet.SharedTexts;
import crossdock.format.sheet.SheetCells;
import crossdock.format.sheet.SheetRow;
import crossdock.format.sheet.Workbook;
import crossdock.format.sheet.XmlPartReader;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a sheet's part. */
final class XlsxRows implements Workbook.Rows {
  private final XlsxWorkbook book;

  private final XmlPartReader part;
  private final SheetCells cells;
  private final SharedTexts.Lookup texts;
  private int number;

  XlsxRows(XlsxWorkbook book, XmlPartReader part, SheetCells cells) {
    this.book = book;

    this.part = part;
    this.cells = cells;
    this.texts = book.texts().new Lookup();
  }

  @Override
  public @Nullable SheetRow next() throws IOException {
    while (part.nextElement()) {
      if (part.element().equals("row")) {
        return readRow();
      } else if (part.element().equals("mergeCell")) {
        Merge.parse(part.attribute("ref")).ifPresent(cells::noteMerge);
      } else if (part.element().equals("col") && part.flag("hidden")) {
        cells.noteHiddenColumns(part.number("min", 0) - 1, part.number("max", 0) - 1);
      } else if (part.element().equals("pane") && part.attribute("state").startsWith("frozen")) {
        cells.noteFrozenRows(
            part.attribute("ySplit").matches("\\d{1,7}") ? part.number("ySplit", 0) : 0);
      }
    }
    return null;
  }

  private SheetRow readRow() throws IOException {
    int given = part.number("r", number + 1);
    if (given <= number || given == Integer.MAX_VALUE) {
      throw part.damaged();
    }
    number = given;
    SheetRow row = cells.newRow(number, part.flag("hidden"));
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

  /** What a cell's element holds. */
  private record Stored(String type, @Nullable String text, boolean computed) {}

  private void readCell(SheetRow row, int column) throws IOException {
    int styleNumber = part.number("s", 0);
    CellStyle style =
        styleNumber >= 0 && styleNumber < book.styles().size()
            ? book.styles().get(styleNumber)
            : CellStyle.PLAIN;
    Stored stored = readStored();
    if (stored.computed()
        && stored.text() != null
        && book.contents().stale()
        && !stored.text().isEmpty()) {
      cells.noteStaleResult(stored.text().matches("0(?:\\.0*)?"));
    }
    cells.put(row, column, style.mark(), () -> value(stored, style));
  }

  private Stored readStored() {
    String type = part.attribute("t");
    String text = null;
    boolean computed = false;
    while (part.nextChild()) {
      switch (part.element()) {
        case "v" -> text = isText(type) ? Escapes.decode(part.text()) : part.text().strip();
        case "is" -> {
          text = Escapes.decode(part.textOfRuns());
          type = "inlineStr";
        }
        default -> {
          computed |= part.element().equals("f");
          part.skip();
        }
      }
    }
    return new Stored(type, text, computed);
  }

  private static boolean isText(String type) {
    return type.equals("str") || type.equals("inlineStr");
  }

  private Value value(Stored stored, CellStyle style) throws IOException {
    String text = stored.text();
    if (text == null || (text.isEmpty() && !isText(stored.type()))) {
      return SheetCells.nothing(stored.computed());
    }
    return switch (stored.type()) {
      case "str", "inlineStr" -> marked(TextValue.of(text), style.mark());
      case "s" -> marked(shared(text), style.mark());
      case "b" -> SheetCells.flag(text);
      case "e" -> cells.error(text);
      case "d" -> SheetCells.moment(text, style);
      default -> cells.number(text, style, stored.computed(), book.contents().serials());
    };
  }

  private TextValue shared(String index) throws IOException {
    TextValue text;
    try {
      text = texts.get(Integer.parseInt(index));
    } catch (NumberFormatException e) {
      text = null;
    }
    if (text == null) {
      throw SheetCells.damaged(index);
    }
    return text;
  }

  private static Value marked(TextValue text, Mark mark) {
    if (mark == Mark.EXACT) {
      return requireNonNullElse(ExactNumber.parse(text.text()), Moments.ifSpelled(text));
    }
    if (mark == Mark.FLOAT && text.text().matches("NaN|-?Infinity|-?\\d\\.\\d+(?:E-?\\d+)?")) {
      return new FloatValue(Double.parseDouble(text.text()));
    }
    return text;
  }

  @Override
  public void close() throws IOException {
    try (part) {
      texts.close();
    }
  }
}
