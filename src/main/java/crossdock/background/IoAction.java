package crossdock.background;

import java.io.IOException;

/** Work that returns nothing, and may fail on input or output. */
@FunctionalInterface
public interface IoAction {
  void run() throws IOException;
}
