package crossdock.record;

import java.time.LocalTime;

/** A time of day. */
public record TimeValue(LocalTime value) implements Scalar {
  @Override
  public Kind kind() {
    return Kind.TIME;
  }

  @Override
  public String text() {
    return IsoText.of(value);
  }
}
