package crossdock.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crossdock.format.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The different words of a whole input that hold bytes beyond ASCII: the evidence of its charset.
 */
final class ForeignWords {
  private static final int MOST_BYTES = 8 * 1024;
  private static final int LONGEST_WORD = 400;

  private final Set<String> words = new LinkedHashSet<>();
  private final boolean[] seen = new boolean[256];
  private int bytesKept;
  private long soundSequences;
  private long unsoundBytes;
  private boolean westernUtf8;
  private boolean endsInsideUtf8;

  private ForeignWords() {}

  static ForeignWords of(ByteSource source) throws IOException {
    ForeignWords found = new ForeignWords();
    byte[] block = new byte[64 * 1024];
    byte[] word = new byte[LONGEST_WORD];
    int length = 0;
    boolean foreign = false;
    try (InputStream in = source.open()) {
      for (int count; (count = in.read(block)) >= 0; ) {
        for (int i = 0; i < count; i++) {
          byte b = block[i];
          // No encoding uses a byte below '0' as the second of a pair.
          if ((b >= 0 && b < '0') || (b == ';' && length > 0 && word[length - 1] != b)) {
            if (foreign) {
              found.add(word, length);
            }
            length = 0;
            foreign = false;
          } else if (length < word.length) {
            word[length++] = b;
            foreign |= b < 0;
          } else if (!foreign) {
            word[0] = b;
            length = 1;
            foreign = b < 0;
          }
        }
      }
    }
    if (foreign) {
      found.add(word, length);
      int last = word[length - 1] & 0xFF;
      found.endsInsideUtf8 =
          found.unsoundBytes == 1
              ? last == 0xC2 || last == 0xC3
              : found.unsoundBytes == 2
                  && length > 1
                  && last < 0xC0
                  && (word[length - 2] & 0xF0) == 0xE0;
    }
    return found;
  }

  private void add(byte[] word, int length) {
    boolean novel = false;
    for (int i = 0; i < length; i++) {
      novel |= word[i] < 0 && !seen[word[i] & 0xFF];
      seen[word[i] & 0xFF] = true;
    }
    boolean cut = length == LONGEST_WORD;
    for (int p = 0; p < length - (cut ? 3 : 0); ) {
      int size = Utf8Check.lengthAt(word, p, length);
      int lead = word[p] & 0xFF;
      soundSequences += size > 1 ? 1 : 0;
      unsoundBytes += size == 0 ? 1 : 0;
      westernUtf8 |= size > 1 && (lead == 0xC2 || lead == 0xC3 || size > 2);
      p += Math.max(1, size);
    }
    if ((novel || bytesKept < MOST_BYTES) && words.add(new String(word, 0, length, ISO_8859_1))) {
      bytesKept += length;
    }
  }

  /** Whether the input is UTF-8 for the most part, so that its other bytes are damage. */
  boolean isMostlyUtf8() {
    return soundSequences >= unsoundBytes || endsInsideUtf8;
  }

  /** Whether it holds UTF-8 sequences that no text in a Latin code page would. */
  boolean holdsUtf8() {
    return westernUtf8;
  }

  /** The words in a charset, or nothing if it cannot decode them. */
  Optional<List<String>> decode(Charset charset) {
    List<String> decoded = new ArrayList<>();
    for (String word : words) {
      String text = new String(word.getBytes(ISO_8859_1), charset);
      if (word.length() == LONGEST_WORD) {
        text = text.substring(0, text.length() - 2);
      }
      if (text.indexOf('\uFFFD') >= 0) {
        return Optional.empty();
      }
      decoded.add(text);
    }
    return Optional.of(decoded);
  }

  /** The words' bytes, with a space after each. */
  byte[] bytes() {
    return (String.join(" ", words) + " ").getBytes(ISO_8859_1);
  }
}
