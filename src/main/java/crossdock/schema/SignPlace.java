package crossdock.schema;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a field writes the sign of a negative number. Each place also takes a leading minus. */
public enum SignPlace {
  LEADING,
  TRAILING,
  PARENTHESES,
  /** In the last digit, as COBOL's zoned decimals have it. */
  OVERPUNCH;

  private static final String POSITIVE = "{ABCDEFGHI";
  private static final String NEGATIVE = "}JKLMNOPQR";

  /** The brackets may enclose a currency or stand within it. */
  private static final Pattern BRACKETED =
      Pattern.compile("([^()\\d]*+)\\(([^()]++)\\)([^()\\d]*+)");

  /** A currency or unit may follow the sign. */
  private static final Pattern SIGN_BEHIND =
      Pattern.compile("([^-+]*\\d[^-+\\d]*+)([-+])([^-+\\d]*+)");

  public static SignPlace of(Descriptor field) {
    return field.get("sign").map(given -> given.choice(SignPlace.class)).orElse(LEADING);
  }

  /** The text with its sign, if it has one in this place, moved to the front. */
  public String toFront(String text) {
    if (this == LEADING || text.isEmpty()) {
      return text;
    }
    if (this == OVERPUNCH) {
      String rest = text.substring(0, text.length() - 1);
      char last = text.charAt(rest.length());
      if (POSITIVE.indexOf(last) >= 0) {
        return "+" + rest + POSITIVE.indexOf(last);
      }
      return NEGATIVE.indexOf(last) >= 0 ? "-" + rest + NEGATIVE.indexOf(last) : text;
    }
    Matcher parts = (this == TRAILING ? SIGN_BEHIND : BRACKETED).matcher(text);
    if (!parts.matches()) {
      return text;
    }
    if (this == PARENTHESES) {
      return "-" + (parts.group(1) + parts.group(2) + parts.group(3)).strip();
    }
    // In 5,- the dash stands for no cents.
    boolean noCents = parts.group(1).endsWith(",") || parts.group(1).endsWith(".");
    return noCents ? text : parts.group(2) + (parts.group(1) + parts.group(3)).strip();
  }

  /** A number, whose minus is in front, with the sign in this place. */
  public String place(String number) {
    boolean negative = number.startsWith("-");
    String digits = negative ? number.substring(1) : number;
    int last = digits.length() - 1;
    return switch (this) {
      case LEADING -> number;
      case TRAILING -> digits + (negative ? "-" : "+");
      case PARENTHESES -> negative ? "(" + digits + ")" : digits;
      case OVERPUNCH ->
          digits.substring(0, last)
              + (negative ? NEGATIVE : POSITIVE).charAt(digits.charAt(last) - '0');
    };
  }
}
