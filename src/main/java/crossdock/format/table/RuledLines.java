package crossdock.format.table;

import java.util.regex.Pattern;

/** Knows the ruled lines and row counts that database clients and report programs print. */
public final class RuledLines {
  private static final String STROKES = "-=_─━═";
  private static final String JOINTS = "+|:,; \t";
  private static final Pattern ROW_COUNT =
      Pattern.compile(
          "(?iu)\\(\\d[\\d,.]*+ (?:rows?|row\\(s\\)|records?|zeilen?|lignes?|filas?|righe|riga"
              + "|linhas?|registros?|rijen|rij|строк[аи]?)(?: \\p{L}++)?(?:, \\d++ columns?)?\\)"
              + "|(?:\\d[\\d,.]*+|no) (?:rows?|row\\(s\\)|records?|record\\(s\\)|zeilen?)"
              + " (?:selected|affected|returned|fetched|ausgewählt|in set)(?: \\(.*\\))?\\.?"
              + "|(?:completion time|elapsed): \\d[-+:.\\dTZ]++|time: [\\d.,]++ ms.*");

  private RuledLines() {}

  /** Whether the text is drawn: strokes, and joints or the characters of boxes between them. */
  public static boolean isRule(String line) {
    int strokes = 0;
    int run = 0;
    int longestRun = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean stroke = STROKES.indexOf(c) >= 0;
      if (!stroke && JOINTS.indexOf(c) < 0 && (c < '─' || c > '╿')) {
        return false;
      }
      run = stroke ? run + 1 : 0;
      strokes += stroke ? 1 : 0;
      longestRun = Math.max(longestRun, run);
    }
    return strokes > 2 && longestRun > 1;
  }

  /**
   * Whether a row is a rule. One of short dashes may stand for missing values, if not at the top.
   */
  public static boolean isRule(SampleRow row, boolean belowHeader) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty() && Character.isLetterOrDigit(cell.charAt(0))) {
        return false;
      }
    }
    String line = row.line();
    return isRule(line) && (belowHeader || line.matches("(?s).*[" + STROKES + "]{3}.*"));
  }

  /** Whether the line is such as {@code (2 rows)} or {@code 14 rows selected.} */
  public static boolean isRowCount(String line) {
    return ROW_COUNT.matcher(line).matches();
  }
}
