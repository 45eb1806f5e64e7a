package crossdock.format.json;

import java.io.IOException;
import java.io.Reader;

/** Text that ends at each line end, until it is moved on. No line is held in memory. */
final class Lines extends Reader {
  private final Reader text;
  private final char[] buffer = new char[16 * 1024];
  private int next;
  private int end;
  private long number;

  Lines(Reader text) {
    this.text = text;
  }

  /** Moves to the start of the next line, and says whether there is one. */
  boolean nextLine() throws IOException {
    if (number > 0) {
      while (hasMore() && !endsLine(buffer[next])) {
        next++;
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

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!hasMore() || endsLine(buffer[next])) {
      return -1;
    }
    int start = next;
    int stop = start;
    int last = Math.min(end, start + length);
    while (stop < last && !endsLine(buffer[stop])) {
      stop++;
    }
    System.arraycopy(buffer, start, target, offset, stop - start);
    next = stop;
    return stop - start;
  }

  private static boolean endsLine(char c) {
    return c == '\n' || c == '\r';
  }

  private boolean hasMore() throws IOException {
    if (next == end) {
      next = 0;
      end = Math.max(0, text.read(buffer));
    }
    return next < end;
  }

  /** Does nothing, since the parser of each line closes what it reads. */
  @Override
  public void close() {}
}
