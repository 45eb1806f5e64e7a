package crossdock.format.xls;

import crossdock.format.sheet.CellReferences;
import crossdock.format.sheet.CellStyle;
import crossdock.format.sheet.Mark;
import crossdock.format.sheet.Merge;
import crossdock.format.sheet.SharedTexts;
import crossdock.format.sheet.SheetCells;
import crossdock.format.sheet.SheetRow;
import crossdock.format.sheet.Workbook;
import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.ColumnInfoRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.PaneRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.WindowTwoRecord;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a sheet. Cells may be stored out of order, so some are held back. */
final class XlsRows implements Workbook.Rows {
  private static final int MOST_CELLS_HELD = 50_000;
  private static final int MOST_CHARACTERS_HELD = 1 << 22;

  /** Text with its own formatting, which Excel 97 reads but does not write. */
  private static final short RICH_LABEL = 0x00D6;

  private final XlsWorkbook book;
  private final List<CellStyle> styles;
  private final BiffStream stream;
  private final SheetCells cells;
  private final SharedTexts.Lookup texts;
  private final TreeMap<Integer, Map<Integer, SheetCells.Content>> held = new TreeMap<>();
  private final BitSet hiddenRows = new BitSet();
  private int cellsHeld;
  private long charactersHeld;
  private int lastGiven = -1;

  /** How many parts are open: the sheet, and a chart in it. */
  private int depth;

  private boolean ended;
  private boolean frozen;

  /** A formula whose text comes in a later record. */
  private @Nullable FormulaRecord awaitingText;

  XlsRows(XlsWorkbook book, BiffStream stream, SheetCells cells) {
    this.book = book;
    this.styles = book.styles();
    this.stream = stream;
    this.cells = cells;
    this.texts = book.texts().new Lookup();
  }

  @Override
  public @Nullable SheetRow next() throws IOException {
    while (!ended
        && (held.size() < 2
            || (cellsHeld < MOST_CELLS_HELD && charactersHeld < MOST_CHARACTERS_HELD))) {
      ended = BiffStream.guarded(this::readRecord);
    }
    Map.Entry<Integer, Map<Integer, SheetCells.Content>> first = held.pollFirstEntry();
    if (first == null) {
      return null;
    }
    lastGiven = first.getKey();
    charactersHeld -= charactersHeld * first.getValue().size() / cellsHeld;
    cellsHeld -= first.getValue().size();
    SheetRow row = cells.newRow(lastGiven + 1, hiddenRows.get(lastGiven));
    for (Map.Entry<Integer, SheetCells.Content> cell : first.getValue().entrySet()) {
      cells.put(row, cell.getKey(), Mark.NONE, cell.getValue());
    }
    return row;
  }

  /** True at the end of the sheet. */
  private boolean readRecord() {
    short type = stream.next();
    if (type == BOFRecord.sid) {
      // The cells of a chart sheet are copies of others.
      depth +=
          depth > 0 || new BOFRecord(stream.content()).getType() != BOFRecord.TYPE_CHART ? 1 : -1;
    } else if (depth == 0) {
      throw BiffStream.damaged(null);
    } else if (type == EOFRecord.sid) {
      depth--;
    } else if (depth == 1) {
      readCell(type, stream.content());
    }
    return depth <= 0;
  }

  private void readCell(short type, RecordInputStream in) {
    switch (type) {
      case NumberRecord.sid -> {
        NumberRecord cell = new NumberRecord(in);
        hold(cell, number(cell.getValue(), cell.getXFIndex(), false));
      }
      case RKRecord.sid -> {
        RKRecord cell = new RKRecord(in);
        hold(cell, number(cell.getRKNumber(), cell.getXFIndex(), false));
      }
      case MulRKRecord.sid -> {
        MulRKRecord run = new MulRKRecord(in);
        for (int i = 0; i < run.getNumColumns(); i++) {
          hold(
              run.getRow(),
              run.getFirstColumn() + i,
              number(run.getRKNumberAt(i), run.getXFAt(i), false));
        }
      }
      case LabelSSTRecord.sid -> {
        LabelSSTRecord cell = new LabelSSTRecord(in);
        hold(cell, () -> shared(cell.getSSTIndex()));
      }
      case LabelRecord.sid -> {
        LabelRecord cell = new LabelRecord(in);
        hold(cell, text(cell.getValue()));
      }
      case RICH_LABEL -> {
        int row = in.readUShort();
        int column = in.readUShort();
        in.readShort();
        hold(row, column, text(in.readString()));
      }
      case BoolErrRecord.sid -> {
        BoolErrRecord cell = new BoolErrRecord(in);
        hold(
            cell,
            () ->
                cell.isBoolean()
                    ? BooleanValue.of(cell.getBooleanValue())
                    : error(cell.getErrorValue()));
      }
      case FormulaRecord.sid -> readFormula(new FormulaRecord(in));
      case StringRecord.sid -> {
        if (awaitingText != null) {
          hold(awaitingText, text(new StringRecord(in).getString()));
          awaitingText = null;
        }
      }
      default -> readLayout(type, in);
    }
  }

