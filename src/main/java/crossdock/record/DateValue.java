package crossdock.record;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;

/** A day of the calendar. */
public record DateValue(LocalDate value) implements Scalar {
  @Override
  public Kind kind() {
    return Kind.DATE;
  }

  @Override
  public String text() {
    return DateTimeFormatter.ISO_LOCAL_DATE.format(value);
  }
}
