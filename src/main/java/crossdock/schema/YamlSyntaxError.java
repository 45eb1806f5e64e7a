package crossdock.schema;

import crossdock.record.UsageException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.ComposerException;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ScannerException;

/**
 * Explains a YAML syntax error by the stage that failed and the characters at its place. The
 * parser's whole message is not shown, since it quotes the line, which may hold a secret.
 */
record YamlSyntaxError(String text, MarkedYamlEngineException fault) {
  private static final String NEVER_CLOSES = "a quote opens here and never closes (close it)";
  private static final String NEEDS_QUOTES =
      "it cannot read this value as it stands (put all of it in quotes)";
  private static final Pattern OPEN_QUOTE = Pattern.compile("[\\s-]*\\w+:\\s+(\"[^\"]*|'[^']*)");
  private static final Pattern LAST_ESCAPE = Pattern.compile("(?s).*\\\\[xuU]?");

  private record Cause(int lineIndex, String words) {}

  UsageException in(String file) {
    Cause cause =
        fault
            .getProblemMark()
            .map(at -> openQuote(at).orElseGet(() -> cause(at)))
            .orElseGet(() -> new Cause(-1, fault.getProblem()));
    return new UsageException("this is not YAML: " + cause.words())
        .at(file, cause.lineIndex() + 1L);
  }

  /** An open quote runs on to the next one, so the parser fails only lines later. */
  private Optional<Cause> openQuote(Mark place) {
    List<String> lines = text.lines().limit(place.getLine()).toList();
    for (int i = lines.size() - 1; i >= 0; i--) {
      if (OPEN_QUOTE.matcher(lines.get(i)).matches()) {
        return Optional.of(new Cause(i, NEVER_CLOSES));
      }
      if (lines.get(i).contains("\"") || lines.get(i).contains("'")) {
        break;
      }
    }
    return Optional.empty();
  }

  private Cause cause(Mark place) {
    String before = text.substring(0, offset(place));
    String rest = text.substring(offset(place));
    String words = NEEDS_QUOTES;
    if (fault instanceof ScannerException) {
      return inToken(place, before, rest);
    } else if (rest.startsWith("---")) {
      words = "a second document starts here (take out the ---)";
    } else if (rest.isEmpty()) {
      words = "the file ends before a bracket is closed (close each [ and {)";
    } else if (!(fault instanceof ComposerException)
        && before.substring(before.lastIndexOf('\n') + 1).isBlank()) {
      words =
          "this line does not fit those above it (line it up with its neighbours, and start each"
              + " item of a list with '- ')";
    }
    return new Cause(place.getLine(), words);
  }

  private Cause inToken(Mark place, String before, String rest) {
    Mark start = fault.getContextMark().orElse(place);
    boolean quoted = !start.equals(place) && "\"'".indexOf(text.charAt(offset(start))) >= 0;
    String words = NEEDS_QUOTES;
    if (rest.startsWith("\t")) {
      words = "a tab stands in the indentation (indent with spaces)";
    } else if (quoted && LAST_ESCAPE.matcher(before).matches()) {
      words = "a backslash has a meaning in double quotes (use single quotes, or write \\\\)";
    } else if (quoted) {
      return new Cause(start.getLine(), NEVER_CLOSES);
    } else if (start.getLine() < place.getLine() || rest.isEmpty()) {
      return new Cause(
          start.getLine(),
          "a colon is missing (write it as key: value, with a space after the colon)");
    } else if (rest.startsWith(":")) {
      words =
          "a key cannot start here (line it up with the keys beside it, see that the line above"
              + " has its colon, or put a value that holds ': ' in quotes)";
    } else if (rest.startsWith("%")) {
      words = "a value cannot start with % (put a date pattern in quotes)";
    }
    return new Cause(place.getLine(), words);
  }

  private int offset(Mark mark) {
    return text.offsetByCodePoints(0, mark.getIndex());
  }
}
