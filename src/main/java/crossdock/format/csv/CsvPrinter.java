package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.csv.CsvDialect.Escape;
import crossdock.format.csv.CsvDialect.Quote;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Marks;
import crossdock.record.Utf8Buffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Spells cells as UTF-8 in a buffer, quoted where they need it. This is the hot loop of writing.
 */
final class CsvPrinter {
  private final CsvDialect dialect;
  private final byte[] delimiter;
  private final byte[] lineEnd;
  private final int quote;
  private final boolean backslashes;
  private final boolean[] special = new boolean[256];

  private final Utf8Buffer out;
  private boolean lineBreaks;

  /** Null where the special bytes are too many for it, or not ASCII. */
  private final @Nullable Marks marks;

  /** A cell that holds any of {@code alsoQuoted} is quoted too, where there are quotes. */
  CsvPrinter(Utf8Buffer out, CsvDialect dialect, String lineEnd, String alsoQuoted) {
    this.out = out;
    this.dialect = dialect;
    this.delimiter = dialect.delimiter().text().getBytes(UTF_8);
    this.lineEnd = lineEnd.getBytes(UTF_8);
    this.quote = dialect.quote().code();
    this.backslashes = dialect.escape() == Escape.BACKSLASH;
    String quoted = dialect.quote() == Quote.NONE ? "" : dialect.quote().text() + alsoQuoted;
    for (byte b : ("\r\n" + quoted + (backslashes ? "\\" : "")).getBytes(UTF_8)) {
      special[b & 0xFF] = true;
    }
    special[delimiter[0] & 0xFF] = true;
    this.marks =
        alsoQuoted.isEmpty() && delimiter[0] >= 0
            ? new Marks(delimiter[0], Math.max(quote, 0), backslashes ? '\\' : 0)
            : null;
  }

  /**
   * Adds a cell of text that needs no quotes wherever it stands; for any other, returns false.
   *
   * @param mayBeEmpty whether empty text needs none here
   */
  boolean plainCell(DataRecord row, int column, boolean mayBeEmpty) {
    int start = out.length();
    if (marks == null || !out.addPlain(row, column, marks)) {
      return false;
    }
    if (out.length() == start) {
      return mayBeEmpty;
    }
    // A space, a comment mark, a single quote or a byte-order mark may mislead a reader.
    byte first = out.byteAt(start);
    if ((first >= 0 && first <= ' ') || first == '#' || first == '\'' || first == (byte) 0xEF) {
      out.cutTo(start);
      return false;
    }
    return true;
  }

  /** Adds a cell, in quotes if it needs them or {@code forced} says so. */
  void cell(String text, boolean forced) {
    byte[] utf8 = text.getBytes(UTF_8);
    if (dialect.quote() == Quote.NONE) {
      bare(utf8);
    } else if (forced || holdsSpecial(utf8)) {
      enclosed(utf8);
    } else {
      out.add(utf8);
    }
  }

  private boolean holdsSpecial(byte[] utf8) {
    for (byte b : utf8) {
      if (special[b & 0xFF]) {
        return true;
      }
    }
    return false;
  }

  private void enclosed(byte[] utf8) {
    out.add(quote);
    for (byte b : utf8) {
      lineBreaks |= b == '\n' || b == '\r';
      if (b == quote || (backslashes && b == '\\')) {
        if (dialect.escape() == Escape.NONE) {
          throw new DataException("the value holds a quote, which needs an escape")
              .advise("use --out escape=doubled");
        }
        out.add(backslashes ? (byte) '\\' : b);
      }
      out.add(b);
    }
    out.add(quote);
  }

  private void bare(byte[] utf8) {
    for (int i = 0; i < utf8.length; i++) {
      byte b = utf8[i];
      if (b == '\r' || b == '\n' || (backslashes && b == '\\') || startsDelimiter(utf8, i)) {
        if (!backslashes) {
          throw new DataException("the value holds a delimiter or a line end, so it needs quotes")
              .advise("use --out quote=double, or escape=backslash");
        }
        out.add('\\');
      }
      out.add(b);
    }
  }

  // The start of a delimiter at the end of a cell counts: the real one would complete it.
  private boolean startsDelimiter(byte[] utf8, int at) {
    int count = Math.min(delimiter.length, utf8.length - at);
    return Arrays.equals(utf8, at, at + count, delimiter, 0, count);
  }

  /** Whether a cell with a line break was added since this was last asked. */
  boolean takeLineBreaks() {
    boolean seen = lineBreaks;
    lineBreaks = false;
    return seen;
  }

  int delimiterLength() {
    return delimiter.length;
  }

  void delimiter() {
    if (delimiter.length == 1) {
      out.add(delimiter[0]);
    } else {
      out.add(delimiter);
    }
  }

  void endRow() {
    out.add(lineEnd);
  }
}
