package crossdock.service;

import java.util.List;
import java.util.stream.Collectors;

/** Why the service did not start. The message lists each reason on a line of its own. */
public final class StartRefusedException extends Exception {
  StartRefusedException(List<String> reasons) {
    super(reasons.stream().collect(Collectors.joining("\n  ", "Crossdock did not start:\n  ", "")));
  }
}
