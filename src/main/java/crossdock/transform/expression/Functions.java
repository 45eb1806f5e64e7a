package crossdock.transform.expression;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Keys;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that an expression can call. None reads a clock, a file or a class, so every pass over an
 * input gives the same.
 */
final class Functions {
  private static final int ANY = Integer.MAX_VALUE;

  static final Map<String, Definition> ALL = Collections.unmodifiableMap(new Functions().table);

  private final Map<String, Definition> table = new TreeMap<>();

  /** A function, with its arguments as users are told to write them. */
  record Definition(String usage, int fewest, int most, Function<List<Term>, Term> binding) {}

  private Functions() {
    logic();
    numbers();
    texts();
    dates();
  }

  private void add(String name, String arguments, Function<List<Term>, Term> binding) {
    int count = arguments.split(",", -1).length;
    boolean open = arguments.endsWith("...");
    table.put(
        name,
        new Definition(
            "(" + arguments + ")", open ? count - 1 : count, open ? ANY : count, binding));
  }

  private void logic() {
    add(
        "IF",
        "test, then, otherwise",
        given -> new Choice(given.get(0), given.get(1), given.get(2)));
    add("NOT", "test", given -> Operators.prefix("!", given.get(0)));
    add(
        "IS_EMPTY",
        "value",
        given -> record -> BooleanValue.of(Term.isEmpty(given.get(0).value(record))));
    add(
        "COALESCE",
        "value, ...",
        given ->
            record ->
                given.stream()
                    .map(term -> term.value(record))
                    .filter(value -> !Term.isEmpty(value))
                    .findFirst()
                    .orElse(NullValue.NULL));
    add("IN", "value, choice, ...", given -> record -> isAmong(given, record));
    add(
        "COUNT",
        "list",
        given ->
            record -> {
              Value value = given.get(0).value(record);
              int single = Term.isEmpty(value) ? 0 : 1;
              return IntegerValue.of(value instanceof ListValue all ? all.items().size() : single);
            });
  }

  private static Value isAmong(List<Term> given, DataRecord record) {
    Value value = given.get(0).value(record);
    return BooleanValue.of(
        given.stream().skip(1).anyMatch(choice -> Operators.same(value, choice.value(record))));
  }

  private record Choice(Term test, Term then, Term otherwise) implements Term {
    @Override
    public Value value(DataRecord record) {
      return (test.holds(record) ? then : otherwise).value(record);
    }

    @Override
    public Value nearest(DataRecord record) {
      return (test.holds(record) ? then : otherwise).nearest(record);
    }

    @Override
    public @Nullable Fraction number(DataRecord record) {
      return (test.holds(record) ? then : otherwise).number(record);
    }
  }

  private void numbers() {
    add(
        "ROUND",
        "number, places",
        given ->
            Operators.numeric(
                given.get(0),
                given.get(1),
                (number, places) -> number.rounded(places.toInt(), RoundingMode.HALF_UP)));
    ofNumber("NUMBER", number -> number);
    ofNumber("FLOOR", number -> number.rounded(0, RoundingMode.FLOOR));
    ofNumber("CEILING", number -> number.rounded(0, RoundingMode.CEILING));
    ofNumber("ABS", number -> number.numerator().signum() < 0 ? number.negated() : number);
    ofNumbers("MIN", (a, b) -> a.compare(b) <= 0 ? a : b);
    ofNumbers("MAX", (a, b) -> a.compare(b) >= 0 ? a : b);
  }

  private void ofNumber(String name, UnaryOperator<Fraction> function) {
    add(name, "number", given -> Operators.numeric(given.get(0), function));
  }

  private void ofNumbers(String name, BinaryOperator<Fraction> choice) {
    add(
        name,
        "number, number, ...",
        given -> given.stream().reduce((a, b) -> Operators.numeric(a, b, choice)).orElseThrow());
  }

