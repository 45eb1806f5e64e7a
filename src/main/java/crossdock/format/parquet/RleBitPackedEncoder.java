package crossdock.format.parquet;

import java.util.Arrays;

/**
 * Parquet's encoding of small numbers, as runs of one number and groups of eight packed in bits.
 * Unlike the library's encoder it takes a page at once.
 */
final class RleBitPackedEncoder {
  private static final int GROUP = 8;

  private final int[] numbers;
  private final int count;
  private final int width;
  private final byte[] bytes;
  private int length;

  private RleBitPackedEncoder(int[] numbers, int count, int width) {
    this.numbers = numbers;
    this.count = count;
    this.width = width;
    // A group takes its width in bytes, and shares a header that is no longer than its groups.
    this.bytes = new byte[(count / GROUP + 1) * (width + 2)];
  }

  /** Encodes the first {@code count} numbers, each of which fits in {@code width} bits. */
  static byte[] encode(int[] numbers, int count, int width) {
    RleBitPackedEncoder page = new RleBitPackedEncoder(numbers, count, width);
    int next = 0;
    while (next < count) {
      next = page.startsRun(next) ? page.addRun(next) : page.addGroups(next);
    }
    return Arrays.copyOf(page.bytes, page.length);
  }

  private boolean startsRun(int from) {
    return endOfRun(from, Math.min(count, from + GROUP)) == from + GROUP;
  }

  private int endOfRun(int from, int limit) {
    int end = from;
    while (end < limit && numbers[end] == numbers[from]) {
      end++;
    }
    return end;
  }

  private int addRun(int from) {
    int end = endOfRun(from, count);
    addHeader((end - from) << 1);
    for (int shift = 0; shift < width; shift += Byte.SIZE) {
      bytes[length++] = (byte) (numbers[from] >>> shift);
    }
    return end;
  }

  private int addGroups(int from) {
    int end = from + GROUP;
    while (end < count && !startsRun(end)) {
      end += GROUP;
    }
    addHeader(((end - from) / GROUP) << 1 | 1);
    long bits = 0;
    int held = 0;
    for (int i = from; i < end; i++) {
      bits |= (i < count ? (long) numbers[i] : 0) << held;
      for (held += width; held >= Byte.SIZE; held -= Byte.SIZE) {
        bytes[length++] = (byte) bits;
        bits >>>= Byte.SIZE;
      }
    }
    return end;
  }

  private void addHeader(int header) {
    int rest = header;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes[length++] = (byte) (rest | 0x80);
    }
    bytes[length++] = (byte) rest;
  }
}