  private void readFormula(FormulaRecord cell) {
    if (cell.isCalcOnLoad()) {
      cells.noteStaleResult(cell.getCachedResultType() == CellType.NUMERIC && cell.getValue() == 0);
    }
    awaitingText = cell.hasCachedResultString() ? cell : null;
    hold(
        cell,
        switch (cell.getCachedResultType()) {
          case STRING -> cell.hasCachedResultString() ? () -> SheetCells.nothing(true) : text("");
          case BOOLEAN -> () -> BooleanValue.of(cell.getCachedBooleanValue());
          case ERROR -> () -> error(cell.getCachedErrorValue());
          default -> number(cell.getValue(), cell.getXFIndex(), true);
        });
  }

  private void readLayout(short type, RecordInputStream in) {
    switch (type) {
      case RowRecord.sid -> {
        RowRecord row = new RowRecord(in);
        hiddenRows.set(row.getRowNumber(), row.getZeroHeight());
      }
      case ColumnInfoRecord.sid -> {
        ColumnInfoRecord columns = new ColumnInfoRecord(in);
        if (columns.getHidden()) {
          cells.noteHiddenColumns(columns.getFirstColumn(), columns.getLastColumn());
        }
      }
      case MergeCellsRecord.sid -> {
        MergeCellsRecord merged = new MergeCellsRecord(in);
        for (int i = 0; i < merged.getNumAreas(); i++) {
          CellRangeAddress area = merged.getAreaAt(i);
          cells.noteMerge(
              new Merge(
                  area.getFirstRow() + 1,
                  area.getFirstColumn(),
                  area.getLastRow() + 1,
                  area.getLastColumn()));
        }
      }
      case WindowTwoRecord.sid -> frozen = new WindowTwoRecord(in).getFreezePanes();
      case PaneRecord.sid -> cells.noteFrozenRows(frozen ? new PaneRecord(in).getY() : 0);
      default -> {}
    }
  }

  private void hold(CellValueRecordInterface cell, SheetCells.Content content) {
    hold(cell.getRow(), cell.getColumn(), content);
  }

  /** A later record for a cell replaces an earlier one, as it does in Excel. */
  private void hold(int row, int column, SheetCells.Content content) {
    if (row < 0 || column < 0 || column >= CellReferences.MOST_COLUMNS) {
      throw BiffStream.damaged(null);
    }
    if (row <= lastGiven) {
      throw new DataException("the sheet stores its cells too far out of order to be streamed")
          .advise("open the workbook in a spreadsheet, and save it");
    }
    cellsHeld +=
        held.computeIfAbsent(row, key -> new TreeMap<>()).put(column, content) == null ? 1 : 0;
  }

  private SheetCells.Content number(double value, int styleNumber, boolean computed) {
    CellStyle style =
        styleNumber >= 0 && styleNumber < styles.size() ? styles.get(styleNumber) : CellStyle.PLAIN;
    return () -> cells.number(Double.toString(value), style, computed, book.serials());
  }

  private SheetCells.Content text(String text) {
    charactersHeld += text.length();
    return () -> TextValue.of(text);
  }

  private Value shared(int index) throws IOException {
    TextValue text = texts.get(index);
    if (text == null) {
      throw SheetCells.damaged(Integer.toString(index));
    }
    return text;
  }

  private Value error(int code) {
    return cells.error(
        FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#ERROR!");
  }

  @Override
  public void close() throws IOException {
    try (stream) {
      texts.close();
    }
  }
}
