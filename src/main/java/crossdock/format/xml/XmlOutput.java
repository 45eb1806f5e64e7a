package crossdock.format.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.text.TextOutput;
import crossdock.record.DataException;
import java.io.IOException;

/**
 * Spells tags and text. It escapes what a parser would change, and refuses what XML cannot hold.
 */
final class XmlOutput {
  private static final int CHUNK = 32 * 1024;

  private final TextOutput out;
  private final Limits limits;
  private final boolean unicode;
  private final StringBuilder buffer = new StringBuilder(2 * CHUNK);
  private int tagStart;

  XmlOutput(TextOutput out, Limits limits) {
    this.out = out;
    this.limits = limits;
    this.unicode = out.charset().name().startsWith("UTF-");
  }

  /** Whether the charset gives the character back as it is. */
  boolean canEncode(int character) {
    if (unicode || (character < 0x80 && Character.isLetterOrDigit(character))) {
      return true;
    }
    String text = Character.toString(character);
    return new String(text.getBytes(out.charset()), out.charset()).equals(text);
  }

  void declaration() {
    buffer.append("<?xml version=\"1.0\" encoding=\"").append(out.charset().name()).append("\"?>");
  }

  void newLine(int depth) {
    buffer.append('\n');
    for (int i = 0; i < depth; i++) {
      buffer.append("  ");
    }
  }

  void startTag(String tag) throws IOException {
    if (buffer.length() >= CHUNK) {
      flush();
    }
    tagStart = buffer.length();
    buffer.append('<').append(tag);
  }

  void attribute(String name, String value) throws IOException {
    buffer.append(' ').append(name).append("=\"");
    escape(value, true);
    buffer.append('"');
  }

  /** Ends a start tag that content follows. */
  void open() {
    buffer.append('>');
  }

  /** Ends a start tag that nothing follows. */
  void closeEmpty() {
    buffer.append("/>");
  }

  void text(String text) throws IOException {
    escape(text, false);
  }

  void endTag(String tag) {
    buffer.append("</").append(tag).append('>');
  }

  private void escape(String text, boolean inAttribute) throws IOException {
    int plain = 0;
    while (plain < text.length() && isPlain(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      buffer.append(text);
      return;
    }
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      append(text.codePointAt(i), inAttribute);
      if (buffer.length() >= CHUNK && inAttribute) {
        // A parser holds a whole start tag, escapes and all.
        limits.check(Limit.RECORD_SIZE, buffer.length() - tagStart);
      } else if (buffer.length() >= CHUNK) {
        flush();
      }
    }
  }

  private boolean isPlain(char c) {
    return c >= ' ' && c < 0xFFFE && c != '<' && c != '>' && c != '&' && c != '"' && unicode;
  }

  private void append(int c, boolean inAttribute) {
    switch (c) {
      case '<' -> buffer.append("&lt;");
      case '>' -> buffer.append("&gt;");
      case '&' -> buffer.append("&amp;");
      case '"' -> buffer.append(inAttribute ? "&quot;" : "\"");
      case '\r' -> buffer.append("&#13;");
      case '\n' -> buffer.append(inAttribute ? "&#10;" : "\n");
      case '\t' -> buffer.append(inAttribute ? "&#9;" : "\t");
      default -> {
        if (c < ' ' || c == 0xFFFE || c == 0xFFFF) {
          throw new DataException("XML cannot hold the character U+%04X".formatted(c))
              .advise("remove it, or write a format such as json");
        }
        if (canEncode(c)) {
          buffer.appendCodePoint(c);
        } else {
          buffer.append("&#").append(c).append(';');
        }
      }
    }
  }

  private void flush() throws IOException {
    out.write(buffer.toString().getBytes(UTF_8));
    buffer.setLength(0);
  }

  void finish() throws IOException {
    buffer.append('\n');
    flush();
    out.close();
  }
}
