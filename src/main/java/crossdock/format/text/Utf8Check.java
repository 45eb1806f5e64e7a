package crossdock.format.text;

import crossdock.format.ByteSource;
import crossdock.record.Marks;
import java.io.IOException;
import java.io.InputStream;

/** Checks that bytes are well-formed UTF-8, eight at a time where they are ASCII. */
final class Utf8Check {
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int LONGEST_SEQUENCE = 4;

  private Utf8Check() {}

  static boolean passes(ByteSource source) throws IOException {
    byte[] block = new byte[(int) Math.min(64 * 1024, source.size() + 2 * LONGEST_SEQUENCE)];
    try (InputStream in = source.open()) {
      int kept = 0;
      while (true) {
        int end = kept + in.readNBytes(block, kept, block.length - kept);
        int sound = soundUpTo(block, 0, end);
        kept = end - sound;
        if (end < block.length || kept >= LONGEST_SEQUENCE) {
          return kept == 0;
        }
        System.arraycopy(block, sound, block, 0, kept);
      }
    }
  }

  /** The index of the first byte that is not part of a whole character, or {@code end}. */
  static int soundUpTo(byte[] bytes, int from, int end) {
    int p = from;
    while (p < end) {
      if (p + Long.BYTES <= end) {
        long high = Marks.word(bytes, p) & HIGH_BITS;
        if (high == 0) {
          p += Long.BYTES;
          continue;
        }
        p += Long.numberOfTrailingZeros(high) >>> 3;
      }
      int length = lengthAt(bytes, p, end);
      if (length == 0) {
        return p;
      }
      p += length;
    }
    return end;
  }

  /** The length of the character that starts here, or 0 if none does. */
  static int lengthAt(byte[] bytes, int p, int end) {
    int lead = bytes[p] & 0xFF;
    if (lead < 0x80) {
      return 1;
    }
    int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || p + length > end) {
      return 0;
    }
    // The second byte rules out overlong forms, surrogates, and what lies beyond U+10FFFF.
    int second = bytes[p + 1] & 0xFF;
    int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (second < least || second > most) {
      return 0;
    }
    for (int i = 2; i < length; i++) {
      if ((bytes[p + i] & 0xC0) != 0x80) {
        return 0;
      }
    }
    return length;
  }
}
