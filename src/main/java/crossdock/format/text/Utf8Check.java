package crossdock.format.text;

import crossdock.format.BackgroundTask;
import crossdock.format.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A pass over an input's bytes that tells whether they are well-formed UTF-8, and whether a
 * backslash is among them. It takes eight at a time, and a large file in parts, one for each core.
 */
final class Utf8Check {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long BACKSLASHES = '\\' * ONES;
  private static final int LONGEST_SEQUENCE = 4;
  private static final int BLOCK = 64 * 1024;
  private static final long LEAST_PART = 4L << 20;

  private final long[] words;
  private final int[] beyondAscii;
  private boolean sound = true;
  private long backslashes;

  private Utf8Check(int wordsInBlock) {
    words = new long[wordsInBlock];
    beyondAscii = new int[wordsInBlock];
  }

  static Utf8Check of(ByteSource source) throws IOException {
    long parts = Math.min(Runtime.getRuntime().availableProcessors(), source.size() / LEAST_PART);
    Optional<Path> file = source.file();
    return parts > 1 && file.isPresent()
        ? inParts(ByteSource.of(file.get()), (int) parts)
        : ofPart(source, 0, source.size());
  }

  /** The source must be able to skip without reading. */
  static Utf8Check inParts(ByteSource source, int count) throws IOException {
    long size = source.size();
    List<BackgroundTask<Utf8Check>> others = new ArrayList<>();
    for (int i = 1; i < count; i++) {
      long start = border(source, size * i / count);
      long end = border(source, size * (i + 1) / count);
      others.add(BackgroundTask.start("check", () -> ofPart(source, start, end)));
    }
    Utf8Check whole = ofPart(source, 0, border(source, size / count));
    for (BackgroundTask<Utf8Check> other : others) {
      Utf8Check part = other.await();
      whole.sound &= part.sound;
      whole.backslashes |= part.backslashes;
    }
    return whole;
  }

  /** The first offset from this one on that is not inside a character. */
  private static long border(ByteSource source, long offset) throws IOException {
    try (InputStream in = source.open()) {
      in.skipNBytes(offset);
      int inside = 0;
      while (inside < LONGEST_SEQUENCE - 1 && (in.read() & 0xC0) == 0x80) {
        inside++;
      }
      return offset + inside;
    }
  }

  private static Utf8Check ofPart(ByteSource source, long start, long end) throws IOException {
    long left = Math.max(0, end - start);
    int wordsInBlock = (int) Math.min(BLOCK, left + 2 * Long.BYTES) / Long.BYTES;
    Utf8Check check = new Utf8Check(wordsInBlock);
    byte[] block = new byte[wordsInBlock * Long.BYTES];
    try (InputStream in = source.open()) {
      in.skipNBytes(start);
      int kept = 0;
      int count = 1;
      while (count > 0 && kept < LONGEST_SEQUENCE) {
        count = in.readNBytes(block, kept, (int) Math.min(left, block.length - kept));
        left -= count;
        int sound = check.soundUpTo(block, kept + count);
        kept += count - sound;
        System.arraycopy(block, sound, block, 0, kept);
      }
      check.sound = kept == 0;
    }
    return check;
  }

  boolean passes() {
    return sound;
  }

  /** If the check passes, false means that there is none. */
  boolean mayHoldBackslash() {
    return (backslashes & HIGH_BITS) != 0;
  }

  /** The index of the first byte that is not part of a whole character, or {@code end}. */
  private int soundUpTo(byte[] bytes, int end) {
    int count = (end + Long.BYTES - 1) / Long.BYTES;
    Arrays.fill(bytes, end, count * Long.BYTES, (byte) 0);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words, 0, count);
    int found = findBeyondAscii(count);
    int p = 0;
    for (int i = 0; i < found; i++) {
      int start = beyondAscii[i] * Long.BYTES;
      long high = words[beyondAscii[i]] & HIGH_BITS;
      int stop = start + Long.BYTES - Long.numberOfLeadingZeros(high) / Byte.SIZE;
      p = Math.max(p, start + Long.numberOfTrailingZeros(high) / Byte.SIZE);
      while (p < stop) {
        int length = lengthAt(bytes, p, end);
        if (length == 0) {
          return p;
        }
        p += length;
      }
    }
    return end;
  }

  /** Lists the words that are not all ASCII, without a branch, and gives their number. */
  private int findBeyondAscii(int count) {
    long seen = 0;
    int found = 0;
    for (int i = 0; i < count; i++) {
      long word = words[i];
      long zeroAtBackslash = word ^ BACKSLASHES;
      seen |= (zeroAtBackslash - ONES) & ~zeroAtBackslash;
      beyondAscii[found] = i;
      found += (int) (-((word & HIGH_BITS) >>> 1) >>> 63);
    }
    backslashes |= seen;
    return found;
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
