package crossdock.store;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;

/**
 * Gives each tick of a scheduled route to one instance. Every instance's clock ticks, and the first
 * to ask has it, so no tick waits for a dead instance to be noticed.
 */
public final class ScheduleTicks {
  private final Store store;
  private final ServiceInstances instances;

  /** Whether a tick may begin while an earlier one still runs. */
  public enum Overlap {
    ALLOWED,
    FORBIDDEN
  }

  /**
   * A tick of a route's schedule on this instance.
   *
   * @param apart how long after another instance's tick it must be due to be a tick of its own
   */
  public record Tick(String route, Instant due, Duration apart, Overlap overlap) {}

  private record Last(String owner, Instant due) {}

  public ScheduleTicks(Store store, ServiceInstances instances) {
    this.store = store;
    this.instances = instances;
  }

  /** Whether this instance is the one to run a tick. */
  public boolean take(Tick tick) {
    return !store.isShared() || store.transaction(transaction -> take(tick, transaction));
  }

  private boolean take(Tick tick, Transaction transaction) throws SQLException {
    String self = instances.self();
    transaction.update("add-schedule", tick.route(), self, tick.due());
    Last last =
        transaction
            .one(
                "lock-schedule-postgresql",
                row -> new Last(row.getString("owner"), Transaction.time(row, "due_at")),
                tick.route())
            .orElseThrow();
    if (!last.owner().equals(self)
        && (tick.due().isBefore(last.due().plus(tick.apart()))
            || (tick.overlap() == Overlap.FORBIDDEN && isRunning(tick, last, transaction)))) {
      return false;
    }
    transaction.update("take-tick", self, tick.due(), tick.route());
    return true;
  }

  private boolean isRunning(Tick tick, Last last, Transaction transaction) throws SQLException {
    return transaction.one("running-receipt", row -> true, tick.route(), last.owner()).isPresent()
        && instances.isAlive(last.owner(), transaction);
  }
}
