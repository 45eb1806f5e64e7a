package crossdock.camel.intake;

import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;

/** Reads a {@code Retry-After} header: a number of seconds, or a date in a form of RFC 9110. */
final class RetryAfter {
  private static final BigInteger MOST_SECONDS = BigInteger.valueOf(Integer.MAX_VALUE);

  private RetryAfter() {}

  /** The time that a header's value names, or the epoch if it cannot be read. */
  static Instant parse(String value, Instant now) {
    String text = value.strip();
    if (text.matches("\\d+")) {
      return now.plusSeconds(new BigInteger(text).min(MOST_SECONDS).longValue());
    }
    // The day of the week adds nothing, and a wrong one is no reason to come back early.
    String date = text.replaceFirst("^\\p{Alpha}+,? +", "").replaceAll(" +", " ");
    for (DateTimeFormatter form : forms(now)) {
      try {
        return form.withZone(ZoneOffset.UTC).parse(date, Instant::from);
      } catch (DateTimeParseException ignored) {
        // It may have the next form.
      }
    }
    return Instant.EPOCH;
  }

  /** A year of two digits is at most 50 years ahead. */
  private static List<DateTimeFormatter> forms(Instant now) {
    return List.of(
        DateTimeFormatter.RFC_1123_DATE_TIME,
        new DateTimeFormatterBuilder()
            .appendPattern("d-MMM-")
            .appendValueReduced(ChronoField.YEAR, 2, 4, now.atOffset(ZoneOffset.UTC).getYear() - 49)
            .appendPattern(" HH:mm:ss 'GMT'")
            .toFormatter(Locale.US),
        DateTimeFormatter.ofPattern("MMM d HH:mm:ss uuuu", Locale.US));
  }
}
