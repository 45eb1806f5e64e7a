package crossdock.transform.expression;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The functions of text. They count code points, and all but CONCAT give null for null. */
final class TextFunctions {
  private static final int WIDEST = 1 << 20;

  private final Functions functions;

  private TextFunctions(Functions functions) {
    this.functions = functions;
  }

  static void addTo(Functions functions) {
    functions.add("CONCAT", "text, ...", given -> at -> concatenated(given, at));
    functions.add(
        "MATCHES",
        "text, 'pattern'",
        given -> matching("MATCHES", given, match -> BooleanValue.of(match.matches())));
    functions.add(
        "EXTRACT",
        "text, 'pattern'",
        given -> matching("EXTRACT", given, TextFunctions::firstGroup));
    new TextFunctions(functions).addPlainOnes();
  }

  private void addPlainOnes() {
    add("UPPER", "text", given -> TextValue.of(given[0].toUpperCase(Locale.ROOT)));
    add("LOWER", "text", given -> TextValue.of(given[0].toLowerCase(Locale.ROOT)));
    add("TRIM", "text", given -> TextValue.of(given[0].strip()));
    add("LENGTH", "text", given -> IntegerValue.of(length(given[0])));
    add("REPLACE", "text, old, new", given -> TextValue.of(given[0].replace(given[1], given[2])));
    add("CONTAINS", "text, part", given -> BooleanValue.of(given[0].contains(given[1])));
    add("STARTS_WITH", "text, part", given -> BooleanValue.of(given[0].startsWith(given[1])));
    add("ENDS_WITH", "text, part", given -> BooleanValue.of(given[0].endsWith(given[1])));
    add("LEFT", "text, count", given -> part(given[0], 0, count(given[1])));
    add(
        "RIGHT",
        "text, count",
        given -> part(given[0], length(given[0]) - count(given[1]), Integer.MAX_VALUE));
    add("SUBSTRING", "text, start, end", given -> part(given[0], count(given[1]), count(given[2])));
    add("SPLIT", "text, separator", given -> split(given[0], given[1]));
    add("PAD_LEFT", "text, width, char", given -> TextValue.of(padding(given) + given[0]));
    add("PAD_RIGHT", "text, width, char", given -> TextValue.of(given[0] + padding(given)));
  }

  /** A function that is null if any argument is. */
  private void add(String name, String arguments, Function<String[], Value> function) {
    functions.add(
        name,
        arguments,
        given ->
            at -> {
              String[] texts = new String[given.size()];
              for (int i = 0; i < texts.length; i++) {
                String text = given.get(i).text(at);
                if (text == null) {
                  return NullValue.NULL;
                }
                texts[i] = text;
              }
              return function.apply(texts);
            });
  }

  private static Value concatenated(List<Term> given, Evaluation at) {
    StringBuilder all = new StringBuilder();
    for (Term term : given) {
      all.append(requireNonNullElse(term.text(at), ""));
    }
    return TextValue.of(all.toString());
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static int count(String text) {
    Fraction number = Fraction.of(TextValue.of(text));
    int count = number == null ? -1 : number.toInt();
    if (count < 0) {
      throw Term.fault(TextValue.of(text), "is not a count of characters");
    }
    return count;
  }

  private static Value part(String text, int start, int end) {
    int last = Math.min(end, length(text));
    int first = Math.max(0, Math.min(start, last));
    return TextValue.of(
        text.substring(text.offsetByCodePoints(0, first), text.offsetByCodePoints(0, last)));
  }

  private static Value split(String text, String separator) {
    if (separator.isEmpty()) {
      throw new DataException("the separator of SPLIT is empty");
    }
    List<Value> parts = new ArrayList<>();
    for (int start = 0; !text.isEmpty() && start <= text.length(); ) {
      int found = text.indexOf(separator, start);
      int end = found < 0 ? text.length() : found;
      parts.add(TextValue.of(text.substring(start, end)));
      start = end + separator.length();
    }
    return new ListValue(parts);
  }

  /** Takes the text, the width and the character. */
  private static String padding(String[] given) {
    int width = count(given[1]);
    if (width > WIDEST) {
      throw Term.fault(TextValue.of(given[1]), "is too great a width");
    }
    if (length(given[2]) != 1) {
      throw Term.fault(TextValue.of(given[2]), "is not one character to pad with");
    }
    if (length(given[0]) > width) {
      throw Term.fault(TextValue.of(given[0]), "is longer than the width of " + width)
          .advise("LEFT cuts a text, if that is right");
    }
    return given[2].repeat(width - length(given[0]));
  }

  private static Value firstGroup(Matcher match) {
    String group = match.find() ? match.group(Math.min(1, match.groupCount())) : null;
    return group == null ? NullValue.NULL : TextValue.of(group);
  }

  private static Term matching(String name, List<Term> given, Function<Matcher, Value> result) {
    Pattern pattern = pattern(given.get(1), "the pattern of " + name);
    return at -> {
      String text = given.get(0).text(at);
      try {
        return text == null ? NullValue.NULL : result.apply(pattern.matcher(text));
      } catch (StackOverflowError e) {
        throw new DataException("a text is too long to be held against the pattern " + pattern);
      }
    };
  }

  /** A pattern from a field would let a sender choose how long matching takes. */
  private static Pattern pattern(Term written, String what) {
    try {
      return Pattern.compile(Functions.quoted(written, what));
    } catch (PatternSyntaxException e) {
      throw new UsageException(what + " is not a regular expression: " + e.getDescription());
    }
  }
}
