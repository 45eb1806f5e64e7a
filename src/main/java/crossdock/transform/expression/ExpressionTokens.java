package crossdock.transform.expression;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of an expression, one at a time. */
final class ExpressionTokens {
  private static final String ADVICE =
      " (text stands in quotes, and a field name with spaces or signs in `backticks`)";
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?");
  private static final Pattern NAME =
      Pattern.compile("[@#]?[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*(?::[\\p{L}_][\\p{L}\\p{Nd}_]*)?");
  private static final Pattern SIGN =
      Pattern.compile("==|!=|<>|<=|>=|&&|\\|\\||[-+*/%^=<>!.,()\\[\\]]");
  private static final String ESCAPE_LETTERS = "'\"\\nrtbf";
  private static final String ESCAPED = "'\"\\\n\r\t\b\f";

  private final String text;
  private Token current;
  private int end;
  private int previousEnd;

  enum Type {
    NUMBER,
    TEXT,
    NAME,
    /** A name in backticks, which is never a keyword. */
    QUOTED_NAME,
    SIGN,
    END
  }

  /** A token, without any quotes, and the index at which it starts. */
  record Token(Type type, String text, int start) {
    boolean isName() {
      return type == Type.NAME || type == Type.QUOTED_NAME;
    }

    /** Whether it is this sign, or this keyword in any case. */
    boolean is(String word) {
      return (type == Type.SIGN || type == Type.NAME) && text.equalsIgnoreCase(word);
    }
  }

  ExpressionTokens(String text) {
    this.text = text;
    this.current = read();
  }

  Token peek() {
    return current;
  }

  Token take() {
    Token taken = current;
    previousEnd = end;
    current = read();
    return taken;
  }

  /** Takes the next token if it is this sign or keyword. */
  boolean skip(String word) {
    boolean found = current.is(word);
    if (found) {
      take();
    }
    return found;
  }

  /** The text from an index to the end of the last token that was taken. */
  String textFrom(int start) {
    return text.substring(start, previousEnd);
  }

  private Token read() {
    while (end < text.length() && Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    int start = end;
    if (start == text.length()) {
      return new Token(Type.END, "", start);
    }
    char first = text.charAt(start);
    if (first == '\'' || first == '"') {
      return new Token(Type.TEXT, quoted(first), start);
    }
    if (first == '`') {
      end = text.indexOf('`', start + 1) + 1;
      if (end <= start + 2) {
        throw mistake(start, "a name must stand between this backtick and another");
      }
      return new Token(Type.QUOTED_NAME, text.substring(start + 1, end - 1), start);
    }
    for (Type type : List.of(Type.NUMBER, Type.NAME, Type.SIGN)) {
      Pattern pattern = type == Type.NUMBER ? NUMBER : type == Type.NAME ? NAME : SIGN;
      Matcher found = pattern.matcher(text).region(start, text.length());
      if (found.lookingAt()) {
        end = found.end();
        return new Token(type, found.group(), start);
      }
    }
    String sign = Character.toString(text.codePointAt(start));
    throw mistake(start, Messages.quote(sign) + " has no meaning" + ADVICE);
  }

  /** A backslash before any other letter stays, as a pattern such as {@code \d+} needs. */
  private String quoted(char quote) {
    int start = end++;
    StringBuilder content = new StringBuilder();
    while (end < text.length()) {
      char c = text.charAt(end++);
      if (c == quote) {
        return content.toString();
      }
      int escape = c == '\\' && end < text.length() ? ESCAPE_LETTERS.indexOf(text.charAt(end)) : -1;
      content.append(escape < 0 ? c : ESCAPED.charAt(escape));
      end += escape < 0 ? 0 : 1;
    }
    throw mistake(start, "this quote is never closed");
  }

  /** The mistake that the next token is not what must come. */
  UsageException expected(String what) {
    return current.type() == Type.END
        ? mistake(current.start(), "it ends where " + what + " must come")
        : mistake(
            current.start(),
            what + " must come here, not " + Messages.quote(current.text()) + ADVICE);
  }

  UsageException mistake(int index, String cause) {
    return new UsageException(
        "the expression %s is wrong at character %d: %s"
            .formatted(Messages.quote(text), index + 1, cause));
  }
}
