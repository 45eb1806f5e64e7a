package crossdock.convert;

import com.fasterxml.jackson.annotation.JsonValue;
import crossdock.format.Option;

/** What a step on a receipt does. The words are stored. */
public enum StepKind {
  READ,
  QUERY,
  FETCH,
  WRITE,
  /** Camel's {@code split}, of single records. */
  SPLIT,
  OTHER;

  @JsonValue
  public String word() {
    return Option.spell(this);
  }

  /** Whether the step brings records into a route. */
  public boolean isInput() {
    return this == READ || this == QUERY || this == FETCH;
  }
}
