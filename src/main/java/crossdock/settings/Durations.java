package crossdock.settings;

import static java.util.Objects.requireNonNull;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lengths of time as users write them: {@code 500ms}, {@code 30s}, {@code 5m}, {@code 12h}, {@code
 * 3d}.
 */
public final class Durations {
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "ms",
          ChronoUnit.MILLIS,
          "s",
          ChronoUnit.SECONDS,
          "m",
          ChronoUnit.MINUTES,
          "h",
          ChronoUnit.HOURS,
          "d",
          ChronoUnit.DAYS);

  private Durations() {}

  /** Throws a {@link UsageException} that names {@code what} was misspelled. */
  public static Duration parse(String what, String text) {
    Matcher time = Pattern.compile("(\\d{1,9})\\s*(ms|[smhd])").matcher(text.strip());
    if (!time.matches()) {
      throw new UsageException(
              what + " takes a time such as 30s, 5m, 12h or 3d, not " + Messages.quote(text))
          .about(what);
    }
    return Duration.of(Long.parseLong(time.group(1)), requireNonNull(UNITS.get(time.group(2))));
  }
}
