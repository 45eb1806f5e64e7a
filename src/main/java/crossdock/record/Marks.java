package crossdock.record;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The bytes that a parser or writer must stop at: the control characters, and four of its choice.
 * They are looked for eight bytes at a time.
 */
public final class Marks {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private final long first;
  private final long second;
  private final long third;
  private final long fourth;

  /** Each is a byte, signed or not. Give one twice where fewer will do. */
  public Marks(int first, int second, int third, int fourth) {
    this.first = ONES * (first & 0xFF);
    this.second = ONES * (second & 0xFF);
    this.third = ONES * (third & 0xFF);
    this.fourth = ONES * (fourth & 0xFF);
  }

  /** The eight bytes from an index on, the first of them lowest, with zeros from {@code end} on. */
  public static long word(byte[] bytes, int index, int end) {
    if (index <= end - Long.BYTES) {
      return word(bytes, index);
    }
    long word = 0;
    for (int p = end - 1; p >= index; p--) {
      word = word << Byte.SIZE | (bytes[p] & 0xFF);
    }
    return word;
  }

  static long word(byte[] bytes, int index) {
    return (long) WORDS.get(bytes, index);
  }

  static void putWord(byte[] bytes, int index, long word) {
    WORDS.set(bytes, index, word);
  }

  /** The number of bytes in a word before its first mark; 8 if it has none. */
  int lead(long word) {
    // A subtraction borrows only above a byte that matched, so the lowest bit that is set is right.
    long hits =
        controls(word)
            | zeros(word ^ first)
            | zeros(word ^ second)
            | zeros(word ^ third)
            | zeros(word ^ fourth);
    return Long.numberOfTrailingZeros(hits & HIGH_BITS) >>> 3;
  }

  private static long controls(long word) {
    return (word - ONES * ' ') & ~word;
  }

  private static long zeros(long word) {
    return (word - ONES) & ~word;
  }

  /** The index of the first mark from {@code from} on, or {@code end} if there is none before. */
  public int find(byte[] bytes, int from, int end) {
    int p = from;
    while (p < end) {
      int lead = lead(word(bytes, p, bytes.length));
      p += lead;
      if (lead < Long.BYTES) {
        break;
      }
    }
    return Math.min(p, end);
  }

  /** As {@link #find}, for the control characters alone. */
  public static int findControl(byte[] bytes, int from, int end) {
    int p = from;
    while (p < end) {
      long word = word(bytes, p, bytes.length);
      long hits = controls(word) & HIGH_BITS;
      if (hits != 0) {
        return Math.min(p + (Long.numberOfTrailingZeros(hits) >>> 3), end);
      }
      p += Long.BYTES;
    }
    return end;
  }
}
