package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.record.Marks;
import java.io.IOException;
import java.io.InputStream;

/** Searches a whole input for a backslash that may be an escape. */
final class Backslashes {
  private static final Marks BACKSLASH = new Marks('\\', 0, 0);

  private Backslashes() {}

  /** Whether a backslash stands before this ASCII character anywhere. */
  static boolean precede(int character, ByteSource text) throws IOException {
    try (InputStream in = text.open()) {
      byte[] block = new byte[64 * 1024];
      int last = in.readNBytes(block, 1, block.length - 1);
      while (last > 0) {
        for (int p = 0; p < last; p = BACKSLASH.find(block, p + 1, last)) {
          if (block[p] == '\\' && block[p + 1] == character) {
            return true;
          }
        }
        block[0] = block[last];
        last = in.readNBytes(block, 1, block.length - 1);
      }
      return false;
    }
  }
}
