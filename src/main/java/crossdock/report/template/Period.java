package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.TextValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import crossdock.schema.Keys;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;

/**
 * A stretch of time by which dates are grouped. A timestamp counts by the clock it was written
 * with.
 */
enum Period {
  HOUR("uuuu-MM-dd HH:00"),
  DAY("uuuu-MM-dd"),
  WEEK("YYYY-'W'ww"),
  MONTH("uuuu-MM"),
  QUARTER("uuuu-'Q'Q"),
  YEAR("uuuu");

  private final String pattern;

  Period(String pattern) {
    this.pattern = pattern;
  }

  /** How its start is shown unless the template says. The British count weeks as ISO 8601 does. */
  DateTimeFormatter usualFormat() {
    return DateTimeFormatter.ofPattern(pattern, Locale.UK);
  }

  /**
   * The start of the period in which a value lies. Throws a {@link DataException} unless it is a
   * date, a timestamp or empty.
   */
  Value start(Value value) {
    if (value == NullValue.NULL || value.equals(TextValue.EMPTY)) {
      return NullValue.NULL;
    }
    LocalDateTime time = local(Moments.ifSpelled(value));
    LocalDate day = time.toLocalDate();
    return switch (this) {
      case HOUR -> new TimestampValue(time.truncatedTo(ChronoUnit.HOURS));
      case DAY -> new DateValue(day);
      case WEEK -> new DateValue(day.with(DayOfWeek.MONDAY));
      case MONTH -> new DateValue(day.withDayOfMonth(1));
      case QUARTER -> new DateValue(day.with(IsoFields.DAY_OF_QUARTER, 1));
      case YEAR -> new DateValue(day.withDayOfYear(1));
    };
  }

  private static LocalDateTime local(Value value) {
    if (value instanceof TimestampValue timestamp) {
      return timestamp.value();
    }
    if (value instanceof OffsetTimestampValue timestamp) {
      return timestamp.value().toLocalDateTime();
    }
    if (value instanceof DateValue date) {
      return date.value().atStartOfDay();
    }
    throw new DataException(Keys.describe(List.of(value)) + " is not a date")
        .advise("a schema can declare how dates are written");
  }
}
