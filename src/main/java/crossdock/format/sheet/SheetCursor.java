package crossdock.format.sheet;

import crossdock.format.LineTally;
import crossdock.format.Reading;
import crossdock.format.table.RowsAhead;
import crossdock.format.table.SampleRow.Trait;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a sheet that are not blank, which can look at those ahead. */
final class SheetCursor implements Closeable {
  private final Workbook.Sheet sheet;
  private final SheetCells cells;
  private final Workbook.Rows rows;
  private final List<SheetRow> ahead = new ArrayList<>();
  private final LineTally spaces = new LineTally("row");
  private boolean ended;
  private boolean ownWriting;
  private int reached;

  SheetCursor(Workbook book, Workbook.Sheet sheet, Reading reading) throws IOException {
    this.sheet = sheet;
    this.cells = new SheetCells(reading);
    this.rows = book.open(sheet, cells);
  }

  SheetCells cells() {
    return cells;
  }

  /** The rows that had only spaces, and so were blank. */
  LineTally spaces() {
    return spaces;
  }

  /** The row so many after the next, or null beyond the last. */
  @Nullable SheetRow peek(int index) throws IOException {
    while (ahead.size() <= index && !ended) {
      SheetRow row = read();
      ended = row == null;
      if (row != null) {
        // Crossdock's own rows follow its header without a gap, and spaces in them are values.
        ownWriting = row.has(Mark.HEADER) || (ownWriting && row.number() == reached + 1);
        reached = row.number();
        if (!row.isBlank() || (ownWriting && row.hasSpaces())) {
          ahead.add(row);
        } else if (row.hasSpaces()) {
          spaces.add(row.number());
        }
      }
    }
    return index < ahead.size() ? ahead.get(index) : null;
  }

  private @Nullable SheetRow read() throws IOException {
    try {
      return rows.next();
    } catch (DataException e) {
      throw e.at(new Position.InSheet(sheet.name(), reached + 1L, ""));
    }
  }

  @Nullable SheetRow next() throws IOException {
    return peek(0) == null ? null : ahead.remove(0);
  }

  /** The rows after one that was just taken, as text in these columns. */
  RowsAhead below(SheetRow row, int left, int width) {
    return index -> {
      SheetRow further = peek(index);
      if (further == null) {
        return null;
      }
      boolean gap = further.number() > (index == 0 ? row : ahead.get(index - 1)).number() + 1;
      return further.asText(left, width, gap ? Set.of(Trait.AFTER_BLANK) : Set.of());
    };
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
