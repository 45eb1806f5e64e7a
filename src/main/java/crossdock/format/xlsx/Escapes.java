package crossdock.format.xlsx;

import crossdock.format.document.RecordGauge;
import crossdock.record.DataException;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** Text as a workbook spells it: XML, with {@code _x0007_} for what XML cannot hold. */
final class Escapes {
  private static final int LENGTH = "_x0000_".length();

  private Escapes() {}

  static String decode(String text) {
    int at = text.indexOf("_x");
    if (at < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    int done = 0;
    for (; at >= 0; at = text.indexOf("_x", Math.max(done, at + 1))) {
      if (opensEscape(text, at) && text.startsWith("_", at + LENGTH - 1)) {
        plain.append(text, done, at).append((char) HexFormat.fromHexDigits(text, at + 2, at + 6));
        done = at + LENGTH;
      }
    }
    return plain.append(text, done, text.length()).toString();
  }

  /** Throws a {@link DataException} for half a character. */
  static void encode(String text, StringBuilder xml) {
    RecordGauge.checkWhole(text);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> xml.append("&amp;");
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case '"' -> xml.append("&quot;");
        case '\r' -> xml.append("&#13;");
        case '\t', '\n' -> xml.append(c);
        // The closing underscore need not be there yet: the next character's escape may supply it.
        case '_' -> xml.append(opensEscape(text, i) ? "_x005F_" : "_");
        default -> {
          if (c < ' ' || c >= '\uFFFE') {
            xml.append("_x").append(HexFormat.of().withUpperCase().toHexDigits(c)).append('_');
          } else {
            xml.append(c);
          }
        }
      }
    }
  }

  private static boolean opensEscape(String text, int at) {
    return text.startsWith("_x", at)
        && at + LENGTH <= text.length()
        && IntStream.range(at + 2, at + 6).allMatch(i -> HexFormat.isHexDigit(text.charAt(i)));
  }
}
