package crossdock.format.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Words that often name a column, and are seldom a whole value. They only ever tip a balance. */
public final class HeaderWords {
  private static final Pattern BOUNDARY = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Set<String> WORDS =
      Set.of(
          """
          account address age amount author category city code col color colour column comment \
          comments company count country currency customer date datum department description \
          email field firstname gender id index item key label language lastname location month \
          name no nom nombre note notes nr number ort phone postcode price product qty quantity \
          region remark role score sku stadt state status street surname text time timestamp \
          title total type unit url user username value ville vorname year zip"""
              .split(" "));

  private HeaderWords() {}

  /** Whether a cell is such a word, or a short phrase that ends in one. */
  public static boolean name(String cell) {
    String[] words = BOUNDARY.split(cell.strip(), 5);
    return words.length <= 3 && WORDS.contains(words[words.length - 1].toLowerCase(Locale.ROOT));
  }

  /** Whether a cell is such a word and no more. */
  static boolean isWord(String cell) {
    return WORDS.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean occurIn(SampleRow row) {
    return row.cells().stream().anyMatch(HeaderWords::name);
  }
}
