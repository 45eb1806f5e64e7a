package crossdock.format.csv;

import static crossdock.format.csv.CsvCells.ESCAPED;
import static crossdock.format.csv.CsvCells.QUOTED;
import static crossdock.format.csv.CsvCells.SPACE_BEFORE;
import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Limits;
import crossdock.format.csv.CsvDialect.Escape;
import crossdock.format.csv.CsvDialect.Trim;
import crossdock.record.Marks;
import crossdock.record.Position;
import crossdock.record.Utf8Buffer;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts well-formed UTF-8 into rows of cells. This is the hot loop of reading.
 *
 * <p>A row always lies whole in the buffer. Where the buffer ends first, it is filled and the row
 * scanned again, so no state crosses a border.
 */
final class CsvScanner implements Closeable {
  /** What is wrong with a row's quotes. */
  enum Fault {
    /** A quote is open at the end of the input. */
    UNCLOSED,
    /** A quote is open at the limit of a record's size. Nothing follows this row. */
    ENDLESS,
    /** Text follows a closing quote. The row ends with that line. */
    STRAY
  }

  private final InputStream in;
  private final Limits limits;
  private final byte[] delimiter;
  private final byte[] comment;
  private final int quote;
  private final Escape escape;
  private final boolean run;
  private final boolean trimsStart;
  private final boolean trimsEnd;
  private final long mostBytes;
  private final long mostCells;
  private final boolean[] endsPlainText = new boolean[256];
  private final MarkMap marks;
  private final boolean simple;
  private final CsvCells cells = new CsvCells();

  private byte[] buffer;
  private int limit;
  private boolean exhausted;
  private long discarded;

  private int rowStart;
  private int rowEnd;
  private int breaks;
  private long firstLine;
  private boolean terminated;
  private boolean commented;
  private @Nullable Fault fault;
  private int breaksBeforeFault;

  /** Lines that start with {@code comment}, unless it is empty, are not cut into cells. */
  CsvScanner(InputStream in, CsvDialect dialect, String comment, Limits limits, int bufferSize) {
    this.in = in;
    this.limits = limits;
    this.delimiter = dialect.delimiter().text().getBytes(UTF_8);
    this.comment = comment.getBytes(UTF_8);
    this.quote = dialect.quote().code();
    this.escape = dialect.escape();
    this.run = dialect.delimiter().run();
    this.trimsStart = run || dialect.trim() != Trim.NONE;
    this.trimsEnd = run || dialect.trim() == Trim.BOTH;
    this.mostBytes = limits.of(Limits.Limit.RECORD_SIZE);
    this.mostCells = limits.of(Limits.Limit.FIELDS);
    this.buffer = new byte[bufferSize];
    endsPlainText['\n'] = true;
    endsPlainText['\r'] = true;
    endsPlainText['\\'] = escape == Escape.BACKSLASH;
    if (delimiter.length > 0) {
      endsPlainText[delimiter[0] & 0xFF] = true;
    }
    this.simple = delimiter.length == 1 && !trimsStart;
    this.marks =
        new MarkMap(new Marks(simple ? delimiter[0] : 0, escape == Escape.BACKSLASH ? '\\' : 0, 0));
  }

  /** Moves to the next row; false after the last. */
  boolean next() throws IOException {
    return advance(false);
  }

  /** Passes over lines, whatever quotes they hold. */
  void skipLines(long count) throws IOException {
    long skipped = 0;
    while (skipped < count && advance(true)) {
      skipped++;
    }
  }

  private boolean advance(boolean wholeLine) throws IOException {
    if (fault == Fault.ENDLESS) {
      return false;
    }
    firstLine += breaks + 1;
    rowStart = rowEnd;
    while (!scanRow(wholeLine) && limit - rowStart <= mostBytes + 2) {
      fill();
    }
    if (rowEnd - rowStart > mostBytes + 2) {
      if (fault != Fault.UNCLOSED) {
        throw limits.exceeded(Limits.Limit.RECORD_SIZE).at(Position.line(firstLine));
      }
      fault = Fault.ENDLESS;
    }
    return rowEnd > rowStart;
  }

  private void fill() throws IOException {
    int kept = limit - rowStart;
    byte[] old = buffer;
    if (kept > old.length / 2) {
      buffer = new byte[(int) Math.min(2L * old.length, Math.min(mostBytes, 1 << 30) + 4096)];
    }
    System.arraycopy(old, rowStart, buffer, 0, kept);
    discarded += rowStart;
    rowStart = 0;
    limit = kept + in.readNBytes(buffer, kept, buffer.length - kept);
    exhausted = limit < buffer.length;
    marks.cover(buffer, limit);
  }

