package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Value;
import crossdock.schema.Keys;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Aggregate} of the records seen so far. Its size does not grow with their number. */
public final class Accumulator {
  private final Aggregate aggregate;
  private long count;
  private BigDecimal sum = BigDecimal.ZERO;
  private @Nullable Rank extreme;

  public Accumulator(Aggregate aggregate) {
    this.aggregate = aggregate;
  }

  /** Throws a {@link DataException} if the record's value does not suit the aggregate. */
  public void add(DataRecord record) {
    Formula operand = aggregate.operand();
    if (operand == null) {
      count++;
      return;
    }
    switch (aggregate.method()) {
      case COUNT -> count += Rank.isEmpty(operand.value(record)) ? 0 : 1;
      case SUM, MEAN -> {
        BigDecimal number = operand.number(record);
        if (number != null) {
          sum = sum.add(number);
          count++;
        }
      }
      case MIN, MAX -> consider(Rank.of(operand.value(record)));
    }
  }

  /** Takes in the records that another of the same aggregate has seen. */
  public void merge(Accumulator other) {
    count += other.count;
    sum = sum.add(other.sum);
    if (other.extreme != null) {
      consider(other.extreme);
    }
  }

  private void consider(Rank rank) {
    if (rank.isEmpty()) {
      return;
    }
    if (extreme != null && rank.band() != extreme.band()) {
      DataException fault =
          Term.fault(
              rank.value(), "cannot be compared with " + Keys.describe(List.of(extreme.value())));
      throw aggregate.fields().size() == 1 ? fault.inField(aggregate.fields().get(0)) : fault;
    }
    int wanted = aggregate.method() == Aggregate.Method.MIN ? -1 : 1;
    if (extreme == null || Integer.signum(Rank.ALPHABETICAL.compare(rank, extreme)) == wanted) {
      extreme = rank;
    }
  }

  /** Of no values, the count and the sum are 0 and the others are null. */
  public Value value() {
    return switch (aggregate.method()) {
      case COUNT -> IntegerValue.of(count);
      case SUM -> Fraction.of(sum).toValue();
      case MEAN ->
          count == 0
              ? NullValue.NULL
              : new Fraction(sum, BigDecimal.valueOf(count)).toNearestValue();
      case MIN, MAX -> extreme == null ? NullValue.NULL : extreme.value();
    };
  }
}
