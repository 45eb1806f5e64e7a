package crossdock.record;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds dates and times in text that spells them as Crossdock does, in ISO form. */
public final class Moments {
  private static final Pattern ISO =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?[T ]?(\\d\\d:[\\d:.]+)?(Z|[+-][\\d:]+)?");

  private Moments() {}

  /** The date, time or timestamp that a text spells, or else the value itself. */
  public static Value ifSpelled(Value value) {
    if (!(value instanceof TextValue text) || text.isEmpty() || text.text().charAt(0) > '9') {
      return value;
    }
    Matcher parts = ISO.matcher(text.text());
    if (!parts.matches()) {
      return value;
    }
    String iso = text.text().replace(' ', 'T');
    try {
      if (parts.group(3) != null) {
        return new OffsetTimestampValue(OffsetDateTime.parse(iso));
      }
      if (parts.group(1) == null) {
        return new TimeValue(LocalTime.parse(iso));
      }
      return parts.group(2) == null
          ? new DateValue(LocalDate.parse(iso))
          : new TimestampValue(LocalDateTime.parse(iso));
    } catch (DateTimeParseException e) {
      return value;
    }
  }
}
