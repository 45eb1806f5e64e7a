package crossdock.record;

import java.time.LocalDateTime;

/** A date and time with no offset. It is never given one by guessing a zone. */
public record TimestampValue(LocalDateTime value) implements Scalar {
  @Override
  public Kind kind() {
    return Kind.TIMESTAMP;
  }

  @Override
  public String text() {
    return IsoText.of(value);
  }
}
