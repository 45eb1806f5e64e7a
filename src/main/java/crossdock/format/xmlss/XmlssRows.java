package crossdock.format.xmlss;

import crossdock.format.sheet.CellReferences;
import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.CellStyle.Shows;
import crossdock.format.sheet.Mark;
import crossdock.format.sheet.Merge;
import crossdock.format.sheet.Serials;
import crossdock.format.sheet.SheetCells;
import crossdock.format.sheet.SheetRow;
import crossdock.format.sheet.Workbook;
import crossdock.format.sheet.XmlPartReader;
import crossdock.record.TextValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a sheet. A row or cell has an index only where it follows a gap. */
final class XmlssRows implements Workbook.Rows {
  /** A time of day is stored as a moment of this day. */
  private static final LocalDateTime DAY_ZERO = LocalDate.of(1899, 12, 31).atStartOfDay();

  private static final double MILLIS_IN_A_DAY = 86_400_000;
  private static final CellStyle CLOCK = CellStyle.of("h");

  private final XmlssWorkbook book;
  private final XmlPartReader part;
  private final SheetCells cells;
  private final List<String> columnStyles = new ArrayList<>();
  private int depth = 1;
  private int number;

  /** The part must stand at the sheet's start tag. */
  XmlssRows(XmlssWorkbook book, XmlPartReader part, SheetCells cells) {
    this.book = book;
    this.part = part;
    this.cells = cells;
  }

  @Override
  public @Nullable SheetRow next() throws IOException {
    while (depth > 0) {
      if (!part.nextChild()) {
        depth--;
      } else if (part.element().equals("Table")) {
        depth++;
      } else if (part.element().equals("Row")) {
        return readRow();
      } else {
        if (part.element().equals("Column")) {
          readColumns();
        }
        part.skip();
      }
    }
    return null;
  }

  /** The attribute's number, which must lie within these bounds, or else the least. */
  private int within(String attribute, int least, int most) {
    int given = part.number(attribute, least);
    if (given < least || given > most) {
      throw part.damaged();
    }
    return given;
  }

  private void readColumns() {
    int first = within("Index", columnStyles.size() + 1, CellReferences.MOST_COLUMNS) - 1;
    int count = within("Span", 0, CellReferences.MOST_COLUMNS) + 1;
    columnStyles.addAll(Collections.nCopies(first - columnStyles.size(), ""));
    columnStyles.addAll(Collections.nCopies(count, part.attribute("StyleID")));
    if (part.flag("Hidden")) {
      cells.noteHiddenColumns(first, first + count - 1);
    }
  }

  private SheetRow readRow() throws IOException {
    SheetRow row =
        cells.newRow(within("Index", number + 1, Integer.MAX_VALUE / 2), part.flag("Hidden"));
    number = row.number() + within("Span", 0, CellReferences.MOST_ROWS);
    String rowStyle = part.attribute("StyleID");
    for (int next = 0; part.nextChild(); ) {
      if (!part.element().equals("Cell")) {
        part.skip();
        continue;
      }
      int column = within("Index", next + 1, CellReferences.MOST_COLUMNS) - 1;
      int across = within("MergeAcross", 0, CellReferences.MOST_COLUMNS);
      int down = within("MergeDown", 0, CellReferences.MOST_ROWS);
      if (across > 0 || down > 0) {
        cells.noteMerge(new Merge(row.number(), column, row.number() + down, column + across));
      }
      String own = part.attribute("StyleID").isEmpty() ? rowStyle : part.attribute("StyleID");
      readCell(
          row,
          column,
          book.style(
              own.isEmpty() && column < columnStyles.size() ? columnStyles.get(column) : own));
      next = column + across + 1;
    }
    return row;
  }

  private void readCell(SheetRow row, int column, CellStyle style) throws IOException {
    boolean computed = !part.attribute("Formula").isEmpty();
    SheetCells.Content content = () -> SheetCells.nothing(computed);
    while (part.nextChild()) {
      if (part.element().equals("Data")) {
        String type = part.attribute("Type");
        String stored = part.text(markup -> null);
        content = () -> value(type, stored, style, computed);
      } else {
        part.skip();
      }
    }
    cells.put(row, column, Mark.NONE, content);
  }

  private Value value(String type, String stored, CellStyle style, boolean computed) {
    if (stored.isBlank() && type.matches("Number|DateTime|Boolean")) {
      return SheetCells.nothing(computed);
    }
    return switch (type) {
      case "Number" -> cells.number(stored.strip(), style, computed, book.serials());
      case "DateTime" -> moment(stored.strip(), style);
      case "Boolean" -> SheetCells.flag(stored.strip());
      case "Error" -> cells.error(stored);
      default -> TextValue.of(stored);
    };
  }

  private Value moment(String stored, CellStyle style) {
    if (SheetCells.moment(stored, CellStyle.PLAIN) instanceof TimestampValue moment) {
      double days = ChronoUnit.MILLIS.between(DAY_ZERO, moment.value()) / MILLIS_IN_A_DAY;
      boolean elapsed = style.shows() == Shows.DURATION;
      if (elapsed || (days >= 0 && days < 1)) {
        // Excel counts a 29 February 1900.
        return cells.number(
            Double.toString(days < 60 ? days : days + 1),
            elapsed ? style : CLOCK,
            false,
            Serials.FROM_1900);
      }
    }
    return SheetCells.moment(stored, style);
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
