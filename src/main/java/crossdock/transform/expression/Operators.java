package crossdock.transform.expression;

import static java.util.Objects.requireNonNull;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Decimals;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.schema.Keys;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** The operators. Arithmetic on null gives null, and null is in no order with anything. */
final class Operators {
  private Operators() {}

  static Term prefix(String sign, Term operand) {
    return switch (sign) {
      case "!" -> at -> BooleanValue.of(!operand.holds(at));
      case "-" -> numeric(operand, Fraction::negated);
      default -> numeric(operand, number -> number);
    };
  }

  static Term infix(String sign, Term left, Term right) {
    return switch (sign) {
      case "+" -> numeric(left, right, Fraction::plus);
      case "-" -> numeric(left, right, Fraction::minus);
      case "*" -> numeric(left, right, Fraction::times);
      case "/" -> numeric(left, right, Fraction::over);
      case "%" -> numeric(left, right, Fraction::remainder);
      case "^" -> numeric(left, right, Fraction::power);
      case "&&", "AND" -> at -> BooleanValue.of(left.holds(at) && right.holds(at));
      case "||", "OR" -> at -> BooleanValue.of(left.holds(at) || right.holds(at));
      case "=", "==" -> equality(left, right);
      case "!=", "<>" -> prefix("!", equality(left, right));
      case "<" -> ordering(left, right, order -> order < 0);
      case "<=" -> ordering(left, right, order -> order <= 0);
      case ">" -> ordering(left, right, order -> order > 0);
      case ">=" -> ordering(left, right, order -> order >= 0);
      default -> throw new UsageException("unknown operator " + Messages.quote(sign));
    };
  }

  static Term.Arithmetic numeric(Term operand, UnaryOperator<Fraction> operation) {
    return new Term.Arithmetic(
        at -> {
          Fraction number = operand.number(at);
          return number == null ? null : operation.apply(number);
        });
  }

  static Term.Arithmetic numeric(Term left, Term right, BinaryOperator<Fraction> operation) {
    return new Term.Arithmetic(
        at -> {
          Fraction a = left.number(at);
          Fraction b = right.number(at);
          return a == null || b == null ? null : operation.apply(a, b);
        });
  }

  /** A list's item, from 0; null past its end. */
  static Term item(Term list, Term index) {
    return at -> {
      Fraction number = index.number(at);
      int wanted = number == null ? -1 : number.toInt();
      if (list instanceof ListTerms.Streamed) {
        return ListFunctions.item(list, wanted, at);
      }
      Value value = list.value(at);
      List<Value> items = value instanceof ListValue all ? all.items() : List.of(value);
      return wanted >= 0 && wanted < items.size() ? items.get(wanted) : NullValue.NULL;
    };
  }

  private static Term equality(Term left, Term right) {
    if (left instanceof Term.Arithmetic || right instanceof Term.Arithmetic) {
      return at -> {
        Fraction a = left.number(at);
        Fraction b = right.number(at);
        return BooleanValue.of((a == null || b == null) ? Objects.equals(a, b) : a.compare(b) == 0);
      };
    }
    return at -> BooleanValue.of(same(left.value(at), right.value(at)));
  }

  /** Two texts are the same only to the letter, so that the postcode 017 is not 17. */
  static boolean same(Value one, Value other) {
    if (one instanceof DataRecord && other instanceof DataRecord) {
      return one.equals(other);
    }
    Value a = XmlElements.content(one);
    Value b = XmlElements.content(other);
    if (a.equals(b) || (a instanceof TextValue && b instanceof TextValue)) {
      return a.equals(b);
    }
    if (a instanceof BooleanValue || b instanceof BooleanValue) {
      return a instanceof Scalar x && b instanceof Scalar y && x.text().equalsIgnoreCase(y.text());
    }
    return order(a, b).equals(OptionalInt.of(0));
  }

  private static Term ordering(Term left, Term right, IntPredicate test) {
    if (left instanceof Term.Arithmetic || right instanceof Term.Arithmetic) {
      return at -> {
        Fraction a = left.number(at);
        Fraction b = right.number(at);
        return BooleanValue.of(a != null && b != null && test.test(a.compare(b)));
      };
    }
    return at -> {
      Value a = left.content(at);
      Value b = right.content(at);
      if (Rank.isEmpty(a) || Rank.isEmpty(b)) {
        return BooleanValue.FALSE;
      }
      OptionalInt order = order(a, b);
      if (order.isEmpty()) {
        DataException fault = Term.fault(a, "cannot be compared with " + Keys.describe(List.of(b)));
        throw left instanceof PathTerm field ? fault.inField(field.name()) : fault;
      }
      return BooleanValue.of(test.test(order.getAsInt()));
    };
  }

  private static OptionalInt order(Value a, Value b) {
    if ((a instanceof TextValue || b instanceof TextValue)
        && Decimals.isNumeric(a)
        && Decimals.isNumeric(b)) {
      return OptionalInt.of(requireNonNull(Fraction.of(a)).compare(requireNonNull(Fraction.of(b))));
    }
    if (a instanceof TextValue && b instanceof TextValue) {
      return Rank.compareTyped(a, b);
    }
    return Rank.compareTyped(Moments.ifSpelled(a), Moments.ifSpelled(b));
  }
}
