package crossdock.record;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The bytes that a parser or writer must stop at: the control characters, and three of its choice.
 * They are looked for eight bytes at a time.
 */
public final class Marks {
  /** The bytes that {@link #lead} looks at. */
  static final int STRIDE = 2 * Long.BYTES;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long LOW_BITS = ~HIGH_BITS;
  private static final long SPACE_TO_HIGH_BIT = ONES * (0x80 - ' ');

  /** Multiplying by this moves the high bit of each byte to the top byte, in order. */
  private static final long GATHER = 0x0002040810204081L;

  private final long first;
  private final long second;
  private final long third;

  /** Each is a character of ASCII. Give one twice, or 0, where fewer will do. */
  public Marks(int first, int second, int third) {
    if ((first | second | third) >>> 7 != 0) {
      throw new IllegalArgumentException("a mark must be ASCII");
    }
    this.first = ONES * first;
    this.second = ONES * second;
    this.third = ONES * third;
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

  /** The high bit of each byte that is a mark. No sum carries from one byte into the next. */
  private long hits(long word) {
    long low = word & LOW_BITS;
    long misses =
        (low + SPACE_TO_HIGH_BIT)
            & ((low ^ first) + LOW_BITS)
            & ((low ^ second) + LOW_BITS)
            & ((low ^ third) + LOW_BITS);
    return ~(misses | word | LOW_BITS);
  }

  /** The number of bytes in two words before their first mark; 16 if they have none. */
  int lead(long word, long nextWord) {
    int lead = Long.numberOfTrailingZeros(hits(word)) >>> 3;
    return lead + (lead >>> 3) * (Long.numberOfTrailingZeros(hits(nextWord)) >>> 3);
  }

  /** The index of the first mark from {@code from} on, or {@code end} if there is none before. */
  public int find(byte[] bytes, int from, int end) {
    int p = from;
    int lead = STRIDE;
    while (lead == STRIDE && p < end) {
      lead =
          p <= bytes.length - STRIDE
              ? lead(word(bytes, p), word(bytes, p + Long.BYTES))
              : lead(word(bytes, p, end), word(bytes, p + Long.BYTES, end));
      p += lead;
    }
    return Math.min(p, end);
  }

  /** A bit for each of the 64 bytes from an index on, the first lowest, that is set at a mark. */
  public long map(byte[] bytes, int index) {
    long map = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      map = map >>> Byte.SIZE | (hits(word(bytes, index + i)) * GATHER & 0xFFL << 56);
    }
    return map;
  }

  /** As {@link #find}, for the control characters alone. */
  public static int findControl(byte[] bytes, int from, int end) {
    int p = from;
    while (p <= end - STRIDE
        && (controls(word(bytes, p)) | controls(word(bytes, p + Long.BYTES))) == 0) {
      p += STRIDE;
    }
    for (; p < end; p += Long.BYTES) {
      long hits = controls(word(bytes, p, bytes.length));
      if (hits != 0) {
        return Math.min(p + (Long.numberOfTrailingZeros(hits) >>> 3), end);
      }
    }
    return end;
  }

  /** Whether that byte is among those from {@code from} up to {@code end}. */
  public static boolean holds(byte[] bytes, int from, int end, byte wanted) {
    for (int p = from; p < end; p += Long.BYTES) {
      long zeroAtWanted = word(bytes, p, bytes.length) ^ (ONES * (wanted & 0xFF));
      long hits = ~(((zeroAtWanted & LOW_BITS) + LOW_BITS) | zeroAtWanted | LOW_BITS);
      if (hits != 0) {
        return p + (Long.numberOfTrailingZeros(hits) >>> 3) < end;
      }
    }
    return false;
  }

  private static long controls(long word) {
    return ~(((word & LOW_BITS) + SPACE_TO_HIGH_BIT) | word | LOW_BITS);
  }
}
