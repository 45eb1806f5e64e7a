package crossdock.format.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crossdock.format.Reading;
import crossdock.format.text.TextInput;
import crossdock.record.Position;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A page's text on its way to the parser. jsoup remembers where every line starts, for as long as
 * it parses. So it is given each line end as {@link #LINE_END}, which HTML takes for the same white
 * space, and the lines are counted here, where they can be forgotten.
 */
final class PageText extends Reader {
  static final char LINE_END = '\f';

  private static final Pattern CHARSET =
      Pattern.compile(
          "(?i)<(?:meta\\s[^>]*?charset|\\?xml\\s[^>]*?encoding)\\s*=\\s*[\"']?([\\w.:-]+)");
  private static final Pattern PAGE_END = Pattern.compile("(?i)</(?:body|html)");
  private static final int TAIL = 1024;

  private final Reader text;
  private final Deque<Integer> lineStarts = new ArrayDeque<>();
  private final StringBuilder tail = new StringBuilder();
  private int offset;
  private long line = 1;
  private int lineStart;
  private boolean afterReturn;
  private boolean blank = true;

  PageText(Reader text) {
    this.text = text;
  }

  /** An input's text, in the charset that the page names. */
  static TextInput of(Reading reading) throws IOException {
    Matcher named;
    try (InputStream in = reading.input().bytes().open()) {
      named = CHARSET.matcher(new String(in.readNBytes(4096), ISO_8859_1));
    }
    return TextInput.of(reading, named.find() ? charset(named.group(1)) : null);
  }

  /** Like a browser, this passes over a name that it does not know, and widens Latin-1. */
  private static @Nullable Charset charset(String name) {
    try {
      Charset charset = Charset.forName(name);
      return charset.equals(ISO_8859_1) ? Charset.forName("windows-1252") : charset;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  @Override
  public int read(char[] target, int from, int length) throws IOException {
    int count = text.read(target, from, length);
    int kept = 0;
    for (int i = from; i < from + count; i++) {
      char c = target[i];
      if (c == '\r' || (c == '\n' && !afterReturn)) {
        target[from + kept++] = LINE_END;
        lineStarts.add(offset + kept);
      } else if (c != '\n') {
        target[from + kept++] = c;
        blank &= c <= ' ';
      }
      afterReturn = c == '\r';
    }
    offset += kept;
    tail.append(target, from, kept).delete(0, Math.max(0, tail.length() - TAIL));
    return count > 0 && kept == 0 ? read(target, from, length) : count < 0 ? -1 : kept;
  }

  /** The place of a character. None before it can be asked for afterwards. */
  Position.InText placeOf(int character) {
    while (!lineStarts.isEmpty() && lineStarts.getFirst() - character <= 0) {
      lineStart = lineStarts.removeFirst();
      line++;
    }
    long column = Math.max(1, character - lineStart + 1);
    return new Position.InText(line, column, line, column);
  }

  /** The last line that was read. */
  Position end() {
    return Position.line(line + lineStarts.size());
  }

  boolean isBlank() {
    return blank;
  }

  /** Whether what was read ends as a page does. */
  boolean isEnded() {
    return PAGE_END.matcher(tail).find();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
