package crossdock.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Optional;

/**
 * The start of an input, for {@link ReadableFormat#recognise}.
 *
 * @param bytes the first bytes, read-only
 * @param text the same decoded as well as can be, without byte-order marks; empty if not text
 * @param whole whether the input ends here
 */
public record Sample(ByteBuffer bytes, String text, boolean whole) {
  private static final int SIZE = 64 * 1024;

  public static Sample of(Input input) throws IOException {
    try (InputStream in = input.bytes().open()) {
      byte[] start = in.readNBytes((int) Math.min(SIZE, input.bytes().size()));
      String text = "";
      if (Binary.kindOf(start).isEmpty()) {
        text = new String(start, Unicode.evidentIn(start).orElse(UTF_8));
      }
      int marks = 0;
      while (text.startsWith("\uFEFF", marks)) {
        marks++;
      }
      ByteBuffer bytes = ByteBuffer.wrap(start).asReadOnlyBuffer();
      return new Sample(bytes, text.substring(marks), in.read() < 0);
    }
  }

  public boolean startsWith(byte[] magic) {
    return bytes.limit() >= magic.length
        && bytes.slice(0, magic.length).equals(ByteBuffer.wrap(magic));
  }

  /** What the input is if it is not text, such as {@code a PDF document}. */
  public Optional<String> binaryKind() {
    return text.isEmpty() ? Binary.kindOf(copy()) : Optional.empty();
  }

  /** The form of Unicode that a byte-order mark or a pattern of zero bytes shows. */
  public Optional<Charset> evidentCharset() {
    return Unicode.evidentIn(copy());
  }

  private byte[] copy() {
    byte[] copy = new byte[bytes.limit()];
    bytes.get(0, copy);
    return copy;
  }
}
