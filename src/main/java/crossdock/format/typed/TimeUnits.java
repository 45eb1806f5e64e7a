package crossdock.format.typed;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import crossdock.record.DataException;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** The units that files count time in, from midnight or from 1970. */
public enum TimeUnits {
  MILLIS(3, 1_000, "milliseconds"),
  MICROS(6, 1_000_000, "microseconds"),
  NANOS(9, 1_000_000_000, "nanoseconds");

  private final int digits;
  private final long perSecond;
  private final int nanosEach;
  private final String label;

  TimeUnits(int digits, int perSecond, String label) {
    this.digits = digits;
    this.perSecond = perSecond;
    this.nanosEach = 1_000_000_000 / perSecond;
    this.label = label;
  }

  int digits() {
    return digits;
  }

  public TimeValue time(long ticks) {
    if (ticks < 0 || ticks >= 86_400 * perSecond) {
      throw new DataException(ticks + " " + label + " after midnight is no time of day");
    }
    return new TimeValue(LocalTime.ofNanoOfDay(ticks * nanosEach));
  }

  public TimestampValue timestamp(long ticks) {
    int nanos = (int) Math.floorMod(ticks, perSecond) * nanosEach;
    return new TimestampValue(
        LocalDateTime.ofEpochSecond(Math.floorDiv(ticks, perSecond), nanos, ZoneOffset.UTC));
  }

  public OffsetTimestampValue instant(long ticks) {
    return new OffsetTimestampValue(timestamp(ticks).value().atOffset(ZoneOffset.UTC));
  }

  public long of(LocalTime time) {
    return count(time.toSecondOfDay(), time.get(NANO_OF_SECOND));
  }

  public long of(LocalDateTime timestamp) {
    return count(timestamp.toEpochSecond(ZoneOffset.UTC), timestamp.get(NANO_OF_SECOND));
  }

  public long of(OffsetDateTime instant) {
    return count(instant.toEpochSecond(), instant.get(NANO_OF_SECOND));
  }

  private long count(long seconds, int nanos) {
    if (nanos % nanosEach != 0) {
      throw new DataException("the field counts " + label + ", and the time is finer than that");
    }
    try {
      return Math.addExact(Math.multiplyExact(seconds, perSecond), nanos / nanosEach);
    } catch (ArithmeticException e) {
      throw new DataException("the field counts " + label + ", which do not reach this year", e);
    }
  }
}