  /** False if the buffer ends before it is known where the row does. */
  private boolean scanRow(boolean wholeLine) {
    cells.startRow(rowStart);
    breaks = 0;
    fault = null;
    commented = wholeLine || matches(comment, rowStart);
    int p = commented ? endOfLine(rowStart) : scanCells();
    terminated = p < limit;
    if (terminated && buffer[p++] == '\r' && p < limit && buffer[p] == '\n') {
      p++;
    }
    rowEnd = p;
    return p < limit || exhausted;
  }

  private int scanCells() {
    int p = rowStart;
    while (true) {
      if (simple && p < limit && buffer[p] != quote) {
        int end = marks.next(p);
        if (end < limit && buffer[end] == delimiter[0]) {
          add(p, end, 0);
          p = end + 1;
          continue;
        }
        if (atLineEnd(end)) {
          add(p, end, 0);
          return end;
        }
      }
      int start = trimsStart ? afterSpaces(p) : p;
      if (run && size() > 0 && atLineEnd(start)) {
        return start;
      }
      int flags = start > p ? SPACE_BEFORE : 0;
      p = start < limit && buffer[start] == quote ? quoted(start + 1, flags) : plain(start, flags);
      if (atLineEnd(p)) {
        return p;
      }
      p += delimiter.length;
    }
  }

  private int plain(int start, int startFlags) {
    byte[] bytes = buffer;
    boolean[] ends = endsPlainText;
    int end = limit;
    int flags = startFlags;
    int p = start;
    while (true) {
      while (p < end && !ends[bytes[p] & 0xFF]) {
        p++;
      }
      if (atCellEnd(p)) {
        add(start, p, flags);
        return p;
      }
      if (isEscape(p, end)) {
        flags |= ESCAPED;
        p = afterCharacter(p + 1);
      } else {
        p++;
      }
    }
  }

  private int quoted(int start, int startFlags) {
    byte[] bytes = buffer;
    int end = limit;
    int flags = startFlags | QUOTED;
    boolean bareQuotes = false;
    breaksBeforeFault = breaks;
    int p = start;
    while (p < end) {
      byte b = bytes[p];
      if (b != quote) {
        if (b == '\\' && isEscape(p, end)) {
          flags |= ESCAPED;
          p++;
        }
        p = b == '\\' || b == '\n' || b == '\r' ? afterCharacter(p) : p + 1;
      } else if (escape != Escape.NONE && p + 1 < end && bytes[p + 1] == quote) {
        flags |= ESCAPED;
        p += 2;
      } else {
        int after = p + 1;
        while (!atCellEnd(after) && bytes[after] == ' ') {
          after++;
        }
        // Bare quotes in a cell of several lines, or after a delimiter, betray a lost closing one.
        boolean closes = atCellEnd(after);
        if (closes && !(bareQuotes && breaks > breaksBeforeFault)) {
          add(start, p, flags);
          return after;
        }
        if (closes
            || escape != Escape.NONE
            || matches(delimiter, Math.max(start, p - delimiter.length))) {
          return fail(Fault.STRAY, start, endOfLine(p));
        }
        bareQuotes = true;
        p++;
      }
    }
    return fail(Fault.UNCLOSED, start, end);
  }

  private int fail(Fault found, int start, int end) {
    fault = found;
    add(start, Math.min(end, endOfLine(start)), QUOTED);
    return end;
  }

  private void add(int start, int end, int flags) {
    if (size() >= mostCells) {
      throw limits.exceeded(Limits.Limit.FIELDS).at(Position.line(firstLine));
    }
    cells.add(start, end, flags);
  }

  /** Steps over one byte inside a cell, and counts a line break. */
  private int afterCharacter(int p) {
    byte b = buffer[p];
    if (b == '\n' || (b == '\r' && (p + 1 >= limit || buffer[p + 1] != '\n'))) {
      breaks++;
    }
    return p + 1;
  }

  private boolean isEscape(int p, int end) {
    if (escape != Escape.BACKSLASH || buffer[p] != '\\' || p + 1 >= end) {
      return false;
    }
    return buffer[p + 1] == quote || endsPlainText[buffer[p + 1] & 0xFF];
  }

