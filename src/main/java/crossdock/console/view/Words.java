package crossdock.console.view;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers, sizes and times as the pages spell them. Times are in UTC. */
public final class Words {
  private static final int LONGEST_BRIEF = 300;
  private static final DateTimeFormatter MOMENT = pattern("uuuu-MM-dd HH:mm:ss 'UTC'");
  private static final DateTimeFormatter CLOCK = pattern("HH:mm");

  private Words() {}

  private static DateTimeFormatter pattern(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
  }

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String size(long bytes) {
    if (bytes < 1000) {
      return count(bytes, "byte");
    }
    int power = Math.min(3, (Long.toString(bytes).length() - 1) / 3);
    return String.format(
        Locale.ROOT, "%,.1f %cB", bytes / Math.pow(1000, power), "kMG".charAt(power - 1));
  }

  public static String moment(Instant time) {
    return MOMENT.format(time);
  }

  public static String clock(Instant time) {
    return CLOCK.format(time);
  }

  /** The time between two moments, in its largest unit that says enough. */
  public static String between(Instant start, Instant end) {
    Duration time = Duration.between(start, end);
    if (time.toSeconds() < 2) {
      return number(Math.max(0, time.toMillis())) + " ms";
    }
    if (time.toMinutes() < 1) {
      return time.toSeconds() + " s";
    }
    if (time.toHours() < 2) {
      return time.toMinutes() + " min";
    }
    return time.toDays() < 2 ? time.toHours() + " h" : time.toDays() + " days";
  }

  public static String ago(Instant time, Instant now) {
    return Duration.between(time, now).toSeconds() < 10 ? "just now" : between(time, now) + " ago";
  }

  /** A text, or its start and an ellipsis. */
  public static String brief(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_BRIEF
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_BRIEF)) + "…";
  }

  /** An input's name, which must leave something to click on. */
  public static String name(String name) {
    return name.isBlank() ? "(no name)" : brief(name);
  }

  /** A reason's first fault, for a list that shows the input's name beside it. */
  public static String gist(String reason, String name) {
    long further = reason.lines().count() - 1;
    String first = reason.lines().findFirst().orElse("");
    return brief(first.replaceFirst("^" + Pattern.quote(name) + ":? ", ""))
        + (further > 0 ? " (and " + count(further, "more fault") + ")" : "");
  }
}
