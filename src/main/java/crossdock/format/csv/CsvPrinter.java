package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.csv.Dialect.Escape;
import crossdock.format.csv.Dialect.Quote;
import crossdock.record.DataException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Spells cells as UTF-8 in a buffer, quoted where they need it. This is the hot loop of writing.
 */
final class CsvPrinter {
  private final Dialect dialect;
  private final byte[] delimiter;
  private final byte[] lineEnd;
  private final int quote;
  private final boolean backslashes;
  private final boolean[] special = new boolean[256];

  private byte[] buffer = new byte[1024];
  private int length;

  /** A cell that holds any of {@code alsoQuoted} is quoted too, where there are quotes. */
  CsvPrinter(Dialect dialect, String lineEnd, String alsoQuoted) {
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
  }

  /**
   * Adds a cell, in quotes if it needs them or {@code forced} says so.
   *
   * @return true only if it is all ASCII
   */
  boolean cell(String text, boolean forced) {
    int count = text.length();
    reserve(count);
    byte[] bytes = buffer;
    int at = length;
    int i = 0;
    while (i < count) {
      char c = text.charAt(i);
      if (c >= 0x80 || special[c]) {
        break;
      }
      bytes[at + i++] = (byte) c;
    }
    if (i == count && !forced) {
      length += count;
      return true;
    }
    byte[] utf8 = text.getBytes(UTF_8);
    if (dialect.quote() == Quote.NONE) {
      bare(utf8);
    } else if (forced || holdsSpecial(utf8)) {
      enclosed(utf8);
    } else {
      append(utf8);
    }
    return i == count;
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
    reserve(2 * utf8.length + 2);
    buffer[length++] = (byte) quote;
    for (byte b : utf8) {
      if (b == quote || (backslashes && b == '\\')) {
        if (dialect.escape() == Escape.NONE) {
          throw new DataException("the value holds a quote, which needs an escape")
              .advise("use --out escape=doubled");
        }
        buffer[length++] = backslashes ? (byte) '\\' : b;
      }
      buffer[length++] = b;
    }
    buffer[length++] = (byte) quote;
  }

  private void bare(byte[] utf8) {
    reserve(2 * utf8.length);
    for (int i = 0; i < utf8.length; i++) {
      byte b = utf8[i];
      if (b == '\r' || b == '\n' || (backslashes && b == '\\') || startsDelimiter(utf8, i)) {
        if (!backslashes) {
          throw new DataException("the value holds a delimiter or a line end, so it needs quotes")
              .advise("use --out quote=double, or escape=backslash");
        }
        buffer[length++] = '\\';
      }
      buffer[length++] = b;
    }
  }

  // The start of a delimiter at the end of a cell counts: the real one would complete it.
  private boolean startsDelimiter(byte[] utf8, int at) {
    int count = Math.min(delimiter.length, utf8.length - at);
    return Arrays.equals(utf8, at, at + count, delimiter, 0, count);
  }

  void delimiter() {
    append(delimiter);
  }

  void endRow() {
    append(lineEnd);
  }

  private void append(byte[] bytes) {
    reserve(bytes.length);
    for (byte b : bytes) {
      buffer[length++] = b;
    }
  }

  private void reserve(int count) {
    if (length + count > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(length + count, 2 * buffer.length));
    }
  }

  /** The number of bytes in the buffer. */
  int length() {
    return length;
  }

  /** Writes the buffer out, and empties it. */
  void drainTo(OutputStream out) throws IOException {
    out.write(buffer, 0, length);
    length = 0;
  }

  /** Gives the buffer's bytes, and empties it. */
  byte[] drain() {
    byte[] bytes = Arrays.copyOf(buffer, length);
    length = 0;
    return bytes;
  }
}
