package crossdock.database;

import crossdock.record.IntegerValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A query in which {@code :mark} has become a question mark.
 *
 * @param places those of its question marks that stand for the mark, from 0
 */
public record MarkedSql(String sql, List<Integer> places) {

  /** What is passed over whole, and then the two kinds of parameter. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)(?<!\\w)[eE]'(?:[^'\\\\]++|\\\\.)*+'|'[^']*+'|\"[^\"]*+\"|`[^`]*+`|--[^\\n]*+|/\\*.*?\\*/"
              + "|(?<!\\w)(\\$\\w*\\$).*?\\1|::|\\?\\?|\\?|:mark\\b");

  public static MarkedSql parse(String written) {
    List<Integer> places = new ArrayList<>();
    StringBuilder sql = new StringBuilder();
    Matcher token = TOKEN.matcher(written);
    int parameters = 0;
    while (token.find()) {
      if (token.group().equals(":mark")) {
        places.add(parameters++);
        token.appendReplacement(sql, "?");
      } else if (token.group().equals("?")) {
        parameters++;
      }
    }
    return new MarkedSql(token.appendTail(sql).toString(), List.copyOf(places));
  }

  /** The query with the mark among its other values. A whole number is bound as one. */
  public Query with(String mark, List<Value> others) {
    Value value =
        mark.matches("0|-?[1-9]\\d*") ? IntegerValue.of(new BigInteger(mark)) : TextValue.of(mark);
    List<Value> all = new ArrayList<>(others);
    places.forEach(place -> all.add(Math.min(place, all.size()), value));
    return new Query(sql, all);
  }
}
