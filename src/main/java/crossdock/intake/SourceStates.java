package crossdock.intake;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Which routes cannot reach the server of their source, since when and why. */
public final class SourceStates {
  private final Map<String, Unreachable> unreachable = new ConcurrentHashMap<>();

  /** A source whose server does not answer. */
  public record Unreachable(String route, Instant since, String reason) {}

  void markUnreachable(String route, String reason) {
    unreachable.compute(
        route,
        (key, before) ->
            new Unreachable(route, before == null ? Instant.now() : before.since(), reason));
  }

  public void markReachable(String route) {
    unreachable.remove(route);
  }

  /** In order of route. */
  public List<Unreachable> unreachable() {
    return unreachable.values().stream().sorted(Comparator.comparing(Unreachable::route)).toList();
  }
}
