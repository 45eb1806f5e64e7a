package crossdock.apiclient;

import crossdock.record.Scratch;
import java.io.IOException;

/** Makes the calls to an API. Any number of threads may share one. */
public interface ApiTransport {

  /**
   * The last answer to a call, whatever its status. Its body lasts as long as the scratch.
   *
   * @throws OutageException if the API cannot be reached
   */
  ApiAnswer call(ApiCall call, Scratch scratch) throws IOException;

  /** Whether calls may be made side by side. */
  default boolean allowsParallelCalls() {
    return true;
  }
}
