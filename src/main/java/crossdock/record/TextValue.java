package crossdock.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Text, held as a string or as a slice of a reader's UTF-8. A slice is decoded only when someone
 * asks for the string, which a writer that uses a {@link Utf8Buffer} does not.
 */
public final class TextValue implements Scalar {
  public static final TextValue EMPTY = new TextValue(new byte[Utf8Buffer.SLACK], 0, 0, "");

  final byte @Nullable [] utf8;
  final int start;
  final int end;

  /** Threads may race to decode a slice; all get equal strings. */
  private @Nullable String text;

  private TextValue(byte @Nullable [] utf8, int start, int end, @Nullable String text) {
    this.utf8 = utf8;
    this.start = start;
    this.end = end;
    this.text = text;
  }

  public static TextValue of(String text) {
    return text.isEmpty() ? EMPTY : new TextValue(null, 0, text.length(), text);
  }

  /**
   * A slice of bytes that are well-formed UTF-8 and will not change. The value keeps the whole
   * array alive, so that should hold no more than one record.
   */
  @Internal
  public static TextValue ofUtf8(byte[] utf8, int start, int end) {
    return start == end ? EMPTY : new TextValue(utf8, start, end, null);
  }

  @Override
  public Kind kind() {
    return Kind.TEXT;
  }

  @Override
  public String text() {
    String decoded = text;
    if (decoded == null) {
      decoded = new String(requireNonNull(utf8), start, end - start, UTF_8);
      text = decoded;
    }
    return decoded;
  }

  public boolean isEmpty() {
    return start == end;
  }

  /** No less than the length of {@link #text()}, and no more than three times that. */
  @Internal
  public int roughLength() {
    return end - start;
  }

  /** Whether it holds half of a surrogate pair, which no encoding can hold. */
  public boolean isBroken() {
    return utf8 == null && brokenAt(text()) >= 0;
  }

  /** The index of the first lone surrogate in a string, or -1. */
  @Internal
  public static int brokenAt(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          return i;
        }
        i++;
      }
    }
    return -1;
  }

  /** A copy of the text in UTF-8. It must not be {@link #isBroken() broken}. */
  @Internal
  public byte[] toUtf8() {
    return utf8 == null ? text().getBytes(UTF_8) : Arrays.copyOfRange(utf8, start, end);
  }

  /** Whether this is that text. A slice is not decoded where its length tells. */
  @Internal
  public boolean is(String other) {
    int length = roughLength();
    return length >= other.length() && length <= 3L * other.length() && text().equals(other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof TextValue that)) {
      return false;
    }
    return (utf8 == null || that.utf8 == null)
        ? text().equals(that.text())
        : Arrays.equals(utf8, start, end, that.utf8, that.start, that.end);
  }

  @Override
  public int hashCode() {
    return text().hashCode();
  }

  @Override
  public String toString() {
    return '"' + text() + '"';
  }
}
