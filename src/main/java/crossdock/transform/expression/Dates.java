package crossdock.transform.expression;

import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.IntegerValue;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.BiFunction;

/** Dates in expressions. Text in ISO form counts as the date or time that it spells. */
final class Dates {
  private Dates() {}

  /** A function of the day that a value falls on, as it was written; null for null. */
  static Term ofDay(Term day, BiFunction<LocalDate, DataRecord, Value> function) {
    return record -> {
      Value value = day.value(record);
      return Term.isEmpty(value) ? NullValue.NULL : function.apply(day(value), record);
    };
  }

  private static LocalDate day(Value value) {
    Value moment = Moments.ifSpelled(value);
    if (moment instanceof DateValue date) {
      return date.value();
    }
    if (moment instanceof TimestampValue timestamp) {
      return timestamp.value().toLocalDate();
    }
    if (moment instanceof OffsetTimestampValue timestamp) {
      return timestamp.value().toLocalDate();
    }
    throw Term.fault(value, "is not a date").advise("a schema can declare how dates are written");
  }

  static Term plusDays(Term day, Term days) {
    return ofDay(
        day,
        (date, record) -> {
          Fraction count = days.number(record);
          return count == null ? NullValue.NULL : new DateValue(date.plusDays(count.toInt()));
        });
  }

  static Term daysBetween(Term first, Term last) {
    return ofDay(
        first,
        (date, record) -> {
          Value end = last.value(record);
          return Term.isEmpty(end)
              ? NullValue.NULL
              : IntegerValue.of(ChronoUnit.DAYS.between(date, day(end)));
        });
  }
}
