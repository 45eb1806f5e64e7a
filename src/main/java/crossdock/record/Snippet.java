package crossdock.record;

import java.util.Arrays;

/** Bytes that a writer adds again and again, such as a field's name, in a form quick to copy. */
public final class Snippet {
  final int length;
  final long firstWord;
  final long secondWord;
  final byte[] bytes;

  public Snippet(byte[] bytes) {
    this.length = bytes.length;
    this.bytes = Arrays.copyOf(bytes, length + Marks.STRIDE);
    this.firstWord = Marks.word(this.bytes, 0);
    this.secondWord = Marks.word(this.bytes, Long.BYTES);
  }
}
