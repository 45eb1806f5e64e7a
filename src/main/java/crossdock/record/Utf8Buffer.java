package crossdock.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Bytes on their way out. It takes text from values and records without making strings of it. This
 * is the hot loop of writing. One thread may use it.
 */
public final class Utf8Buffer {
  /** What a writer gathers before it drains. */
  private static final int FULL = 128 * 1024;

  /** Bytes to spare after a record's text, in a reader's array, that let it be copied faster. */
  public static final int SLACK = Long.BYTES - 1;

  private byte[] bytes = new byte[1024];
  private int length;

  public int length() {
    return length;
  }

  public byte byteAt(int index) {
    return bytes[index];
  }

  /** Takes back what was added since the buffer had that length. */
  public void cutTo(int earlierLength) {
    length = earlierLength;
  }

  public boolean isFull() {
    return length >= FULL;
  }

  public void add(int oneByte) {
    reserve(1);
    bytes[length++] = (byte) oneByte;
  }

  public void add(byte[] more) {
    add(more, 0, more.length);
  }

  public void add(byte[] more, int from, int end) {
    reserve(end - from);
    System.arraycopy(more, from, bytes, length, end - from);
    length += end - from;
  }

  /** Adds text that holds no lone surrogate. */
  public void add(String text) {
    int count = text.length();
    reserve(count);
    for (int i = 0; i < count; i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        add(text.getBytes(UTF_8));
        return;
      }
      bytes[length + i] = (byte) c;
    }
    length += count;
  }

  /** Adds text that is not {@link TextValue#isBroken() broken}. */
  public void add(TextValue text) {
    if (text.utf8 == null) {
      add(text.text());
    } else {
      add(text.utf8, text.start, text.end);
    }
  }

  /**
   * Adds a value if it is text that is not {@link TextValue#isBroken() broken} and holds no mark.
   *
   * @return whether it was added
   */
  public boolean addPlain(Value value, Marks marks) {
    if (!(value instanceof TextValue text) || text.isBroken()) {
      return false;
    }
    if (text.utf8 != null) {
      return addPlain(text.utf8, text.start, text.end, marks);
    }
    int before = length;
    add(text.text());
    return keepIfPlain(before, marks);
  }

  /** The same for a field of a record. */
  public boolean addPlain(DataRecord record, int field, Marks marks) {
    return record.holdsOnlyText()
        ? addPlain(record.utf8, record.bounds[2 * field], record.bounds[2 * field + 1], marks)
        : addPlain(record.value(field), marks);
  }

  private boolean addPlain(byte[] source, int from, int end, Marks marks) {
    int before = length;
    if (end > source.length - SLACK) {
      add(source, from, end);
      return keepIfPlain(before, marks);
    }
    reserve(end - from + SLACK);
    byte[] target = bytes;
    int p = from;
    while (p < end) {
      long word = Marks.word(source, p);
      Marks.putWord(target, before + p - from, word);
      int lead = marks.lead(word);
      p += lead;
      if (lead < Long.BYTES) {
        break;
      }
    }
    if (p < end) {
      return false;
    }
    length = before + end - from;
    return true;
  }

  private boolean keepIfPlain(int before, Marks marks) {
    if (marks.find(bytes, before, length) == length) {
      return true;
    }
    length = before;
    return false;
  }

  /** Adds text after its number of bytes, which takes four with the lowest first. */
  public void addCounted(TextValue text) {
    reserve(Integer.BYTES);
    int start = length;
    length += Integer.BYTES;
    add(text);
    int count = length - start - Integer.BYTES;
    bytes[start] = (byte) count;
    bytes[start + 1] = (byte) (count >>> 8);
    bytes[start + 2] = (byte) (count >>> 16);
    bytes[start + 3] = (byte) (count >>> 24);
  }

  private void reserve(int count) {
    if (count > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + count, length + length / 2));
    }
  }

  /** Writes the bytes out, and empties the buffer. */
  public void drainTo(OutputStream out) throws IOException {
    out.write(bytes, 0, length);
    length = 0;
  }

  /** Gives the bytes, and empties the buffer. */
  public byte[] drain() {
    byte[] all = Arrays.copyOf(bytes, length);
    length = 0;
    return all;
  }
}
