package crossdock.format.csv;

import crossdock.record.Messages;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What stands between cells.
 *
 * @param text empty where each line is one cell
 * @param run whether any further spaces belong to it, as in a table that is aligned
 */
record Delimiter(String text, boolean run) {
  static final Delimiter COMMA = of(",");
  static final Delimiter SEMICOLON = of(";");
  static final Delimiter TAB = of("\t");
  static final Delimiter PIPE = of("|");
  static final Delimiter COLON = of(":");
  static final Delimiter SPACE = of(" ");
  static final Delimiter SPACES = new Delimiter(" ", true);
  static final Delimiter GAPS = new Delimiter("  ", true);
  static final Delimiter NONE = of("");

  /** What {@link RuledTable} puts between the cells of a printed table. */
  static final Delimiter RULED = new Delimiter("\u001F", true);

  private static final Map<String, Delimiter> NAMED =
      Map.of(
          "comma",
          COMMA,
          "semicolon",
          SEMICOLON,
          "tab",
          TAB,
          "pipe",
          PIPE,
          "colon",
          COLON,
          "space",
          SPACE,
          "spaces",
          SPACES,
          "gaps",
          GAPS,
          "ruled",
          RULED,
          "none",
          NONE);

  static Delimiter of(String text) {
    return new Delimiter(text, false);
  }

  /** Takes a name, the characters themselves, or an escape such as backslash and t. */
  static Delimiter parse(String typed) {
    Delimiter named = NAMED.get(typed.toLowerCase(Locale.ROOT));
    if (named != null) {
      return named;
    }
    String text =
        typed.matches("\\\\u\\p{XDigit}{4}")
            ? Character.toString(HexFormat.fromHexDigits(typed.substring(2)))
            : typed.replace("\\t", "\t");
    // A word is a misspelt name, and a line end could never be met inside a row.
    if (!text.matches("[^\r\n]+") || text.matches("[A-Za-z]{2,}")) {
      throw new IllegalArgumentException(typed);
    }
    return of(text);
  }

  /** As {@link #parse} takes it. */
  String spelled() {
    return NAMED.entrySet().stream()
        .filter(entry -> entry.getValue().equals(this))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Messages.oneLine(text));
  }

  // Spelled out, since linking the generated pair takes a tenth of a small conversion's time.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Delimiter that && text.equals(that.text) && run == that.run;
  }

  @Override
  public int hashCode() {
    return 2 * text.hashCode() + (run ? 1 : 0);
  }
}
