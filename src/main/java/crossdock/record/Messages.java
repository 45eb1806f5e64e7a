package crossdock.record;

import java.util.Collection;
import java.util.HexFormat;
import java.util.Locale;

/** The wording that messages share: users' text in quotes, counts, and the name that was meant. */
public final class Messages {
  private static final int LONGEST_QUOTE = 60;

  private Messages() {}

  /** Users' text in quotes, on one line, and cut if it is long. */
  public static String quote(String text) {
    if (text.codePointCount(0, text.length()) <= LONGEST_QUOTE) {
      return "'" + oneLine(text) + "'";
    }
    return "'" + oneLine(text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE))) + "...'";
  }

  /** The text with control characters spelled out, so that it is safe in a log or on a terminal. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        case '\t' -> line.append("\\t");
        default ->
            line.append(Character.isISOControl(c) ? "\\u" + HexFormat.of().toHexDigits(c) : c);
      }
    }
    return line.toString();
  }

  /** A count with its noun: {@code 1 record}, {@code 1,200 records}. */
  public static String count(long count, String noun) {
    String number =
        Math.abs(count) < 1000 ? Long.toString(count) : String.format(Locale.ROOT, "%,d", count);
    return number + " " + noun + (count == 1 ? "" : "s");
  }

  /** {@code : did you mean 'json'?}, or nothing if no known name is near. */
  public static String suggestion(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT);
    int furthest = Math.min(3, Math.max(1, typed.length() / 3));
    int least = Integer.MAX_VALUE;
    String nearest = null;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - typed.length()) <= furthest) {
        int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
        // The first letter is seldom the one that is mistyped, so it breaks a tie.
        int rank = 2 * distance + (typed.regionMatches(true, 0, candidate, 0, 1) ? 0 : 1);
        if (distance <= furthest && rank < least) {
          least = rank;
          nearest = candidate;
        }
      }
    }
    return nearest == null ? "" : ": did you mean " + quote(nearest) + "?";
  }

  /** The number of letters added, dropped, changed or swapped with their neighbour. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
