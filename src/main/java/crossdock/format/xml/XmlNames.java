package crossdock.format.xml;

import com.ctc.wstx.io.WstxInputData;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Escapes what XML forbids in a name, reversibly: {@code unit price} is {@code unit_x0020_price}.
 */
final class XmlNames {
  private static final String EMPTY = "_x_";
  private static final Pattern ESCAPE =
      Pattern.compile("_x(\\p{XDigit}{4}|00(?:0\\p{XDigit}|10)\\p{XDigit}{4})_");
  private static final Pattern START_OF_ESCAPE = Pattern.compile("_x\\p{XDigit}{4}");

  private XmlNames() {}

  /** A name without a prefix, so that a colon is escaped too. */
  static String escape(String name, IntPredicate encodable) {
    if (name.isEmpty()) {
      return EMPTY;
    }
    Matcher lookalike = START_OF_ESCAPE.matcher(name);
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      int c = name.codePointAt(i);
      boolean misleads =
          c == '_'
              && (lookalike.region(i, name.length()).lookingAt() || (i == 0 && name.equals(EMPTY)));
      if (!misleads && isAllowed(c, i == 0) && encodable.test(c)) {
        escaped.append((char) c);
      } else {
        escaped.append((Character.isBmpCodePoint(c) ? "_x%04X_" : "_x%08X_").formatted(c));
      }
    }
    return escaped.toString();
  }

  /** A name as it stands in a tag, whose prefix stays as it is. */
  static String unescape(String name) {
    int local = name.indexOf(':') + 1;
    if (name.indexOf("_x", local) < 0) {
      return name;
    }
    String rest = name.substring(local);
    return name.substring(0, local)
        + (rest.equals(EMPTY) ? "" : ESCAPE.matcher(rest).replaceAll(XmlNames::character));
  }

  private static String character(MatchResult escape) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  /** Whether a name needs no escape. */
  static boolean isPlain(String name) {
    return escape(name, c -> true).equals(name);
  }

  static String local(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  /** The part before the first colon, or empty. */
  static String prefix(String name) {
    return name.substring(0, Math.max(0, name.indexOf(':')));
  }

  /** By the older and stricter editions of XML 1.0, which every parser accepts. */
  private static boolean isAllowed(int c, boolean first) {
    return c < Character.MIN_SURROGATE
        && WstxInputData.findIllegalNameChar((first ? "" : "a") + (char) c, true, false) < 0;
  }
}
