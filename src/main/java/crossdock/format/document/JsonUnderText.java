package crossdock.format.document;

import java.util.List;
import java.util.regex.Pattern;

/** Finds JSON below a few lines of other text, which would else pass for a delimited table. */
public final class JsonUnderText {
  public static final int MOST_LINES_ABOVE = 10;
  private static final int LINES_EXAMINED = 14;
  private static final Pattern OPENING = Pattern.compile("(?:\\[\\s*+)?\\{\\s*+\"[^\"]*+\"\\s*+:");

  private JsonUnderText() {}

  /** The number of lines above the JSON, or 0 if the text is nothing of the kind. */
  public static int linesAbove(String text) {
    List<String> lines = text.lines().limit(LINES_EXAMINED).toList();
    for (int i = 0; i < Math.min(lines.size(), MOST_LINES_ABOVE + 1); i++) {
      String line = lines.get(i);
      if (line.startsWith("{") || line.startsWith("[{") || line.equals("[")) {
        List<String> above = lines.subList(0, i);
        // An odd number of quotes above means that this line lies inside a quoted cell.
        boolean inCell = String.join("", above).chars().filter(c -> c == '"').count() % 2 == 1;
        boolean json = isJson(lines.subList(i, lines.size()));
        return json && !inCell && !above.stream().allMatch(String::isBlank) ? i : 0;
      }
    }
    return 0;
  }

  private static boolean isJson(List<String> lines) {
    String first = lines.get(0).strip();
    return OPENING.matcher(String.join("\n", lines)).lookingAt()
        && (lines.size() == 1 || first.matches("(?s).*[\\[\\]{}],?"));
  }
}
