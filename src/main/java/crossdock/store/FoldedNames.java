package crossdock.store;

import java.sql.SQLException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names as searches compare them: in one letter case and one Unicode form. The databases cannot do
 * this alike, since SQLite folds only ASCII and PostgreSQL goes by its locale.
 */
public final class FoldedNames {
  private FoldedNames() {}

  /** Upper case comes first, so that letters with two lower cases, such as sigma, become one. */
  public static String fold(String text) {
    StringBuilder folded = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .codePoints()
        .map(Character::toLowerCase)
        .forEach(folded::appendCodePoint);
    return folded.toString().replace("ß", "ss");
  }

  /** The value of a receipt's {@code folded_name}, which is null for a name in ASCII. */
  public static @Nullable String stored(String name) {
    return name.chars().allMatch(each -> each < 0x80) ? null : fold(name);
  }

  /** Folds the names of the receipts that were stored before there was such a column. */
  static void fillIn(Transaction transaction) throws SQLException {
    String last = "";
    List<Map.Entry<String, String>> names;
    do {
      names =
          transaction.list(
              "names-beyond-ascii",
              row -> Map.entry(row.getString("id"), row.getString("name")),
              last);
      for (Map.Entry<String, String> name : names) {
        last = name.getKey();
        transaction.update("set-folded-name", fold(name.getValue()), last);
      }
    } while (!names.isEmpty());
  }
}
