package crossdock.record;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;

/**
 * Spells a timestamp as the ISO formatter of the JDK does. That takes longer over one value than a
 * writer takes over a whole record.
 */
final class IsoText {
  private IsoText() {}

  static String of(LocalDateTime timestamp) {
    int year = timestamp.getYear();
    if (year < 0 || year > 9999 || timestamp.getNano() != 0) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(timestamp);
    }
    char[] text = "0000-00-00T00:00:00".toCharArray();
    put(year / 100, text, 0);
    put(year % 100, text, 2);
    put(timestamp.getMonthValue(), text, 5);
    put(timestamp.getDayOfMonth(), text, 8);
    put(timestamp.getHour(), text, 11);
    put(timestamp.getMinute(), text, 14);
    put(timestamp.getSecond(), text, 17);
    return new String(text);
  }

  private static void put(int twoDigits, char[] text, int at) {
    text[at] = (char) ('0' + twoDigits / 10);
    text[at + 1] = (char) ('0' + twoDigits % 10);
  }
}
