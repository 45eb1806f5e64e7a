package crossdock.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.sheet.CellReferences;
import crossdock.format.sheet.Mark;
import crossdock.format.table.FlatTable;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.zip.ZipOutputStream;

/** Writes records as one sheet. Texts stand in their cells, so that none has to be remembered. */
final class SheetWriter {
  private static final int LONGEST_TEXT = 32_767;
  private static final int BUFFER_SIZE = 256 * 1024;

  private static final int NARROWEST = 9;
  private static final int WIDEST = 60;

  private final FlatTable table;
  private final ZipOutputStream zip;
  private final StyleTable looks;
  private final int number;
  private final List<String> letters;
  private final int[] widths;
  private final StringBuilder rows = new StringBuilder();
  private int rowNumber;

  /** The widths come before the rows, so they are judged by the rows of the first buffer. */
  private boolean started;

  /** Writes the sheet of this number, from 1. */
  SheetWriter(FlatTable table, int number, ZipOutputStream zip, StyleTable looks) {
    this.table = table;
    this.number = number;
    this.zip = zip;
    this.looks = looks;
    Shape columns = table.columns();
    if (columns.size() > CellReferences.MOST_COLUMNS) {
      throw new DataException(
              "a sheet holds only " + Messages.count(CellReferences.MOST_COLUMNS, "column"))
          .inField(columns.name(CellReferences.MOST_COLUMNS))
          .advise("choose fewer with --fields");
    }
    this.letters = IntStream.range(0, columns.size()).mapToObj(CellReferences::letters).toList();
    this.widths = new int[columns.size()];
    addRow(columns.names().stream().map(name -> Cell.text(name, Mark.HEADER)).toList());
  }

  void write(DataRecord record) throws IOException {
    if (rowNumber == CellReferences.MOST_ROWS) {
      throw new DataException(
              "a sheet holds only "
                  + Messages.count(CellReferences.MOST_ROWS, "row")
                  + ", with its header")
          .advise("split the records, or write another format");
    }
    DataRecord row = table.row(record);
    List<Cell> cells = new ArrayList<>(row.size());
    boolean blank = true;
    for (int i = 0; i < row.size(); i++) {
      boolean missing = row.value(i) == NullValue.NULL && lacks(record, row.name(i));
      cells.add(missing ? Cell.empty(Mark.MISSING) : Cell.of(row.value(i)));
      blank &= !missing && cells.get(i).content().isEmpty();
    }
    if (blank) {
      cells.set(0, new Cell(cells.get(0).type(), "", new Cell.Look(Mark.BLANK, "", false)));
    }
    addRow(cells);
    if (rows.length() >= BUFFER_SIZE) {
      drain();
    }
  }

  /** Whether the record has nothing for a column, not even a null or a null around it. */
  private static boolean lacks(DataRecord record, String column) {
    for (int dot = column.indexOf('.'); dot >= 0; dot = column.indexOf('.', dot + 1)) {
      Value outer = record.value(column.substring(0, dot));
      if (outer == NullValue.NULL
          || (outer instanceof DataRecord nested && !lacks(nested, column.substring(dot + 1)))) {
        return false;
      }
    }
    return record.value(column) == null;
  }

  private void addRow(List<Cell> cells) {
    rows.append("<row r=\"").append(++rowNumber).append("\">");
    for (int i = 0; i < cells.size(); i++) {
      try {
        addCell(cells.get(i), i);
      } catch (DataException e) {
        throw e.inField(table.columns().name(i));
      }
    }
    rows.append("</row>");
  }

  private void addCell(Cell cell, int column) {
    String content = cell.content();
    int style = looks.numberOf(cell.look());
    if (cell.type() == Cell.Type.NONE && style == 0) {
      return;
    }
    if (content.length() > LONGEST_TEXT) {
      throw new DataException("a cell holds only " + Messages.count(LONGEST_TEXT, "character"))
          .advise("shorten it, or write another format");
    }
    if (!started) {
      widths[column] = Math.max(widths[column], cell.width());
    }
    rows.append("<c r=\"").append(letters.get(column)).append(rowNumber).append('"');
    if (style > 0) {
      rows.append(" s=\"").append(style).append('"');
    }
    switch (cell.type()) {
      case NONE -> rows.append("/>");
      case NUMBER -> rows.append("><v>").append(content).append("</v></c>");
      case BOOLEAN -> rows.append(" t=\"b\"><v>").append(content).append("</v></c>");
      case TEXT -> {
        boolean spaced = content.trim().length() < content.length() || content.indexOf('\n') >= 0;
        rows.append(" t=\"inlineStr\"><is>").append(spaced ? "<t xml:space=\"preserve\">" : "<t>");
        Escapes.encode(content, rows);
        rows.append("</t></is></c>");
      }
    }
  }

  private void drain() throws IOException {
    if (!started) {
      started = true;
      StringJoiner columns = new StringJoiner("", "<cols>", "</cols>").setEmptyValue("");
      for (int i = 0; i < widths.length; i++) {
        int width = Math.max(NARROWEST, Math.min(WIDEST, widths[i] + widths[i] / 10 + 3));
        columns.add(
            XlsxTemplate.fill(
                "<col min='%s' max='%s' width='%s' customWidth='1'/>", i + 1, i + 1, width));
      }
      XlsxWriter.addPart(
          zip,
          "xl/worksheets/sheet" + number + ".xml",
          XlsxTemplate.part("sheet-start.xml", number == 1 ? 1 : 0, columns));
    }
    zip.write(rows.toString().getBytes(UTF_8));
    rows.setLength(0);
  }

  void finish() throws IOException {
    rows.append("</sheetData></worksheet>");
    drain();
  }
}