  private int afterSpaces(int from) {
    int p = from;
    while (p < limit && buffer[p] == ' ' && (run || !matches(delimiter, p))) {
      p++;
    }
    return p;
  }

  private int endOfLine(int from) {
    int p = from;
    while (!atLineEnd(p)) {
      p++;
    }
    return p;
  }

  private boolean atLineEnd(int p) {
    return p >= limit || buffer[p] == '\n' || buffer[p] == '\r';
  }

  private boolean atCellEnd(int p) {
    return atLineEnd(p) || matches(delimiter, p);
  }

  private boolean matches(byte[] text, int p) {
    int length = text.length;
    return length > 0
        && p + length <= limit
        && buffer[p] == text[0]
        && (length == 1 || Arrays.equals(buffer, p, p + length, text, 0, length));
  }

  /** The number of cells in the row; none in a comment. */
  int size() {
    return cells.size();
  }

  String cell(int index) {
    int start = cells.start(index);
    if (!isEscaped(index)) {
      return new String(buffer, start, textEnd(index) - start, UTF_8);
    }
    byte[] text = new byte[textEnd(index) - start];
    return new String(text, 0, unescape(index, text, 0), UTF_8);
  }

  /** A copy of the row without escapes. Where each cell starts and ends in it goes to bounds. */
  byte[] copy(int[] bounds) {
    byte[] row = Arrays.copyOfRange(buffer, rowStart, rowEnd + Utf8Buffer.SLACK);
    cells.copyBounds(bounds);
    if (trimsEnd || cells.anyIs(ESCAPED)) {
      for (int i = Math.min(size(), bounds.length / 2) - 1; i >= 0; i--) {
        bounds[2 * i + 1] = isEscaped(i) ? unescape(i, row, bounds[2 * i]) : textEnd(i) - rowStart;
      }
    }
    return row;
  }

  private int textEnd(int index) {
    int end = cells.end(index);
    if (trimsEnd && !isQuoted(index) && !isEscaped(index)) {
      while (end > cells.start(index) && buffer[end - 1] == ' ') {
        end--;
      }
    }
    return end;
  }

  /** Writes a cell's text from an index on, and gives the index after it. */
  private int unescape(int index, byte[] target, int from) {
    int end = textEnd(index);
    int to = from;
    int p = cells.start(index);
    while (p < end) {
      if ((isQuoted(index) && buffer[p] == quote) || isEscape(p, end)) {
        p++;
      }
      target[to++] = buffer[p++];
    }
    return to;
  }

  boolean isQuoted(int index) {
    return cells.is(index, QUOTED);
  }

  boolean isEscaped(int index) {
    return cells.is(index, ESCAPED);
  }

  /** Whether spaces before the cell were dropped. */
  boolean isIndented(int index) {
    return cells.is(index, SPACE_BEFORE);
  }

  /** Whether the cell is unquoted, and holds at most spaces, tabs and DOS's end-of-file mark. */
  boolean isBlank(int index) {
    for (int p = cells.start(index); p < cells.end(index); p++) {
      if (buffer[p] != ' ' && buffer[p] != '\t' && buffer[p] != 0x1A) {
        return false;
      }
    }
    return !isQuoted(index);
  }

  /** The number of cells up to the last that is not blank. */
  int extent() {
    int extent = size();
    while (extent > 0 && isBlank(extent - 1)) {
      extent--;
    }
    return extent;
  }

  boolean isComment() {
    return commented;
  }

  /** Whether the row is one unquoted cell that starts with {@code #}, or words after a lone one. */
  boolean isHashLine() {
    int length = cells.end(0) - cells.start(0);
    return (size() == 1 || (size() > 1 && length == 1 && delimiter[0] == ' '))
        && length > 0
        && buffer[cells.start(0)] == '#'
        && !isQuoted(0);
  }

  /** Whether a line end follows the row. */
  boolean isTerminated() {
    return terminated;
  }

  @Nullable Fault fault() {
    return fault;
  }

  /** Whether the faulty cell lies in one line, so that the next row is sure to start rightly. */
  boolean isFaultWithinLine() {
    return fault == Fault.STRAY && breaks == breaksBeforeFault;
  }

  /** The line where the faulty cell's quote opens. */
  long faultLine() {
    return firstLine + breaksBeforeFault;
  }

  long firstLine() {
    return firstLine;
  }

  long lastLine() {
    return firstLine + breaks;
  }

  /** The number of bytes up to the end of the row. */
  long offset() {
    return discarded + rowEnd;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
