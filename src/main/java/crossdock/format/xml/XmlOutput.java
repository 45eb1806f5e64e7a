package crossdock.format.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.text.TextOutput;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Marks;
import crossdock.record.Snippet;
import crossdock.record.Utf8Buffer;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Spells tags and text. It escapes what a parser would change, and refuses what XML cannot hold.
 */
final class XmlOutput {
  private static final Marks IN_TEXT = new Marks('<', '>', '&');

  private static final Snippet[] BREAKS =
      IntStream.range(0, 32).mapToObj(XmlOutput::lineBreak).toArray(Snippet[]::new);

  private final TextOutput out;
  private final Limits limits;
  private final boolean unicode;
  private final Utf8Buffer buffer = new Utf8Buffer();
  private final XsdViolation violation;
  private long elements;
  private int tagStart;

  XmlOutput(TextOutput out, Limits limits, XsdViolation violation) {
    this.violation = violation;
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
    buffer.add("<?xml version=\"1.0\" encoding=\"" + out.charset().name() + "\"?>");
  }

  void newLine(int depth) {
    buffer.add(depth < BREAKS.length ? BREAKS[depth] : lineBreak(depth));
  }

  private static Snippet lineBreak(int depth) {
    return new Snippet(("\n" + "  ".repeat(depth)).getBytes(UTF_8));
  }

  void startTag(String tag) throws IOException {
    violation.throwIfAt(++elements);
    if (buffer.isFull()) {
      buffer.drainTo(out);
    }
    tagStart = buffer.length();
    buffer.add('<');
    buffer.add(tag);
  }

  void attribute(String name, String value) throws IOException {
    buffer.add(' ');
    buffer.add(name);
    buffer.add("=\"");
    escape(value, true);
    buffer.add('"');
  }

  /** Ends a start tag that content follows. */
  void open() {
    buffer.add('>');
  }

  /** Ends a start tag that nothing follows. */
  void closeEmpty() {
    buffer.add("/>");
  }

  void text(String text) throws IOException {
    escape(text, false);
  }

  /** The tags of an element without attributes, as {@link #plainElement} wants them. */
  static final class Tags {
    private final Snippet start;
    private final Snippet end;
    private final Snippet empty;

    Tags(String tag) {
      start = new Snippet(("<" + tag + ">").getBytes(UTF_8));
      empty = new Snippet(("<" + tag + "/>").getBytes(UTF_8));
      end = new Snippet(("</" + tag + ">").getBytes(UTF_8));
    }
  }

  /** Writes a field that is text with nothing to escape; for any other, returns false. */
  boolean plainElement(Tags tags, DataRecord record, int field, int indent) {
    int before = buffer.length();
    if (indent >= 0) {
      newLine(indent);
    }
    buffer.add(tags.start);
    int start = buffer.length();
    if (!unicode || !buffer.addPlain(record, field, IN_TEXT) || mayHoldNonCharacter(start)) {
      buffer.cutTo(before);
      return false;
    }
    violation.throwIfAt(++elements);
    if (buffer.length() == start) {
      buffer.cutTo(start - tags.start.length());
      buffer.add(tags.empty);
    } else {
      buffer.add(tags.end);
    }
    return true;
  }

  /** Whether the buffer has, from an index on, the byte that starts U+FFFE and U+FFFF. */
  private boolean mayHoldNonCharacter(int start) {
    return buffer.holds((byte) 0xEF, start);
  }

  void endTag(String tag) {
    buffer.add("</");
    buffer.add(tag);
    buffer.add('>');
  }

  private void escape(String text, boolean inAttribute) throws IOException {
    int plain = 0;
    while (plain < text.length() && isPlain(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      buffer.add(text);
      return;
    }
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      append(text.codePointAt(i), inAttribute);
      if (buffer.isFull() && inAttribute) {
        // A parser holds a whole start tag, escapes and all.
        limits.check(Limit.RECORD_SIZE, buffer.length() - tagStart);
      } else if (buffer.isFull()) {
        buffer.drainTo(out);
      }
    }
  }

  private boolean isPlain(char c) {
    return c >= ' ' && c < 0xFFFE && c != '<' && c != '>' && c != '&' && c != '"' && unicode;
  }

  private void append(int c, boolean inAttribute) {
    switch (c) {
      case '<' -> buffer.add("&lt;");
      case '>' -> buffer.add("&gt;");
      case '&' -> buffer.add("&amp;");
      case '"' -> buffer.add(inAttribute ? "&quot;" : "\"");
      case '\r' -> buffer.add("&#13;");
      case '\n' -> buffer.add(inAttribute ? "&#10;" : "\n");
      case '\t' -> buffer.add(inAttribute ? "&#9;" : "\t");
      default -> {
        if (c < ' ' || c == 0xFFFE || c == 0xFFFF) {
          throw new DataException("XML cannot hold the character U+%04X".formatted(c))
              .advise("remove it, or write a format such as json");
        }
        if (canEncode(c)) {
          buffer.add(Character.toString(c));
        } else {
          buffer.add("&#" + c + ";");
        }
      }
    }
  }

  void finish() throws IOException {
    buffer.add('\n');
    buffer.drainTo(out);
    out.close();
  }
}
