package crossdock.format.sheet;

import crossdock.format.Reading;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.Shape;
import crossdock.record.Shapes;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One pass over the records of a sheet's table. */
final class SheetReader implements RecordReader {
  private final SheetTable table;
  private final SheetCursor rows;
  private final Deque<Merge> merges;
  private final @Nullable Cover[] covers;
  private final boolean fillsBlankRows;
  private final Shapes shapes = new Shapes();
  private int reached;
  private int lastCovered;

  /** The value that merged cells give a column, down to a row. */
  private record Cover(Value value, int bottom) {}

  SheetReader(Workbook book, SheetTable table, Reading reading) throws IOException {
    this.table = table;
    this.merges = new ArrayDeque<>(table.merges());
    this.covers = new Cover[table.columns().size()];
    this.fillsBlankRows = reading.options().get(SheetOptions.MERGED) == SheetOptions.Merged.ALL;
    this.rows = new SheetCursor(book, table.sheet(), reading);
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    for (SheetRow row = nextRow();
        row != null && row.number() <= table.lastRow();
        row = nextRow()) {
      if (row.number() >= table.firstRow() && !table.passedOver().get(row.number())) {
        return record(row);
      }
    }
    return null;
  }

  /** The next row with values: its own, or with merged=all those of the cells that cover it. */
  private @Nullable SheetRow nextRow() throws IOException {
    SheetRow row = rows.peek(0);
    if (fillsBlankRows && reached < lastCovered && (row == null || row.number() > reached + 1)) {
      return new SheetRow(++reached, false, false);
    }
    reached = row == null ? reached : row.number();
    return rows.next();
  }

  private DataRecord record(SheetRow row) {
    String sheet = table.sheet().name();
    Shape columns = table.columns();
    startMerges(row);
    Map.Entry<Integer, DataException> fault = row.firstFault();
    if (fault != null) {
      throw fault
          .getValue()
          .inField(columns.name(fault.getKey() - table.left()))
          .at(new Position.InSheet(sheet, row.number(), CellReferences.letters(fault.getKey())))
          .skippable();
    }
    List<Value> values = new ArrayList<>(columns.size());
    List<String> names = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Value own = row.cell(table.left() + i);
      Cover cover = covers[i];
      if (!row.lacks(table.left() + i)) {
        values.add(
            own == NullValue.NULL && cover != null && cover.bottom() >= row.number()
                ? cover.value()
                : own);
        names.add(columns.name(i));
      }
    }
    Shape shape = names.size() == columns.size() ? columns : shapes.of(names);
    return DataRecord.of(shape, values, new Position.InSheet(sheet, row.number(), ""));
  }

  private void startMerges(SheetRow row) {
    while (!merges.isEmpty() && merges.element().top() <= row.number()) {
      Merge merge = merges.remove();
      int start = merge.left() - table.left();
      if (merge.top() == row.number()
          && start >= 0
          && start < covers.length
          && !row.text(merge.left()).isEmpty()) {
        lastCovered = Math.max(lastCovered, Math.min(merge.bottom(), CellReferences.MOST_ROWS));
        int end = Math.max(start, Math.min(covers.length, merge.right() + 1 - table.left()));
        Arrays.fill(covers, start, end, new Cover(row.cell(merge.left()), merge.bottom()));
      }
    }
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
