package crossdock.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.Marks;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Tells the forms of Unicode from an input's first bytes. */
final class Unicode {
  private static final int BYTES_EXAMINED = 4096;

  /** UTF-32 comes first, since its little-endian mark starts with that of UTF-16. */
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  /** The encoders of UTF-32 write the mark as any other character. */
  private static final List<byte[]> WIDE_MARKS = WIDE.stream().map("\uFEFF"::getBytes).toList();

  private static final byte[] UTF_8_MARK = "\uFEFF".getBytes(UTF_8);

  private Unicode() {}

  /** The form that a byte-order mark shows, or else the zero bytes of ASCII characters. */
  static Optional<Charset> evidentIn(byte[] start) {
    if (isMarked(start, UTF_8_MARK)) {
      return Optional.of(UTF_8);
    }
    for (int i = 0; i < WIDE.size(); i++) {
      if (isMarked(start, WIDE_MARKS.get(i))) {
        return Optional.of(WIDE.get(i));
      }
    }
    int length = Math.min(start.length, BYTES_EXAMINED);
    if (!Marks.holds(start, 0, length, (byte) 0)) {
      return Optional.empty();
    }
    return WIDE.stream().filter(form -> isText(start, length, form)).findFirst();
  }

  private static boolean isMarked(byte[] start, byte[] mark) {
    return start.length >= mark.length
        && Arrays.equals(start, 0, mark.length, mark, 0, mark.length);
  }

  private static boolean isText(byte[] start, int length, Charset form) {
    String text = new String(start, 0, length, form);
    long ascii = text.chars().filter(c -> c < 0x80).count();
    long odd = text.chars().filter(c -> c == 0xFFFD || Binary.isControl(c)).count();
    long lineFeeds = text.chars().filter(c -> c == '\n').count();
    long feedBytes = count(start, length, '\n');
    boolean wholeLines = lineFeeds > 1 && 4 * lineFeeds > 3 * feedBytes;
    boolean muchAscii = 3 * ascii >= (feedBytes > lineFeeds ? 2L : 1L) * text.length();
    return ascii > 1
        && odd <= 1 + text.length() / 100
        && 2 * odd < ascii
        && (form.name().startsWith("UTF-32") || 2 * ascii > count(start, length, 0))
        && (muchAscii || wholeLines || text.chars().limit(4).allMatch(c -> c < 0x80));
  }

  private static long count(byte[] bytes, int length, int value) {
    long count = 0;
    for (int i = 0; i < length; i++) {
      count += bytes[i] == value ? 1 : 0;
    }
    return count;
  }
}
