package crossdock.feed;

import crossdock.record.Rank;
import crossdock.settings.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How far before a mark a run looks: a time for a mark of times, or a number for one of numbers.
 */
public record MarkOverlap(Rank.Band band, BigDecimal size) {

  private static final int SECONDS_A_DAY = 86_400;
  private static final Pattern TIMESTAMP =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:([T ])(\\d\\d:\\d\\d(?::\\d\\d)?)(.*))?");

  /** Reads {@code 5m} or {@code 1000}. A time is rounded up to seconds. */
  static MarkOverlap parse(String text) {
    if (text.matches("\\d{1,18}")) {
      return new MarkOverlap(Rank.Band.NUMBER, new BigDecimal(text));
    }
    Duration time = Durations.parse("markOverlap", text);
    return new MarkOverlap(Rank.Band.MOMENT, BigDecimal.valueOf(time.plusMillis(999).toSeconds()));
  }

  /** The value that lies this far before a mark, spelled as the mark is. */
  String before(Rank mark) {
    if (mark.band() == Rank.Band.NUMBER) {
      return mark.measure().subtract(size).toPlainString();
    }
    Matcher parts = TIMESTAMP.matcher(mark.text());
    if (!parts.matches()) {
      return mark.text();
    }
    LocalDate day = LocalDate.parse(parts.group(1));
    if (parts.group(2) == null) {
      return day.minusDays((size.longValue() + SECONDS_A_DAY - 1) / SECONDS_A_DAY).toString();
    }
    LocalDateTime earlier =
        day.atTime(LocalTime.parse(parts.group(3))).minusSeconds(size.longValue());
    return earlier.toLocalDate()
        + parts.group(2)
        + DateTimeFormatter.ISO_LOCAL_TIME.format(earlier)
        + parts.group(4);
  }
}
