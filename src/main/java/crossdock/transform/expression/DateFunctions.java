package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Rank;
import crossdock.record.Scalar;
import crossdock.record.TimestampValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Strptime;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The functions of dates. Text in ISO form counts as the date or time that it spells. */
final class DateFunctions {
  private static final String SCHEMA_ADVICE =
      "a schema can declare how dates are written, and PARSE_DATE reads one";

  private DateFunctions() {}

  static void addTo(Functions functions) {
    Map.<String, Function<LocalDate, Value>>of(
            "DATE", DateValue::new,
            "YEAR", day -> IntegerValue.of(day.getYear()),
            "MONTH", day -> IntegerValue.of(day.getMonthValue()),
            "DAY", day -> IntegerValue.of(day.getDayOfMonth()))
        .forEach(
            (name, part) ->
                functions.add(
                    name,
                    "date",
                    given -> ofFilled(given.get(0), (value, at) -> part.apply(day(value)))));
    functions.add("ADD_DAYS", "date, days", given -> plusDays(given.get(0), given.get(1)));
    functions.add("DAYS_BETWEEN", "first, last", given -> daysBetween(given.get(0), given.get(1)));
    functions.add("PARSE_DATE", "text, 'pattern'", given -> parsing(given.get(0), given.get(1)));
    functions.add("IN_ZONE", "timestamp, zone", given -> inZone(given.get(0), given.get(1)));
  }

  /** A function that is null where its first argument is null or empty. */
  private static Term ofFilled(Term first, BiFunction<Value, Evaluation, Value> function) {
    return at -> {
      Value value = first.content(at);
      return Rank.isEmpty(value) ? NullValue.NULL : function.apply(value, at);
    };
  }

  /** The day that a value falls on, as it was written. */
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
    throw Term.fault(value, "is not a date").advise(SCHEMA_ADVICE);
  }

  private static Term plusDays(Term first, Term days) {
    return ofFilled(
        first,
        (value, at) -> {
          LocalDate date = day(value);
          Fraction count = days.number(at);
          return count == null ? NullValue.NULL : new DateValue(date.plusDays(count.toInt()));
        });
  }

  private static Term daysBetween(Term first, Term last) {
    return ofFilled(
        first,
        (value, at) -> {
          LocalDate date = day(value);
          Value end = last.content(at);
          return Rank.isEmpty(end)
              ? NullValue.NULL
              : IntegerValue.of(ChronoUnit.DAYS.between(date, day(end)));
        });
  }

  private static Term parsing(Term text, Term written) {
    String pattern = Functions.quoted(written, "the pattern of PARSE_DATE");
    UnaryOperator<Value> reading = Strptime.forReading(pattern);
    return ofFilled(text, (value, at) -> reading.apply(value));
  }

  private static Term inZone(Term timestamp, Term name) {
    ZoneId fixed = null;
    if (name instanceof Term.Constant constant) {
      try {
        fixed = zone(constant.fixed());
      } catch (DataException e) {
        throw new UsageException(e.reason());
      }
    }
    Optional<ZoneId> known = Optional.ofNullable(fixed);
    return ofFilled(
        timestamp, (value, at) -> moved(value, known.orElseGet(() -> zone(name.content(at)))));
  }

  private static ZoneId zone(Value name) {
    String id = name instanceof Scalar text ? text.text() : "";
    try {
      return ZoneId.of(id);
    } catch (DateTimeException e) {
      String suggestion = Messages.suggestion(id, ZoneId.getAvailableZoneIds());
      throw Term.fault(name, "is not a time zone such as Europe/Berlin" + suggestion);
    }
  }

  private static Value moved(Value value, ZoneId zone) {
    Value moment = Moments.ifSpelled(value);
    if (moment instanceof OffsetTimestampValue exact) {
      return new OffsetTimestampValue(exact.value().atZoneSameInstant(zone).toOffsetDateTime());
    }
    if (!(moment instanceof TimestampValue local)) {
      throw Term.fault(value, "is not a timestamp").advise(SCHEMA_ADVICE);
    }
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local.value());
    if (offsets.size() != 1) {
      throw Term.fault(
          value,
          (offsets.isEmpty() ? "is skipped" : "comes twice")
              + " when the clocks change in "
              + zone);
    }
    return new OffsetTimestampValue(local.value().atOffset(offsets.get(0)));
  }
}
