package crossdock.format.json;

import crossdock.record.Marks;
import crossdock.record.Utf8Buffer;
import java.io.IOException;
import java.io.InputStream;

/**
 * The lines of well-formed UTF-8. A line can be had whole if it is short, and else as a stream that
 * ends where the line does, so no long line is held in memory.
 */
final class Lines extends InputStream {

  private final InputStream text;
  private final byte[] buffer;
  private int next;
  private int end;
  private boolean exhausted;
  private long number;

  /** Lines shorter than {@code bufferSize} can be had whole. */
  Lines(InputStream text, int bufferSize) {
    this.text = text;
    this.buffer = new byte[bufferSize];
  }

  /** Moves to the start of the next line, and says whether there is one. */
  boolean nextLine() throws IOException {
    if (number > 0) {
      while (hasMore() && !endsLine(buffer[next])) {
        next = lineEnd(next, end);
      }
      if (hasMore() && buffer[next++] == '\r' && hasMore() && buffer[next] == '\n') {
        next++;
      }
    }
    number++;
    return hasMore();
  }

  long number() {
    return number;
  }

  /** The length of the line that starts here, or -1 if it cannot be had whole. */
  int length() throws IOException {
    int stop = lineEnd(next, end);
    if (stop == end && !exhausted) {
      fill();
      stop = lineEnd(next, end);
    }
    return stop < end || exhausted ? stop - next : -1;
  }

  /** A copy of the line of that {@link #length()}, followed by some zeros. */
  byte[] copy(int length) {
    byte[] line = new byte[length + Utf8Buffer.SLACK];
    System.arraycopy(buffer, next, line, 0, length);
    return line;
  }

  /** Moves past the line of that {@link #length()}. */
  void pass(int length) {
    next += length;
  }

  @Override
  public int read() throws IOException {
    return !hasMore() || endsLine(buffer[next]) ? -1 : buffer[next++] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!hasMore() || endsLine(buffer[next])) {
      return -1;
    }
    int count = lineEnd(next, Math.min(end, next + length)) - next;
    System.arraycopy(buffer, next, target, offset, count);
    next += count;
    return count;
  }

  private int lineEnd(int from, int limit) {
    int p = Marks.findControl(buffer, from, limit);
    while (p < limit && !endsLine(buffer[p])) {
      p = Marks.findControl(buffer, p + 1, limit);
    }
    return p;
  }

  private static boolean endsLine(byte b) {
    return b == '\n' || b == '\r';
  }

  private boolean hasMore() throws IOException {
    if (next == end && !exhausted) {
      fill();
    }
    return next < end;
  }

  private void fill() throws IOException {
    int kept = end - next;
    System.arraycopy(buffer, next, buffer, 0, kept);
    next = 0;
    end = kept + text.readNBytes(buffer, kept, buffer.length - kept);
    exhausted = end < buffer.length;
  }

  /** Does nothing, since the parser of each line closes what it reads. */
  @Override
  public void close() {}
}
