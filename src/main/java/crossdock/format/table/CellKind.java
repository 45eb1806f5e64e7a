package crossdock.format.table;

import java.util.List;
import java.util.regex.Pattern;

/** What a cell looks like, as evidence of where a table starts. It never changes a value. */
public enum CellKind {
  /** Empty, or a mark for a missing value. */
  VOID("(?i)|n/?a|null|none|nan|nil|\\\\N|#n/a|[-?.*]{1,3}"),
  INTEGER("[-+]?\\d+"),
  /** With a fraction, groups, an exponent, a currency or a percent sign. */
  DECIMAL(
      "[-+(]?\\p{Sc}? ?[-+]?[.,]?\\d{1,30}(?:[.,'\u00A0\u202F]\\d{1,30}){0,8}\\.?"
          + "(?:[eE][-+]?\\d+)? ?[%\\p{Sc}]?\\)?"),
  DATE(
      "(?:\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}|\\d{4}-\\d\\d"
          + "|(?i:(?:\\d{1,2}[- ])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
          + "[- ](?:\\d{1,2},? )?\\d{2,4}))"
          + "(?:[T ]\\d{1,2}:\\d\\d[\\d:.]* ?(?:[-+][\\d:]+|[A-Za-z]{1,4})?)?"),
  TIME("\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)? ?(?i:[ap]m|z|[-+][\\d:]+)?"),
  FLAG("(?i)true|false|yes|no"),
  /** Of mail, the web or a network, or a UUID. */
  ADDRESS(
      "[^\\s@,;:|]+@[\\w-]+\\.[\\w.-]+|[a-z]+://\\S+|\\p{XDigit}{8}(?:-\\p{XDigit}{4,12}){4}"
          + "|\\p{XDigit}{2}(?::\\p{XDigit}{2}){5}"),
  TEXT("");

  private static final int LONGEST_MATCHED = 200;

  /** Dates come before decimals, which would also match {@code 1.2.2031}. */
  private static final List<CellKind> ORDER =
      List.of(VOID, INTEGER, DATE, DECIMAL, TIME, FLAG, ADDRESS);

  private final Pattern pattern;

  CellKind(String pattern) {
    this.pattern = Pattern.compile(pattern);
  }

  public static CellKind of(String cell) {
    String text = cell.strip();
    if (text.length() <= LONGEST_MATCHED) {
      for (CellKind kind : ORDER) {
        if (kind.mayFit(text) && kind.fits(text)) {
          return kind;
        }
      }
    }
    return TEXT;
  }

  /** As {@code of(text) == VOID} for stripped text, and quicker. */
  static boolean isVoid(String text) {
    return VOID.mayFit(text) && VOID.fits(text);
  }

  /** Rules out most text at a glance, since the patterns are most of the cost of detection. */
  boolean mayFit(String text) {
    if (text.isEmpty()) {
      return this == VOID;
    }
    char first = text.charAt(0);
    boolean word = Character.isLetter(first);
    char last = text.charAt(text.length() - 1);
    return switch (this) {
      case VOID -> text.length() <= 4 && !Character.isDigit(first);
      case INTEGER ->
          !word && Character.isDigit(last) && text.indexOf('-', 1) < 0 && text.indexOf('.') < 0;
      case DECIMAL -> !word;
      case DATE ->
          text.length() >= 5
              && (!word
                  || ("JFMASONDjfmasond".indexOf(first) >= 0
                      && text.chars().anyMatch(Character::isDigit)));
      case TIME -> !word && text.indexOf(':') > 0;
      case FLAG -> word && text.length() <= 5 && "TFYNtfyn".indexOf(first) >= 0;
      case ADDRESS -> text.indexOf('@') > 0 || text.indexOf(':') > 0 || text.indexOf('-') == 8;
      case TEXT -> false;
    };
  }

  boolean fits(String text) {
    return pattern.matcher(text).matches();
  }

  public boolean isNumber() {
    return this == INTEGER || this == DECIMAL;
  }

  /** Whether it looks like a value rather than a name. */
  public boolean isTyped() {
    return this != VOID && this != TEXT;
  }

  boolean isLike(CellKind other) {
    return this == other || (isNumber() && other.isNumber());
  }
}
