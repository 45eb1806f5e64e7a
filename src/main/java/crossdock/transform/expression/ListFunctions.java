package crossdock.transform.expression;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.BooleanValue;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.Rank;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The functions of lists. Each visits the items once, and holds none but its result. */
final class ListFunctions {
  private ListFunctions() {}

  static void addTo(Functions functions) {
    functions.add("COUNT", "list", given -> at -> IntegerValue.of(count(given.get(0), at)));
    functions.add("SUM", "list", given -> new Term.Arithmetic(at -> total(given.get(0), at).sum));
    functions.add(
        "AVG", "list", given -> new Term.Arithmetic(at -> total(given.get(0), at).mean()));
    functions.add("MIN", "list[, ...]", given -> extreme(given, -1));
    functions.add("MAX", "list[, ...]", given -> extreme(given, 1));
    functions.add(
        "ANY", "list", given -> at -> BooleanValue.of(!given.get(0).each(at, i -> !i.holds(at))));
    functions.add(
        "ALL", "list", given -> at -> BooleanValue.of(given.get(0).each(at, i -> i.holds(at))));
    functions.add(
        "FIRST",
        "list",
        given -> new Term.Picked(at -> item(given.get(0), 0, at), given.get(0).origin()));
    functions.add(
        "LAST",
        "list",
        given -> new Term.Picked(at -> last(given.get(0), at), given.get(0).origin()));
    functions.add("DISTINCT", "list", given -> new ListTerms.Distinct(given.get(0)));
    functions.add("JOIN", "list, separator", given -> at -> joined(given.get(0), given.get(1), at));
  }

  /** What a visit has found so far. */
  private static final class Tally {
    long count;
    Fraction sum = Fraction.of(BigDecimal.ZERO);
    Value kept = NullValue.NULL;
    Position row = Position.UNKNOWN;
    Rank extreme = Rank.of(NullValue.NULL);

    void pick(Value value, Evaluation at) {
      kept = value;
      row = at.rows().of(value);
    }

    Value picked(Evaluation at) {
      return at.rows().keep(kept, row);
    }

    @Nullable Fraction mean() {
      return count == 0 ? null : sum.over(Fraction.of(BigDecimal.valueOf(count)));
    }
  }

  private static void visit(Term list, Evaluation at, Consumer<Term> visitor) {
    list.each(
        at,
        item -> {
          visitor.accept(item);
          return true;
        });
  }

  private static long count(Term list, Evaluation at) {
    if (list instanceof ListTerms.Spilled) {
      return at.list().count();
    }
    Tally tally = new Tally();
    visit(list, at, item -> tally.count++);
    return tally.count;
  }

  private static Tally total(Term list, Evaluation at) {
    Tally tally = new Tally();
    visit(
        list,
        at,
        item -> {
          Fraction number = item.number(at);
          if (number != null) {
            tally.sum = tally.sum.plus(number);
            tally.count++;
          }
        });
    return tally;
  }

  /** The item at an index from 0, or null. */
  static Value item(Term list, int index, Evaluation at) {
    Tally tally = new Tally();
    list.each(
        at,
        item -> {
          if (tally.count == index) {
            tally.pick(item.value(at), at);
          }
          return tally.count++ < index;
        });
    return tally.picked(at);
  }

  private static Value last(Term list, Evaluation at) {
    Tally tally = new Tally();
    visit(list, at, item -> tally.pick(item.value(at), at));
    return tally.picked(at);
  }

  private static Value joined(Term list, Term separator, Evaluation at) {
    StringJoiner joined = new StringJoiner(requireNonNullElse(separator.text(at), ""));
    visit(list, at, item -> Optional.ofNullable(item.text(at)).ifPresent(joined::add));
    return TextValue.of(joined.toString());
  }

  /**
   * The least or greatest item of one list, or else of several arguments.
   *
   * @param sign -1 for the least, 1 for the greatest
   */
  private static Term extreme(List<Term> given, int sign) {
    if (given.size() == 1) {
      return at -> extremeItem(given.get(0), sign, at);
    }
    Term ofNumbers =
        given.stream()
            .reduce(
                (left, right) ->
                    Operators.numeric(left, right, (a, b) -> a.compare(b) * sign >= 0 ? a : b))
            .orElseThrow();
    if (given.stream()
        .anyMatch(
            term ->
                term instanceof Term.Arithmetic
                    || term instanceof Term.Numeral
                    || term instanceof Term.Choice)) {
      return ofNumbers;
    }
    Term items = new ListTerms.Written(given);
    return new Term.Choice(
        at -> {
          Set<Rank.Band> bands = EnumSet.noneOf(Rank.Band.class);
          given.forEach(term -> bands.add(Rank.of(term.content(at)).band()));
          boolean anyEmpty = bands.remove(Rank.Band.EMPTY);
          if (bands.size() != 1 || bands.contains(Rank.Band.NUMBER)) {
            return ofNumbers;
          }
          return new Term.Constant(anyEmpty ? NullValue.NULL : extremeItem(items, sign, at));
        });
  }

  private static Value extremeItem(Term list, int sign, Evaluation at) {
    Tally tally = new Tally();
    visit(
        list,
        at,
        item -> {
          Rank rank = Rank.of(item.content(at));
          if (!rank.isEmpty()
              && (tally.extreme.isEmpty()
                  || Integer.signum(rank.compareTo(tally.extreme)) == sign)) {
            tally.extreme = rank;
            tally.pick(rank.value(), at);
          }
        });
    return tally.picked(at);
  }
}
