package crossdock.connector.sftp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.spi.CharsetProvider;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 that keeps every byte of a file's name. A byte that is not UTF-8 becomes a private-use
 * character, and so does a backslash, which Camel would take for a slash. Camel takes a charset
 * only by name, so this one is registered with Java.
 */
public final class FileNameCharsetProvider extends CharsetProvider {
  static final String NAME = "x-crossdock-file-names";

  /** The character for a byte is this plus its value. */
  private static final char ESCAPES = '\uF700';

  private static final int LONGEST_SEQUENCE = 4;
  private static final Charset CHARSET = new EscapingCharset();

  /**
   * The name for people: a byte that is not UTF-8 is read as Latin-1, and a backslash becomes
   * {@code _}.
   */
  static String readable(String name) {
    StringBuilder text = new StringBuilder();
    name.chars()
        .forEach(
            c -> text.append(c == ESCAPES + '\\' ? '_' : (char) (isEscape(c) ? c - ESCAPES : c)));
    return text.toString();
  }

  private static boolean isEscape(int c) {
    return c == ESCAPES + '\\' || (c >= ESCAPES + 0x80 && c <= ESCAPES + 0xFF);
  }

  @Override
  public Iterator<Charset> charsets() {
    return Collections.emptyIterator();
  }

  @Override
  public @Nullable Charset charsetForName(String name) {
    return NAME.equals(name) ? CHARSET : null;
  }

  /** It is given whole names, so no character is cut between two calls. */
  private static final class EscapingCharset extends Charset {
    EscapingCharset() {
      super(NAME, new String[0]);
    }

    @Override
    public boolean contains(Charset other) {
      return equals(other);
    }

    @Override
    public CharsetDecoder newDecoder() {
      return new CharsetDecoder(this, 1, 1) {
        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
          while (in.hasRemaining()) {
            String character = nextCharacter(in);
            if (out.remaining() < Math.max(1, character.length())) {
              return CoderResult.OVERFLOW;
            }
            if (character.isEmpty() || character.equals("\\") || isEscape(character.charAt(0))) {
              out.put((char) (ESCAPES + (in.get() & 0xFF)));
            } else {
              out.put(character);
              in.position(in.position() + character.getBytes(UTF_8).length);
            }
          }
          return CoderResult.UNDERFLOW;
        }
      };
    }

    /** The character that the bytes start with; empty if they are not UTF-8. */
    private static String nextCharacter(ByteBuffer in) {
      CharBuffer decoded = CharBuffer.allocate(LONGEST_SEQUENCE);
      UTF_8
          .newDecoder()
          .decode(
              in.slice(in.position(), Math.min(LONGEST_SEQUENCE, in.remaining())), decoded, true);
      return decoded.flip().hasRemaining()
          ? Character.toString(Character.codePointAt(decoded, 0))
          : "";
    }

    @Override
    public CharsetEncoder newEncoder() {
      return new CharsetEncoder(this, 1, LONGEST_SEQUENCE) {
        @Override
        protected CoderResult encodeLoop(CharBuffer in, ByteBuffer out) {
          while (in.hasRemaining()) {
            int c = Character.codePointAt(in, 0);
            byte[] bytes =
                isEscape(c) ? new byte[] {(byte) c} : Character.toString(c).getBytes(UTF_8);
            if (out.remaining() < bytes.length) {
              return CoderResult.OVERFLOW;
            }
            out.put(bytes);
            in.position(in.position() + Character.charCount(c));
          }
          return CoderResult.UNDERFLOW;
        }
      };
    }
  }
}
