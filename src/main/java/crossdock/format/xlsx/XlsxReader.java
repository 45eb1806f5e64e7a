package crossdock.format.xlsx;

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
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One pass over the records of some sheets' tables. */
final class XlsxReader implements RecordReader {
  private final Workbook book;
  private final Iterator<SheetTable> tables;
  private final boolean typed;
  private final Reading reading;
  private final Archive archive;
  private final Shapes shapes = new Shapes();
  private @Nullable Pass pass;

  /** The value that merged cells give a column, down to a row. */
  private record Cover(Value value, int bottom) {}

  XlsxReader(Workbook book, List<SheetTable> tables, boolean typed, Reading reading)
      throws IOException {
    this.book = book;
    this.tables = tables.iterator();
    this.typed = typed;
    this.reading = reading;
    this.archive = new Archive(book.input(), reading.limits());
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    while (pass != null || tables.hasNext()) {
      pass = pass == null ? new Pass(tables.next()) : pass;
      Row row = pass.nextRow();
      if (row == null) {
        pass.rows.close();
        pass = null;
      } else if (row.number() >= pass.table.firstRow()) {
        return pass.record(row);
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    try (archive) {
      if (pass != null) {
        pass.rows.close();
      }
    }
  }

  /** The sheet in hand. */
  private final class Pass {
    private final SheetTable table;
    private final SheetRows rows;
    private final Deque<Merge> merges;
    private final @Nullable Cover[] covers;
    private final boolean fillsBlankRows =
        reading.options().get(XlsxFormat.MERGED) == XlsxFormat.Merged.ALL;
    private @Nullable Row ahead;
    private boolean ended;
    private int reached;
    private int lastCovered;

    Pass(SheetTable table) {
      this.table = table;
      this.merges = new ArrayDeque<>(table.merges());
      this.covers = new Cover[table.columns().size()];
      this.rows = new SheetRows(book, archive, table.sheet(), reading, range -> {});
    }

    /** The next row with values: its own, or with merged=all those of the cells that cover it. */
    @Nullable Row nextRow() throws IOException {
      if (ahead == null && !ended) {
        ahead = rows.next();
        ended = ahead == null;
      }
      Row row = ahead;
      if (fillsBlankRows && reached < lastCovered && (row == null || row.number() > reached + 1)) {
        return new Row(++reached);
      }
      ahead = null;
      reached = row == null ? reached : row.number();
      return row;
    }

    DataRecord record(Row row) {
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
      DataRecord record =
          DataRecord.of(shape, values, new Position.InSheet(sheet, row.number(), ""));
      return typed ? record.withType(sheet) : record;
    }

    private void startMerges(Row row) {
      while (!merges.isEmpty() && merges.element().top() <= row.number()) {
        Merge merge = merges.remove();
        if (merge.top() == row.number() && !row.text(merge.left()).isEmpty()) {
          lastCovered = Math.max(lastCovered, Math.min(merge.bottom(), CellReferences.MOST_ROWS));
          int end = Math.min(covers.length, merge.right() + 1 - table.left());
          Arrays.fill(
              covers,
              merge.left() - table.left(),
              end,
              new Cover(row.cell(merge.left()), merge.bottom()));
        }
      }
    }
  }
}
