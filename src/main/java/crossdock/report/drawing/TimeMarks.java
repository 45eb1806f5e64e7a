package crossdock.report.drawing;

import crossdock.report.AxisScale;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Chooses the marks of an axis of time, whose numbers are seconds since 1970. */
final class TimeMarks {
  private static final List<Stride> STRIDES =
      List.of(
          new Stride(ChronoUnit.SECONDS, "MM-dd HH:mm:ss", List.of(1, 5, 15, 30)),
          new Stride(ChronoUnit.MINUTES, "uuuu-MM-dd HH:mm", List.of(1, 5, 15, 30)),
          new Stride(ChronoUnit.HOURS, "uuuu-MM-dd HH:mm", List.of(1, 3, 6, 12)),
          new Stride(ChronoUnit.DAYS, "uuuu-MM-dd", List.of(1, 2, 7, 14)),
          new Stride(ChronoUnit.MONTHS, "uuuu-MM", List.of(1, 2, 3, 6)),
          new Stride(ChronoUnit.YEARS, "uuuu", List.of(1, 2, 5, 10, 20, 50, 100, 500, 1000, 5000)));

  private record Stride(ChronoUnit unit, String pattern, List<Integer> lengths) {}

  private TimeMarks() {}

  /** The closest round times whose texts do not touch on an axis of some length. */
  static List<AxisScale.Mark> between(
      double first, double last, double length, ToDoubleFunction<String> room) {
    LocalDateTime start = LocalDateTime.ofEpochSecond((long) first, 0, ZoneOffset.UTC);
    for (Stride stride : STRIDES) {
      DateTimeFormatter format = DateTimeFormatter.ofPattern(stride.pattern(), Locale.ROOT);
      for (int units : stride.lengths()) {
        double seconds = (double) stride.unit().getDuration().toSeconds() * units;
        if (seconds / (last - first) * length >= room.applyAsDouble(format.format(start))) {
          return Stream.iterate(
                  origin(start, stride.unit(), units),
                  time -> seconds(time) <= last,
                  time -> time.plus(units, stride.unit()))
              .filter(time -> seconds(time) >= first)
              .map(time -> new AxisScale.Mark(seconds(time), format.format(time)))
              .toList();
        }
      }
    }
    return List.of();
  }

  private static LocalDateTime origin(LocalDateTime start, ChronoUnit unit, int units) {
    LocalDateTime day = start.truncatedTo(ChronoUnit.DAYS);
    return switch (unit) {
      case YEARS -> day.withDayOfYear(1).minusYears(Math.floorMod(start.getYear(), units));
      case MONTHS -> day.withDayOfYear(1);
      default -> day;
    };
  }

  private static double seconds(LocalDateTime time) {
    return (double) time.toEpochSecond(ZoneOffset.UTC);
  }
}
