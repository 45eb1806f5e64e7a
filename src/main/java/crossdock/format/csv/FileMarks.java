package crossdock.format.csv;

import crossdock.format.ByteSource;
import crossdock.format.Findings;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.BoundedInputStream;

/** What marks a file's start or end, and is no part of a value: byte-order marks, Ctrl-Z, NULs. */
final class FileMarks {
  private static final byte CTRL_Z = 0x1A;
  private static final int BLOCK = 512;

  private FileMarks() {}

  /** The index after the marks that start here. Files that were joined have them before a line. */
  static int after(byte[] bytes, int from, int limit) {
    int p = from;
    while (p < limit && bytes[p] <= CTRL_Z) {
      if (bytes[p] == CTRL_Z || bytes[p] == 0) {
        p++;
      } else if (p + 2 < limit
          && bytes[p] == (byte) 0xEF
          && bytes[p + 1] == (byte) 0xBB
          && bytes[p + 2] == (byte) 0xBF) {
        p += 3;
      } else {
        break;
      }
    }
    return p;
  }

  /** The text without Ctrl-Z and NULs right after its last value. The scanner drops any others. */
  static ByteSource trimmed(ByteSource text, Findings findings) throws IOException {
    long size = text.size();
    long end = size;
    byte last = 0;
    for (int block = BLOCK; end > 0 && (last == 0 || last == CTRL_Z); block = 1024 * BLOCK) {
      try (InputStream in = text.open()) {
        int length = (int) Math.min(block, end);
        in.skipNBytes(end - length);
        byte[] bytes = in.readNBytes(length);
        for (int i = length - 1; i >= 0 && ((last = bytes[i]) == 0 || last == CTRL_Z); i--) {
          end--;
        }
      }
    }
    if (end == size || (size - end == 1 && (last == '\n' || last == '\r'))) {
      return text;
    }
    findings.remark("passed over Ctrl-Z or zero bytes at the end (to keep, use keepMarks=true)");
    return upTo(end, text);
  }

  private static ByteSource upTo(long end, ByteSource text) {
    return new ByteSource() {
      @Override
      public InputStream open() throws IOException {
        return BoundedInputStream.builder().setInputStream(text.open()).setMaxCount(end).get();
      }

      @Override
      public long size() {
        return end;
      }
    };
  }
}
