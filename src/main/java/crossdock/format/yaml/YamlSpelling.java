package crossdock.format.yaml;

import crossdock.record.FloatValue;
import crossdock.record.Scalar;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Spells single values so that readers of YAML 1.1 and of 1.2 take them for the same thing. */
final class YamlSpelling {
  private static final Set<String> WORDS =
      Set.of("y", "n", "yes", "no", "on", "off", "true", "false", "null");

  /** YAML 1.1 takes a number with an exponent for text unless it has a point and a sign. */
  private static final Pattern FLOAT_IN_BOTH =
      Pattern.compile("[^eE]*+|[-\\d]++\\.\\d++[eE][-+]\\d++");

  private YamlSpelling() {}

  static String of(Scalar value) {
    if (value instanceof FloatValue number && !Double.isFinite(number.value())) {
      return Double.isNaN(number.value()) ? ".nan" : number.value() > 0 ? ".inf" : "-.inf";
    }
    String text = value.text();
    return switch (value.kind()) {
      case BOOLEAN, INTEGER -> text;
      case DECIMAL, FLOAT -> FLOAT_IN_BOTH.matcher(text).matches() ? text : "!!float " + text;
      case BYTES -> "!!binary \"" + text + '"';
      default -> ofText(text);
    };
  }

  static String ofText(String text) {
    return canBePlain(text) ? text : quote(text);
  }

  /** Only text that starts with a letter is left plain, which rules out every number and date. */
  private static boolean canBePlain(String text) {
    if (text.isEmpty()
        || !Character.isLetter(text.charAt(0))
        || (text.length() <= 5 && WORDS.contains(text.toLowerCase(Locale.ROOT)))) {
      return false;
    }
    for (int i = 1; i < text.length(); i++) {
      if (needsEscape(text.charAt(i))) {
        return false;
      }
    }
    return !text.endsWith(" ")
        && !text.endsWith(":")
        && !text.contains(": ")
        && !text.contains(" #");
  }

  private static boolean needsEscape(char c) {
    return Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c == 0xFEFF || c >= 0xFFFE;
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> quoted.append('\\').append(c);
        case '\n' -> quoted.append("\\n");
        case '\r' -> quoted.append("\\r");
        case '\t' -> quoted.append("\\t");
        default -> {
          if (needsEscape(c)) {
            quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
          } else {
            quoted.append(c);
          }
        }
      }
    }
    return quoted.append('"').toString();
  }
}
