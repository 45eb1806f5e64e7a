package crossdock.delivery;

import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * The services that share a store. Each says now and then that it is alive; one that stops is gone.
 */
public final class Instances {
  /** How often {@link #beat()} must be called. */
  public static final Duration BEAT = Duration.ofSeconds(3);

  private final Store store;
  private final String self;
  private final Duration goneAfter;
  private final Clock clock;

  public Instances(Store store, String self, Duration goneAfter, Clock clock) {
    this.store = store;
    this.self = self;
    this.goneAfter = goneAfter;
    this.clock = clock;
  }

  public String self() {
    return self;
  }

  public void beat() {
    store.update("beat", self, clock.instant());
  }

  /**
   * Says that this instance has stopped, so that the others need not wait to take its work over.
   */
  public void leave() {
    store.update("beat", self, Instant.EPOCH);
  }

  boolean isAlive(String instance, Transaction transaction) throws SQLException {
    return transaction
        .one("last-seen", row -> Transaction.time(row, "seen_at"), instance)
        .filter(seen -> !seen.isBefore(cutoff()))
        .isPresent();
  }

  /** The other instances that are gone, and not yet cleared up after. */
  List<String> gone() {
    return store.list("instances-not-seen-since", row -> row.getString("id"), cutoff()).stream()
        .filter(instance -> !instance.equals(self))
        .toList();
  }

  void forget(String instance) {
    store.update("forget-instance", instance, cutoff());
  }

  private Instant cutoff() {
    return clock.instant().minus(goneAfter);
  }
}
