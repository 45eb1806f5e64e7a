package crossdock.record;

import java.util.Arrays;

/** Bytes that come again and again, such as a field's name, in a form quick to copy and compare. */
public final class Snippet {
  final int length;
  final long firstWord;
  final long secondWord;
  final byte[] bytes;
  private final long firstMask;
  private final long secondMask;

  public Snippet(byte[] bytes) {
    this.length = bytes.length;
    this.bytes = Arrays.copyOf(bytes, length + Marks.STRIDE);
    this.firstWord = Marks.word(this.bytes, 0);
    this.secondWord = Marks.word(this.bytes, Long.BYTES);
    this.firstMask = mask(length);
    this.secondMask = mask(length - Long.BYTES);
  }

  public int length() {
    return length;
  }

  /** Whether a text has these bytes from an index on. */
  public boolean isAt(byte[] text, int index) {
    if (length > Marks.STRIDE || index > text.length - Marks.STRIDE) {
      int end = Math.min(text.length, index + length);
      return Arrays.equals(text, index, end, bytes, 0, length);
    }
    return (((Marks.word(text, index) ^ firstWord) & firstMask)
            | ((Marks.word(text, index + Long.BYTES) ^ secondWord) & secondMask))
        == 0;
  }

  private static long mask(int bytes) {
    return bytes >= Long.BYTES ? -1 : (1L << (Byte.SIZE * Math.max(0, bytes))) - 1;
  }
}
