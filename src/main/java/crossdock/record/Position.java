package crossdock.record;

/** Where in its input a record or a fault lies. A record's position spans all of the record. */
public sealed interface Position {
  Position UNKNOWN = new Unknown();

  /** The start as an error names it, such as {@code line 3}; empty if it is unknown. */
  String describe();

  static Position line(long line) {
    return lines(line, line);
  }

  static Position lines(long first, long last) {
    return new InText(first, 0, last, 0);
  }

  static Position point(long line, long column) {
    return new InText(line, column, line, column);
  }

  /** Lines and columns count from 1, ends included. Column 0 means the whole line. */
  record InText(long line, long column, long endLine, long endColumn) implements Position {
    @Override
    public String describe() {
      return "line " + line + (column > 1 ? ", column " + column : "");
    }
  }

  /** A row of a sheet, from 1, and a column's letters, which are empty for the whole row. */
  record InSheet(String sheet, long row, String column) implements Position {
    @Override
    public String describe() {
      return "sheet " + sheet + (column.isEmpty() ? ", row " : ", cell " + column) + row;
    }
  }

  /** Byte offsets from 0, the end excluded. */
  record InBytes(long start, long end) implements Position {
    @Override
    public String describe() {
      return "byte " + start;
    }
  }

  /** A row from 1, in a file that compresses its rows together, so that none has its own bytes. */
  record InRows(long row) implements Position {
    @Override
    public String describe() {
      return "row " + row;
    }
  }

  /** For a record that was made rather than read. */
  record Unknown() implements Position {
    @Override
    public String describe() {
      return "";
    }
  }
}
