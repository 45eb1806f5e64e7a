package crossdock.format.sheet;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import crossdock.format.typed.TimeUnits;
import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.TextValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The two ways that workbooks count days. A serial is exact to the millisecond, and no finer. */
public enum Serials {
  FROM_1900(1899, 12, 30),
  FROM_1904(1904, 1, 1);

  private static final long DAY = 86_400_000;
  private static final int NANOS_IN_A_MILLI = 1_000_000;
  private static final int BEYOND_9999 = 2_958_466;

  /** Excel counts a 29 February 1900, so the days before it are one off. */
  private static final int FALSE_LEAP_DAY = 60;

  private final LocalDateTime origin;

  Serials(int year, int month, int day) {
    this.origin = LocalDate.of(year, month, day).atStartOfDay();
  }

  /** What a number means in a format for dates or times; null if that format cannot show it. */
  @Nullable Value moment(double serial, CellStyle.Shows shows) {
    long millis = Math.round(serial * DAY);
    if (Math.abs(serial) >= BEYOND_9999 || (millis < 0 && shows != CellStyle.Shows.DURATION)) {
      return null;
    }
    if (shows == CellStyle.Shows.DURATION) {
      return duration(millis);
    }
    if (millis < DAY && (this == FROM_1900 || shows == CellStyle.Shows.TIME)) {
      return TimeUnits.MILLIS.time(millis);
    }
    if (this == FROM_1900 && millis / DAY == FALSE_LEAP_DAY) {
      throw new DataException("the date is 29 February 1900, a day that never was")
          .advise("correct it");
    }
    boolean early = this == FROM_1900 && millis / DAY < FALSE_LEAP_DAY;
    LocalDateTime moment = origin.plus(early ? millis + DAY : millis, ChronoUnit.MILLIS);
    // A time that the format hides is part of the value all the same.
    return shows == CellStyle.Shows.DATE && millis % DAY == 0
        ? new DateValue(moment.toLocalDate())
        : new TimestampValue(moment);
  }

  /** Hours past a day, as they are typed: {@code 36:30:00}. */
  private static TextValue duration(long millis) {
    long size = Math.abs(millis);
    String withinHour = TimeUnits.MILLIS.time(size % 3_600_000).text().substring(2);
    return TextValue.of((millis < 0 ? "-" : "") + size / 3_600_000 + withinHour);
  }

  /** The serial from 1900, or null if none gives this moment back in every spreadsheet. */
  public static @Nullable String of(LocalDateTime moment) {
    if (moment.getYear() < 1900
        || moment.getYear() > 9999
        || moment.get(NANO_OF_SECOND) % NANOS_IN_A_MILLI != 0) {
      return null;
    }
    long millis = ChronoUnit.MILLIS.between(FROM_1900.origin, moment);
    return millis / DAY <= FALSE_LEAP_DAY ? null : spell(millis);
  }

  public static @Nullable String of(LocalTime time) {
    return time.get(NANO_OF_SECOND) % NANOS_IN_A_MILLI == 0
        ? spell(TimeUnits.MILLIS.of(time))
        : null;
  }

  private static String spell(long millis) {
    return millis % DAY == 0 ? Long.toString(millis / DAY) : Double.toString((double) millis / DAY);
  }
}
