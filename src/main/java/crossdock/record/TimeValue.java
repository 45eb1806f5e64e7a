package crossdock.record;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;

/** A time of day. */
public record TimeValue(LocalTime value) implements Scalar {
  @Override
  public Kind kind() {
    return Kind.TIME;
  }

  @Override
  public String text() {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(value);
  }
}
