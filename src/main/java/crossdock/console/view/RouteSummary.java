package crossdock.console.view;

import crossdock.outbox.BacklogQuery;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route, and how it has fared on all instances. */
public record RouteSummary(
    RouteStatus status,
    ActivityChart chart,
    @Nullable Instant lastInput,
    @Nullable Instant lastPoll,
    long deadLetters,
    List<BacklogQuery.Waiting> backlogs) {
  public long waiting() {
    return backlogs.stream().mapToLong(BacklogQuery.Waiting::messages).sum();
  }
}
