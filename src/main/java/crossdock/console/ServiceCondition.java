package crossdock.console;

import java.util.List;
import java.util.Optional;

/** How the service is doing. No text holds a secret. */
public interface ServiceCondition {
  /** {@code starting} or {@code stopping}, unless the service is running. */
  Optional<String> phase();

  /** Why the service is not ready; empty if it is. */
  List<String> hindrances();

  /** Why the routes folder is not what is running; empty if it is. */
  List<String> refusals();
}
