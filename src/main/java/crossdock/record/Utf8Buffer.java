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
  public static final int SLACK = Marks.STRIDE;

  private byte[] bytes = new byte[1024];
  private int length;

  public int length() {
    return length;
  }

  /** The bytes up to {@link #length}, to be looked at until more are added. */
  public byte[] array() {
    return bytes;
  }

  public byte byteAt(int index) {
    return bytes[index];
  }

  /** Whether that byte is among those from an index on. */
  public boolean holds(byte wanted, int from) {
    return Marks.holds(bytes, from, length, wanted);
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

  public void add(Snippet snippet) {
    if (snippet.length > Marks.STRIDE) {
      add(snippet.bytes, 0, snippet.length);
      return;
    }
    reserve(Marks.STRIDE);
    Marks.putWord(bytes, length, snippet.firstWord);
    Marks.putWord(bytes, length + Long.BYTES, snippet.secondWord);
    length += snippet.length;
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
    do {
      long word = Marks.word(source, p);
      long nextWord = Marks.word(source, p + Long.BYTES);
      Marks.putWord(target, before + p - from, word);
      Marks.putWord(target, before + p - from + Long.BYTES, nextWord);
      if (marks.lead(word, nextWord) < Math.min(Marks.STRIDE, end - p)) {
        return false;
      }
      p += Marks.STRIDE;
    } while (p < end);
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
    byte[] source = text.utf8 == null ? text.toUtf8() : text.utf8;
    addCounted(source, text.start, text.utf8 == null ? source.length : text.end);
  }

  /** The same for a field of a record that {@link DataRecord#holdsOnlyText() holds only text}. */
  public void addCounted(DataRecord record, int field) {
    addCounted(record.utf8, record.bounds[2 * field], record.bounds[2 * field + 1]);
  }

  private void addCounted(byte[] source, int from, int end) {
    int count = end - from;
    reserve(Integer.BYTES + count + SLACK);
    int start = length + Integer.BYTES;
    Marks.putWord(bytes, length, count);
    if (count <= Marks.STRIDE && from <= source.length - Marks.STRIDE) {
      Marks.putWord(bytes, start, Marks.word(source, from));
      Marks.putWord(bytes, start + Long.BYTES, Marks.word(source, from + Long.BYTES));
    } else {
      System.arraycopy(source, from, bytes, start, count);
    }
    length = start + count;
  }

  private void reserve(int count) {
    if (count > bytes.length - length) {
      grow(count);
    }
  }

  private void grow(int count) {
    bytes = Arrays.copyOf(bytes, Math.max(length + count, length + length / 2));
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
