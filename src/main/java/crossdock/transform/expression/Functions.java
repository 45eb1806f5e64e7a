package crossdock.transform.expression;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * All that an expression can call. None reads a clock, a file or a class, so every pass over an
 * input gives the same.
 */
final class Functions {
  static final Map<String, Definition> ALL = Collections.unmodifiableMap(new Functions().table);

  private final Map<String, Definition> table = new TreeMap<>();

  /**
   * A function, with its arguments as users are told to write them.
   *
   * @param binding throws a {@link UsageException} for arguments that can never do
   */
  record Definition(
      String usage, int fewest, int most, BiFunction<List<Term>, NameScope, Term> binding) {
    /** Whether the first of so many arguments is wanted as a list. */
    boolean takesList(int given) {
      return usage.startsWith("(list") && (given == 1 || most != Integer.MAX_VALUE);
    }
  }

  private Functions() {
    logic();
    numbers();
    ListFunctions.addTo(this);
    TextFunctions.addTo(this);
    DateFunctions.addTo(this);
    ContextFunctions.addTo(this);
    add("FORMAT", "value, 'pattern'[, 'language']", ValueFormatting::of);
  }

  /**
   * Adds a function.
   *
   * @param arguments their names between commas. Those from a {@code [} on may be left out, and
   *     {@code ...} stands for any number more.
   */
  void add(String name, String arguments, Function<List<Term>, Term> binding) {
    addScoped(name, arguments, (given, scope) -> binding.apply(given));
  }

  void addScoped(String name, String arguments, BiFunction<List<Term>, NameScope, Term> binding) {
    int fewest = count(arguments.split("\\[|, \\.\\.\\.", -1)[0]);
    int most = arguments.contains("...") ? Integer.MAX_VALUE : count(arguments);
    table.put(name, new Definition("(" + arguments + ")", fewest, most, binding));
  }

  private static int count(String arguments) {
    return arguments.isEmpty() ? 0 : arguments.split(",", -1).length;
  }

  /** The text of an argument that must be in quotes, so that it is checked before any input. */
  static String quoted(Term argument, String what) {
    if (argument instanceof Term.Constant constant && constant.fixed() instanceof TextValue text) {
      return text.text();
    }
    throw new UsageException(what + " must be text in quotes");
  }

  private void logic() {
    add(
        "IF",
        "test, then, otherwise",
        given -> new Term.Choice(at -> given.get(given.get(0).holds(at) ? 1 : 2)));
    add(
        "SWITCH",
        "value, case, result, ...[, otherwise]",
        given -> new Term.Choice(at -> switched(given, at)));
    add("NOT", "test", given -> Operators.prefix("!", given.get(0)));
    add("IS_EMPTY", "value", given -> at -> BooleanValue.of(isEmpty(given.get(0), at)));
    add("COALESCE", "value, ...", given -> at -> firstFilled(given, at));
    add("IN", "value, choice, ...", given -> at -> BooleanValue.of(isAmong(given, at)));
    add(
        "ERROR",
        "text",
        given ->
            at -> {
              throw new DataException(requireNonNullElse(given.get(0).text(at), "it is refused"));
            });
  }

  private static boolean isEmpty(Term term, Evaluation at) {
    return term instanceof ListTerms.Streamed
        ? term.each(at, item -> false)
        : Rank.isEmpty(term.value(at));
  }

  private static Term switched(List<Term> given, Evaluation at) {
    Value value = given.get(0).value(at);
    for (int i = 1; i + 1 < given.size(); i += 2) {
      if (Operators.same(value, given.get(i).value(at))) {
        return given.get(i + 1);
      }
    }
    if (given.size() % 2 == 0) {
      return given.get(given.size() - 1);
    }
    DataException fault =
        Term.fault(value, "is none of the cases of SWITCH")
            .advise("add the case, or a last argument for all others");
    throw given.get(0) instanceof PathTerm field ? fault.inField(field.name()) : fault;
  }

  private static Value firstFilled(List<Term> given, Evaluation at) {
    for (Term term : given) {
      Value value = term.value(at);
      if (!Rank.isEmpty(value)) {
        return value;
      }
    }
    return NullValue.NULL;
  }

  /** A choice that is a list stands for its items too. */
  private static boolean isAmong(List<Term> given, Evaluation at) {
    Value value = given.get(0).value(at);
    for (Term term : given.subList(1, given.size())) {
      Value choice = term.value(at);
      if (Operators.same(value, choice)
          || (choice instanceof ListValue list
              && list.items().stream().anyMatch(item -> Operators.same(value, item)))) {
        return true;
      }
    }
    return false;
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
  }

  private void ofNumber(String name, UnaryOperator<Fraction> function) {
    add(name, "number", given -> Operators.numeric(given.get(0), function));
  }
}
