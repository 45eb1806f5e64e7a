package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.csv.CsvDialect.Escape;
import crossdock.format.csv.CsvDialect.Trim;
import crossdock.format.table.RowScreen;
import crossdock.record.Utf8Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The cells of one row: where they lie in the scanner's buffer, and how each was written. */
final class CsvCells {
  static final int QUOTED = 1;
  static final int ESCAPED = 2;
  static final int SPACE_BEFORE = 4;

  /** It was written as {@code ="007"}. */
  static final int FORMULA = 8;

  private final int quote;
  private final boolean backslashes;
  private final boolean trimsEnd;
  private final int delimiterStart;

  /** Each cell's start and end, from the start of the row. */
  private int[] bounds = new int[2 * 16];

  private byte[] flags = new byte[16];
  private byte[] buffer = {};
  private int rowStart;
  private int size;
  private int anyFlags;

  CsvCells(CsvDialect dialect) {
    String delimiter = dialect.delimiter().text();
    this.quote = dialect.quote().code();
    this.backslashes = dialect.escape() == Escape.BACKSLASH;
    this.trimsEnd = dialect.delimiter().run() || dialect.trim() == Trim.BOTH;
    this.delimiterStart = delimiter.isEmpty() ? '\n' : delimiter.getBytes(UTF_8)[0];
  }

  void startRow(byte[] bytes, int start) {
    if (anyFlags != 0) {
      Arrays.fill(flags, 0, size, (byte) 0);
    }
    buffer = bytes;
    rowStart = start;
    size = 0;
    anyFlags = 0;
  }

  void add(int start, int end, int cellFlags) {
    int cell = size++;
    if (cell == flags.length) {
      flags = Arrays.copyOf(flags, 2 * cell);
      bounds = Arrays.copyOf(bounds, 4 * cell);
    }
    bounds[2 * cell] = start - rowStart;
    bounds[2 * cell + 1] = end - rowStart;
    if (cellFlags != 0) {
      flags[cell] = (byte) cellFlags;
      anyFlags |= cellFlags;
    }
  }

  /** The number of cells; none in a comment. */
  int size() {
    return size;
  }

  private int start(int cell) {
    return rowStart + bounds[2 * cell];
  }

  private int end(int cell) {
    return rowStart + bounds[2 * cell + 1];
  }

  boolean is(int cell, int flag) {
    return (flags[cell] & flag) != 0;
  }

  boolean anyIs(int flag) {
    return (anyFlags & flag) != 0;
  }

  String text(int cell) {
    int start = start(cell);
    if (!is(cell, ESCAPED)) {
      return new String(buffer, start, textEnd(cell) - start, UTF_8);
    }
    byte[] text = new byte[textEnd(cell) - start];
    return new String(text, 0, unescape(cell, text, 0), UTF_8);
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>(size);
    for (int cell = 0; cell < size; cell++) {
      texts.add(text(cell));
    }
    return texts;
  }

  /** A copy of the row without escapes. Where each cell starts and ends in it goes to places. */
  byte[] copy(int rowEnd, int[] places) {
    byte[] row = Arrays.copyOfRange(buffer, rowStart, rowEnd + Utf8Buffer.SLACK);
    System.arraycopy(bounds, 0, places, 0, Math.min(2 * size, places.length));
    if (trimsEnd || anyIs(ESCAPED)) {
      for (int i = Math.min(size, places.length / 2) - 1; i >= 0; i--) {
        places[2 * i + 1] =
            is(i, ESCAPED) ? unescape(i, row, places[2 * i]) : textEnd(i) - rowStart;
      }
    }
    return row;
  }

  private int textEnd(int cell) {
    int end = end(cell);
    if (trimsEnd && !is(cell, QUOTED | ESCAPED)) {
      while (end > start(cell) && buffer[end - 1] == ' ') {
        end--;
      }
    }
    return end;
  }

  /** Writes a cell's text from an index on, and gives the index after it. */
  private int unescape(int cell, byte[] target, int from) {
    int end = textEnd(cell);
    int to = from;
    int p = start(cell);
    while (p < end) {
      if ((is(cell, QUOTED) && buffer[p] == quote) || isEscape(p, end)) {
        p++;
      }
      target[to++] = buffer[p++];
    }
    return to;
  }

  /** Whether a backslash here protects the next byte. */
  boolean isEscape(int p, int end) {
    if (!backslashes || buffer[p] != '\\' || p + 1 >= end) {
      return false;
    }
    byte next = buffer[p + 1];
    return next == quote || next == delimiterStart || next == '\\' || next == '\n' || next == '\r';
  }

  /** Whether the cell is unquoted, and holds at most spaces, tabs and DOS's end-of-file mark. */
  private boolean isBlank(int cell) {
    for (int p = start(cell); p < end(cell); p++) {
      if (buffer[p] != ' ' && buffer[p] != '\t' && buffer[p] != 0x1A) {
        return false;
      }
    }
    return !is(cell, QUOTED);
  }

  /** The number of cells up to the last that is not blank. */
  int extent() {
    int extent = size;
    while (extent > 0 && isBlank(extent - 1)) {
      extent--;
    }
    return extent;
  }

  /** Whether the row is one unquoted cell that starts with {@code #}, or words after a lone one. */
  boolean isHashLine() {
    int length = end(0) - start(0);
    return (size == 1 || (size > 1 && length == 1 && delimiterStart == ' '))
        && length > 0
        && buffer[start(0)] == '#'
        && !is(0, QUOTED);
  }

  /** Whether the screen clears the row, which must be as wide as its table. */
  boolean passes(RowScreen screen) {
    int figures = screen.figureColumn();
    return (figures < 0 || RowScreen.clearsFigure(buffer, start(figures), end(figures)))
        && screen.clearsLeading(0, buffer, start(0), end(0))
        && (size < 2 || screen.clearsLeading(1, buffer, start(1), end(1)));
  }

  /** Whether a cell is in quotes though nothing in it needs them. */
  boolean hasNeedlessQuotes() {
    return anyIs(QUOTED)
        && IntStream.range(0, size).anyMatch(cell -> flags[cell] == QUOTED && isPlain(cell));
  }

  /** The number of cells that need no quotes. */
  long countPlain() {
    return anyIs(QUOTED)
        ? IntStream.range(0, size).filter(cell -> !is(cell, QUOTED) || isPlain(cell)).count()
        : size;
  }

  private boolean isPlain(int cell) {
    for (int p = start(cell); p < end(cell); p++) {
      if (buffer[p] == delimiterStart || buffer[p] == '\n' || buffer[p] == '\r') {
        return false;
      }
    }
    return !is(cell, ESCAPED) && (start(cell) == end(cell) || !CsvWriter.opensOddly(text(cell)));
  }

  int count(int flag) {
    int count = 0;
    for (int cell = 0; cell < size; cell++) {
      count += is(cell, flag) ? 1 : 0;
    }
    return count;
  }
}
