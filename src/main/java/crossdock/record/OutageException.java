package crossdock.record;

import java.io.IOException;

/**
 * A database or lookup table cannot be had for now. The input is not at fault, so it waits and is
 * tried again. The message is for users.
 */
public final class OutageException extends IOException {
  public OutageException(String reason) {
    super(reason);
  }
}
