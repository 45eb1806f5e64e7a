package crossdock.format.json;

import crossdock.format.Limits;
import crossdock.format.Sample;
import crossdock.format.document.Tokens;
import crossdock.record.DataException;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;

/** How the start of an input looks to JSON and to JSON Lines. */
enum JsonRecognition {
  /** Several lines, each an object or a list. */
  LINES,
  /** One line that could be either format. */
  ONE_LINE,
  /** One line that is a list of objects, which both formats read alike. */
  ONE_BATCH,
  /** Well-formed objects or lists that are not one a line. */
  DOCUMENTS,
  /** Lines of JSON, some of them broken. */
  BROKEN_LINES,
  /** It starts as JSON does, and goes wrong. */
  BROKEN,
  /** Empty text, or bare values. */
  UNTELLING,
  OTHER;

  private static final Pattern OPENING =
      Pattern.compile("\\{\\s*+(?:[\"'}/]|\\z)|\\[\\s*+(?:[-\\[\\]{\"'\\d]|true|false|null|\\z)");
  private static final Pattern BARE = Pattern.compile("[-\"\\d\\[{]|true|false|null|\\z");
  private static final Pattern BATCH = Pattern.compile("\\[\\s*+[]{]");

  static JsonRecognition of(Sample sample) {
    String text = sample.text().strip();
    if (!OPENING.matcher(text).lookingAt()) {
      boolean binary = sample.binaryKind().isPresent();
      return !binary && BARE.matcher(text).lookingAt() ? UNTELLING : OTHER;
    }
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    JsonSyntax syntax = new JsonSyntax(Limits.DEFAULT);
    if (lines.size() > 1 && countValues(lines.get(0), true, syntax) == 1) {
      for (int i = 1; i < lines.size(); i++) {
        if (countValues(lines.get(i), sample.whole() || i < lines.size() - 1, syntax) != 1) {
          return countValues(text, sample.whole(), syntax) > 0 ? DOCUMENTS : BROKEN_LINES;
        }
      }
      return LINES;
    }
    long values = countValues(text, sample.whole(), syntax);
    if (values <= 0) {
      return BROKEN;
    }
    if (values > 1 || lines.size() > 1) {
      return DOCUMENTS;
    }
    return BATCH.matcher(text).lookingAt() ? ONE_BATCH : ONE_LINE;
  }

  /** The number of objects and lists that start at the top of the text, or -1 if it is broken. */
  private static long countValues(String text, boolean whole, JsonSyntax syntax) {
    Ending ending = new Ending(text);
    long count = 0;
    try (Tokens tokens = new JsonTokens(ending, syntax)) {
      for (Tokens.Token first = tokens.next(); first != Tokens.Token.END_OF_INPUT; ) {
        if (!first.opens()) {
          return -1;
        }
        count++;
        tokens.skip(first);
        first = tokens.next();
      }
      return count;
    } catch (IOException | DataException e) {
      return ending.reached && !whole ? count : -1;
    }
  }

  /** Tells a fault of the text from one that only the end of the sample caused. */
  private static final class Ending extends StringReader {
    private boolean reached;

    Ending(String text) {
      super(text);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = super.read(target, offset, length);
      reached |= count < 0;
      return count;
    }
  }
}
