package crossdock.format.csv;

import static crossdock.format.csv.CsvCells.ESCAPED;
import static crossdock.format.csv.CsvCells.QUOTED;
import static crossdock.format.csv.CsvCells.SPACE_BEFORE;
import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.csv.CsvDialect.Escape;
import crossdock.format.csv.CsvDialect.Trim;
import crossdock.record.Marks;
import crossdock.record.Position;
import java.io.ByteArrayInputStream;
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

  private final long mostBytes;
  private final long mostCells;
  private final boolean[] endsPlainText = new boolean[256];
  private final MarkMap marks;
  private final boolean simple;
  private final CsvCells cells;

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
  private boolean skipsMarks;
  private boolean unwrapsFormulas;
  private boolean marked;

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
    this.cells = new CsvCells(dialect);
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

  /** Drops the marks of a file's start or end before a row, and the wrapper of ="007" cells. */
  CsvScanner cleaning(boolean dropMarks, boolean dropWrappers) {
    skipsMarks = dropMarks;
    unwrapsFormulas = dropWrappers && quote == '"';
    return this;
  }

  /** The bytes after this row, of which the buffer has the first. It must not move meanwhile. */
  InputStream rest(ByteSource text) {
    return new RestOfText(
        new ByteArrayInputStream(buffer, rowEnd, limit - rowEnd), text, discarded + limit);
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
    cells.startRow(buffer, rowStart);
    breaks = 0;
    fault = null;
    int from = skipsMarks ? FileMarks.after(buffer, rowStart, limit) : rowStart;
    marked = from > rowStart;
    commented = wholeLine || matches(comment, from);
    int p = commented ? endOfLine(from) : scanCells(from);
    terminated = p < limit;
    if (terminated && buffer[p++] == '\r' && p < limit && buffer[p] == '\n') {
      p++;
    }
    rowEnd = p;
    return p < limit || exhausted;
  }

  private int scanCells(int from) {
    int p = from;
    while (true) {
      if (simple && p < limit && buffer[p] != quote && buffer[p] != '=') {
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
      if (run && cells.size() > 0 && atLineEnd(start)) {
        return start;
      }
      int flags = start > p ? SPACE_BEFORE : 0;
      if (start < limit && buffer[start] == quote) {
        p = quoted(start + 1, flags);
      } else {
        p =
            isFormulaText(start)
                ? quoted(start + 2, flags | CsvCells.FORMULA)
                : plain(start, flags);
      }
      if (atLineEnd(p)) {
        return p;
      }
      p += delimiter.length;
    }
  }

  /** Whether a cell starts here that is an equals sign and one quoted text. */
  private boolean isFormulaText(int start) {
    if (!unwrapsFormulas
        || start + 1 >= limit
        || buffer[start] != '='
        || buffer[start + 1] != '"') {
      return false;
    }
    for (int p = start + 2; !atLineEnd(p); p++) {
      if (buffer[p] == '"' && (++p >= limit || buffer[p] != '"')) {
        return atCellEnd(p);
      }
    }
    return false;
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
      if (cells.isEscape(p, end)) {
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
        if (b == '\\' && cells.isEscape(p, end)) {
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
    if (cells.size() >= mostCells) {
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

  /** The cells of the row, until it moves on. */
  CsvCells cells() {
    return cells;
  }

  /** A copy of the row without escapes. Where each cell starts and ends in it goes to bounds. */
  byte[] copy(int[] bounds) {
    return cells.copy(rowEnd, bounds);
  }

  /** The row as it was written, with its line end. */
  String written() {
    return new String(buffer, rowStart, rowEnd - rowStart, UTF_8);
  }

  /** Whether a mark of a file's start or end was dropped before the row. */
  boolean isMarked() {
    return marked;
  }

  boolean isComment() {
    return commented;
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
