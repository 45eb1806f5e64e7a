package crossdock.record;

import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;

/** A date and time with its offset from UTC. */
public record OffsetTimestampValue(OffsetDateTime value) implements Scalar {
  @Override
  public Kind kind() {
    return Kind.OFFSET_TIMESTAMP;
  }

  @Override
  public String text() {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(value);
  }
}
