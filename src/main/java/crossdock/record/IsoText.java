package crossdock.record;

import java.time.LocalDateTime;
import java.time.LocalTime;

/**
 * Spells dates and times as the ISO formatters of the JDK do. Those take longer over one value than
 * a writer takes over a whole record.
 */
final class IsoText {
  private IsoText() {}

  static String of(LocalTime time) {
    return append(new StringBuilder(18), time).toString();
  }

  static String of(LocalDateTime timestamp) {
    StringBuilder text = new StringBuilder(29).append(timestamp.toLocalDate()).append('T');
    return append(text, timestamp.toLocalTime()).toString();
  }

  private static StringBuilder append(StringBuilder text, LocalTime time) {
    twoDigits(text, time.getHour()).append(':');
    twoDigits(text, time.getMinute()).append(':');
    twoDigits(text, time.getSecond());
    int rest = time.getNano();
    if (rest > 0) {
      text.append('.');
    }
    for (int unit = 100_000_000; rest > 0; unit /= 10) {
      text.append(rest / unit);
      rest %= unit;
    }
    return text;
  }

  private static StringBuilder twoDigits(StringBuilder text, int number) {
    return text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
  }
}
