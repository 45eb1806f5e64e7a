package crossdock.transform.expression;

import crossdock.record.NullValue;
import crossdock.record.Value;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What expressions can ask about the input whose records they see. A retry gets the same. */
public interface CurrentInput {
  /** The file's name, or what else errors call it. */
  String name();

  /** The id of its receipt; null outside the service. */
  @Nullable String receipt();

  Instant received();

  /** A header of its message, or null. It is asked for when the step is reached. */
  Value header(String name);

  /** Its number from a named sequence. Outside the service nothing counts, so that is 1. */
  default long sequence(String name) {
    return 1;
  }

  /** An input that has no message, and is received now. */
  static CurrentInput named(String name) {
    Instant now = Instant.now();
    return new CurrentInput() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public @Nullable String receipt() {
        return null;
      }

      @Override
      public Instant received() {
        return now;
      }

      @Override
      public Value header(String header) {
        return NullValue.NULL;
      }
    };
  }
}
