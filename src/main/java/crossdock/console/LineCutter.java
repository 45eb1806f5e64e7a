package crossdock.console;

import java.io.IOException;
import java.io.Reader;

/** Reads a part of each line of a text, holding no more of it however long the line is. */
final class LineCutter {
  private final Reader text;
  private int next;

  LineCutter(Reader text) throws IOException {
    this.text = text;
    do {
      next = text.read();
    } while (next == '\uFEFF');
  }

  boolean hasNext() {
    return next >= 0;
  }

  /**
   * At most {@code width} characters after {@code skipped}, with an ellipsis where any are left
   * out.
   */
  String next(long skipped, int width) throws IOException {
    StringBuilder part = new StringBuilder(skipped > 0 ? "…" : "");
    long length = 0;
    for (; next >= 0 && next != '\n' && next != '\r'; next = text.read(), length++) {
      if (length >= skipped && length < skipped + width) {
        // A control character shows as its picture, since it may be the very fault.
        part.append((char) (next < ' ' && next != '\t' ? '\u2400' + next : next));
      }
    }
    boolean carriageReturn = next == '\r';
    next = text.read();
    if (carriageReturn && next == '\n') {
      next = text.read();
    }
    return length > skipped + width ? part + "…" : part.toString();
  }
}
