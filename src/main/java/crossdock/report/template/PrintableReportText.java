package crossdock.report.template;

import java.util.Locale;
import java.util.regex.Pattern;

/** Makes any text fit for a document, so that no writer meets a character that would steer it. */
final class PrintableReportText {
  /**
   * Controls, overrides of the direction of writing, halves of characters, and what XML forbids.
   */
  private static final Pattern UNFIT =
      Pattern.compile(
          "[\\p{Cc}\\p{Cs}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}\\x{FFFE}\\x{FFFF}&&[^\\n]]");

  private static final Pattern LINE_END = Pattern.compile("\\r\\n?|[\\x{2028}\\x{2029}]");

  private PrintableReportText() {}

  /** Line ends become line feeds and tabs spaces. Whatever else is unfit is spelled out. */
  static String text(String text) {
    return UNFIT
        .matcher(LINE_END.matcher(text).replaceAll("\n").replace('\t', ' '))
        .replaceAll(
            found -> String.format(Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0)));
  }

  /** The same on one line, for a label in a chart. */
  static String line(String text) {
    return text(text).replace('\n', ' ');
  }
}
