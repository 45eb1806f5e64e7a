package crossdock.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The start of an input, for {@link ReadableFormat#recognise}.
 *
 * @param bytes the first bytes, read-only
 * @param text the same decoded as well as can be, without byte-order marks; empty if not text
 * @param whole whether the input ends here
 */
public record Sample(ByteBuffer bytes, String text, boolean whole) {
  private static final int SIZE = 64 * 1024;

  static Sample of(Input input) throws IOException {
    try (InputStream in = input.bytes().open()) {
      byte[] start = in.readNBytes(SIZE);
      String text = new String(start, UTF_8).replaceFirst("^\uFEFF+", "");
      return new Sample(ByteBuffer.wrap(start).asReadOnlyBuffer(), text, in.read() < 0);
    }
  }

  public boolean startsWith(byte[] magic) {
    return bytes.limit() >= magic.length
        && bytes.slice(0, magic.length).equals(ByteBuffer.wrap(magic));
  }
}
