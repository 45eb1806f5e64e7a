package crossdock.format.csv;

import crossdock.format.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches a whole input for backslashes, eight bytes at a time, since most inputs have none. */
final class Backslashes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private Backslashes() {}

  /** Whether a backslash stands before this ASCII character anywhere. */
  static boolean precede(int character, ByteSource text) throws IOException {
    try (InputStream in = text.open()) {
      byte[] block = new byte[64 * 1024];
      int count = in.readNBytes(block, 1, block.length - 1);
      while (count > 0) {
        if (occursIn(block) && precede(character, block, count + 1)) {
          return true;
        }
        block[0] = block[count];
        count = in.readNBytes(block, 1, block.length - 1);
      }
      return false;
    }
  }

  private static boolean precede(int character, byte[] block, int end) {
    for (int i = 1; i < end; i++) {
      if (block[i] == character && block[i - 1] == '\\') {
        return true;
      }
    }
    return false;
  }

  private static boolean occursIn(byte[] block) {
    long found = 0;
    for (int i = 0; i < block.length; i += Long.BYTES) {
      long zeroAtBackslash = (long) LONGS.get(block, i) ^ ('\\' * ONES);
      found |= (zeroAtBackslash - ONES) & ~zeroAtBackslash;
    }
    return (found & (ONES << 7)) != 0;
  }
}
