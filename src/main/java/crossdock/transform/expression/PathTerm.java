package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Value;
import crossdock.transform.FieldPath;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A path into a value. What it finds is untouched, and a fault in using that as a number names it.
 *
 * @param name what errors call it
 * @param number its {@link SymbolTable#numberOf number}
 * @param inMap whether a path into a list stands for its only item where one value is wanted,
 *     rather than for a missing field
 */
record PathTerm(
    Term outer,
    FieldPath path,
    String name,
    int number,
    boolean inMap,
    @Nullable ValueOrigin origin)
    implements Term {

  private Value start(Evaluation at) {
    return outer instanceof SharedFields ? SharedFields.rowWith(path, number, at) : outer.value(at);
  }

  @Override
  public Value value(Evaluation at) {
    Value start = start(at);
    Value value = path.find(start);
    if (value == null && inMap && path.gather(start) instanceof ListValue list) {
      if (list.items().size() > 1) {
        throw new DataException(
                "the path leads through a list, and so has %d values where one is wanted"
                    .formatted(list.items().size()))
            .advise("take one with FIRST, or each with $each")
            .inField(name);
      }
      value = list.items().isEmpty() ? NullValue.NULL : list.items().get(0);
    }
    return at.rows().keepPart(start, at.noted(number, value));
  }

  @Override
  public @Nullable Fraction number(Evaluation at) {
    return numberIn(value(at));
  }

  private @Nullable Fraction numberIn(Value value) {
    try {
      return Fraction.of(value);
    } catch (DataException e) {
      throw e.inField(name);
    }
  }

  @Override
  public boolean each(Evaluation at, Predicate<Term> visitor) {
    Value start = start(at);
    Value value = path.find(start);
    Value found = at.noted(number, value != null ? value : path.gather(start));
    return Term.eachOf(at.rows().keepPart(start, found), visitor);
  }
}
