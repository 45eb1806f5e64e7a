package crossdock.format.layout;

/** Where a number that is written in digits has its sign. */
enum Sign {
  LEADING,
  TRAILING,
  /** In the last digit, as COBOL's zoned decimals have it. */
  OVERPUNCH;

  private static final String POSITIVE = "{ABCDEFGHI";
  private static final String NEGATIVE = "}JKLMNOPQR";

  /** The text with its sign, if it has one, moved to the front. */
  String toFront(String text) {
    String rest = text.substring(0, text.length() - 1);
    char last = text.charAt(rest.length());
    if (this == TRAILING && (last == '-' || last == '+')) {
      return last + rest;
    }
    if (this == OVERPUNCH && POSITIVE.indexOf(last) >= 0) {
      return "+" + rest + POSITIVE.indexOf(last);
    }
    if (this == OVERPUNCH && NEGATIVE.indexOf(last) >= 0) {
      return "-" + rest + NEGATIVE.indexOf(last);
    }
    return text;
  }

  /** A number, whose minus is in front, with the sign in this place. */
  String place(String number) {
    boolean negative = number.startsWith("-");
    String digits = negative ? number.substring(1) : number;
    int last = digits.length() - 1;
    return switch (this) {
      case LEADING -> number;
      case TRAILING -> digits + (negative ? "-" : "+");
      case OVERPUNCH ->
          digits.substring(0, last)
              + (negative ? NEGATIVE : POSITIVE).charAt(digits.charAt(last) - '0');
    };
  }
}