  private void texts() {
    add(
        "CONCAT",
        "text, ...",
        given ->
            record ->
                TextValue.of(
                    given.stream()
                        .map(term -> requireNonNullElse(term.text(record), ""))
                        .collect(Collectors.joining())));
    ofTexts("UPPER", "text", given -> TextValue.of(given.get(0).toUpperCase(Locale.ROOT)));
    ofTexts("LOWER", "text", given -> TextValue.of(given.get(0).toLowerCase(Locale.ROOT)));
    ofTexts("TRIM", "text", given -> TextValue.of(given.get(0).strip()));
    ofTexts("LENGTH", "text", given -> IntegerValue.of(length(given.get(0))));
    ofTexts(
        "REPLACE",
        "text, old, new",
        given -> TextValue.of(given.get(0).replace(given.get(1), given.get(2))));
    ofTexts(
        "CONTAINS", "text, part", given -> BooleanValue.of(given.get(0).contains(given.get(1))));
    ofTexts(
        "STARTS_WITH",
        "text, part",
        given -> BooleanValue.of(given.get(0).startsWith(given.get(1))));
    ofTexts(
        "ENDS_WITH", "text, part", given -> BooleanValue.of(given.get(0).endsWith(given.get(1))));
    ofTexts("LEFT", "text, count", given -> part(given.get(0), 0, count(given.get(1))));
    ofTexts(
        "RIGHT",
        "text, count",
        given -> part(given.get(0), length(given.get(0)) - count(given.get(1)), ANY));
    ofTexts(
        "SUBSTRING",
        "text, start, end",
        given -> part(given.get(0), count(given.get(1)), count(given.get(2))));
    add("MATCHES", "text, 'pattern'", given -> matches(given.get(0), given.get(1)));
  }

  /** A function that is null if any argument is. */
  private void ofTexts(String name, String arguments, Function<List<String>, Value> function) {
    add(
        name,
        arguments,
        given ->
            record -> {
              List<String> texts = new ArrayList<>(given.size());
              for (Term term : given) {
                String text = term.text(record);
                if (text == null) {
                  return NullValue.NULL;
                }
                texts.add(text);
              }
              return function.apply(texts);
            });
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static int count(String text) {
    Fraction number = Fraction.of(TextValue.of(text));
    if (number == null || number.toInt() < 0) {
      throw Term.fault(TextValue.of(text), "is not a count of characters");
    }
    return number.toInt();
  }

  private static Value part(String text, int start, int end) {
    int last = Math.min(end, length(text));
    int first = Math.max(0, Math.min(start, last));
    return TextValue.of(
        text.substring(text.offsetByCodePoints(0, first), text.offsetByCodePoints(0, last)));
  }

  private static Term matches(Term text, Term written) {
    // A pattern from a field would let a sender choose how long matching takes.
    if (!(written instanceof Term.Constant constant)) {
      throw new UsageException("the pattern of MATCHES must be text in quotes");
    }
    try {
      Pattern pattern = Pattern.compile(Keys.of(constant.fixed()));
      return record -> {
        String value = text.text(record);
        try {
          return value == null ? NullValue.NULL : BooleanValue.of(pattern.matcher(value).matches());
        } catch (StackOverflowError e) {
          throw new DataException("a text is too long to be held against the pattern " + pattern);
        }
      };
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          "the pattern of MATCHES is not a regular expression: " + e.getDescription());
    }
  }

  private void dates() {
    ofDay("DATE", DateValue::new);
    ofDay("YEAR", day -> IntegerValue.of(day.getYear()));
    ofDay("MONTH", day -> IntegerValue.of(day.getMonthValue()));
    ofDay("DAY", day -> IntegerValue.of(day.getDayOfMonth()));
    add("ADD_DAYS", "date, days", given -> Dates.plusDays(given.get(0), given.get(1)));
    add("DAYS_BETWEEN", "first, last", given -> Dates.daysBetween(given.get(0), given.get(1)));
  }

  private void ofDay(String name, Function<LocalDate, Value> function) {
    add(name, "date", given -> Dates.ofDay(given.get(0), (day, record) -> function.apply(day)));
  }
}
