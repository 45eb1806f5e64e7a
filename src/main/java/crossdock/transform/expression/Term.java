package crossdock.transform.expression;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.schema.Keys;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A compiled part of an expression. Any number of threads may share it. */
@FunctionalInterface
interface Term {
  Value value(Evaluation at);

  /** The value as a number, or null if it is null or empty. */
  default @Nullable Fraction number(Evaluation at) {
    return Fraction.of(value(at));
  }

  /** The value, where a quotient without an end is cut at 34 digits rather than refused. */
  default Value nearest(Evaluation at) {
    return value(at);
  }

  /** The value, where an element with attributes is its text. */
  default Value content(Evaluation at) {
    return XmlElements.content(value(at));
  }

  /** The value as text, or null if it is null. */
  default @Nullable String text(Evaluation at) {
    Value value = content(at);
    if (value instanceof Scalar scalar) {
      return scalar.text();
    }
    if (value != NullValue.NULL) {
      throw fault(value, "is not a single value");
    }
    return null;
  }

  default boolean holds(Evaluation at) {
    Value value = content(at);
    if (value instanceof TextValue text && text.text().equalsIgnoreCase("true")) {
      return true;
    }
    if (value instanceof BooleanValue
        || Rank.isEmpty(value)
        || (value instanceof TextValue text && text.text().equalsIgnoreCase("false"))) {
      return value == BooleanValue.TRUE;
    }
    throw fault(value, "is neither true nor false");
  }

  /**
   * Takes the value as a list, and gives each item as a term that is good until the visitor
   * returns. So a list need not be in memory, and a quotient in it stays exact.
   *
   * @param visitor returns whether to go on
   * @return false if the visitor stopped
   */
  default boolean each(Evaluation at, Predicate<Term> visitor) {
    return eachOf(value(at), visitor);
  }

  /** Where its value, or each of its items, comes from; null if that is not known. */
  default @Nullable ValueOrigin origin() {
    return null;
  }

  /** One value, empty text too, is a list of one, and null is a list of none. */
  static boolean eachOf(Value value, Predicate<Term> visitor) {
    if (!(value instanceof ListValue list)) {
      return value == NullValue.NULL || visitor.test(new Constant(value));
    }
    for (Value item : list.items()) {
      if (!visitor.test(new Constant(item))) {
        return false;
      }
    }
    return true;
  }

  static DataException fault(Value value, String complaint) {
    return new DataException(Keys.describe(List.of(value)) + " " + complaint).about(value);
  }

  /** A term whose result stays an exact fraction for as long as arithmetic goes on. */
  record Arithmetic(Calculation calculation) implements Term {
    @Override
    public @Nullable Fraction number(Evaluation at) {
      return calculation.apply(at);
    }

    @Override
    public Value value(Evaluation at) {
      Fraction number = number(at);
      return number == null ? NullValue.NULL : number.toValue();
    }

    @Override
    public Value nearest(Evaluation at) {
      Fraction number = number(at);
      return number == null ? NullValue.NULL : number.toNearestValue();
    }
  }

  /** Gives null if an operand is null. */
  @FunctionalInterface
  interface Calculation {
    @Nullable Fraction apply(Evaluation at);
  }

  /** A value that is known already. */
  record Constant(Value fixed) implements Term {
    @Override
    public Value value(Evaluation at) {
      return fixed;
    }
  }

  /** A number as it was written. */
  record Numeral(Fraction fraction, Value written) implements Term {
    @Override
    public Value value(Evaluation at) {
      return written;
    }

    @Override
    public Fraction number(Evaluation at) {
      return fraction;
    }
  }

  /** One of several terms, of which only the chosen one is worked out. */
  record Choice(Function<Evaluation, Term> chosen) implements Term {
    @Override
    public Value value(Evaluation at) {
      return chosen.apply(at).value(at);
    }

    @Override
    public Value nearest(Evaluation at) {
      return chosen.apply(at).nearest(at);
    }

    @Override
    public @Nullable Fraction number(Evaluation at) {
      return chosen.apply(at).number(at);
    }

    @Override
    public boolean each(Evaluation at, Predicate<Term> visitor) {
      return chosen.apply(at).each(at, visitor);
    }
  }

  /** A value that is taken from a list or a record whose origin may be known. */
  record Picked(Term picking, @Nullable ValueOrigin origin) implements Term {
    @Override
    public Value value(Evaluation at) {
      return picking.value(at);
    }
  }
}
