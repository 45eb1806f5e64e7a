package crossdock.console.view;

import crossdock.receipt.Activity;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/** How far back a chart goes, and how many minutes each of its bars stands for. */
public enum Span {
  HOUR(1, 2),
  QUARTER_DAY(6, 10),
  DAY(24, 30);

  private final int hours;
  private final int minutes;

  Span(int hours, int minutes) {
    this.hours = hours;
    this.minutes = minutes;
  }

  /** The span of so many hours, or else the usual one. */
  public static Span ofHours(String hours) {
    return Stream.of(values())
        .filter(span -> hours.equals(Integer.toString(span.hours)))
        .findFirst()
        .orElse(QUARTER_DAY);
  }

  public int hours() {
    return hours;
  }

  public Duration bar() {
    return Duration.ofMinutes(minutes);
  }

  public int bars() {
    return hours * 60 / minutes;
  }

  /** When the first bar starts, if the last one holds {@code now}. */
  public Instant start(Instant now) {
    return Activity.startOf(now, bar()).minus(bar().multipliedBy(bars() - 1L));
  }

  public String words() {
    return hours == 1 ? "the last hour" : "the last " + hours + " hours";
  }
}
