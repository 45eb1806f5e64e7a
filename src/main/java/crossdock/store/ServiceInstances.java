package crossdock.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The services that share a store. Each says now and then that it is alive; one that stops is gone.
 * Another's silence is counted in this one's own beats rather than read from a clock, so that
 * neither clocks that differ nor an outage of the store makes a living instance seem gone.
 */
public final class ServiceInstances {
  /** The longest time between two beats. */
  public static final Duration BEAT = Duration.ofSeconds(3);

  private static final long SHORTEST_BEAT_MILLIS = 100;
  private static final int FEWEST_BEATS = 10;

  private final Store store;
  private final String self;
  private final Duration goneAfter;
  private final Clock clock;
  private final AtomicLong departures = new AtomicLong();
  private volatile Map<String, Silence> silences = Map.of();

  /** An instance's last beat, and through how many of this one's it has stayed the last. */
  public record Silence(String instance, Instant since, long beats) {
    private static Silence of(ResultSet row) throws SQLException {
      return new Silence(row.getString("id"), Transaction.time(row, "seen_at"), 0);
    }
  }

  public ServiceInstances(Store store, String self, Duration goneAfter, Clock clock) {
    this.store = store;
    this.self = self;
    this.goneAfter = goneAfter;
    this.clock = clock;
  }

  public String self() {
    return self;
  }

  /** How often {@link #beat()} must be called. */
  public Duration interval() {
    long share = goneAfter.toMillis() / FEWEST_BEATS;
    return Duration.ofMillis(Math.max(SHORTEST_BEAT_MILLIS, Math.min(BEAT.toMillis(), share)));
  }

  /** Says that this instance is alive, and listens for the others. */
  public synchronized void beat() {
    List<Silence> heard =
        store.transaction(
            transaction -> {
              transaction.update("beat", self, clock.instant());
              return transaction.list("beats", Silence::of);
            });
    Map<String, Silence> now = new HashMap<>();
    for (Silence other : heard) {
      Silence before = silences.get(other.instance());
      long beats = before != null && before.since().equals(other.since()) ? before.beats() + 1 : 0;
      now.put(other.instance(), new Silence(other.instance(), other.since(), beats));
    }
    now.remove(self);
    silences = Map.copyOf(now);
  }

  /**
   * Says that this instance has stopped, so that the others need not wait to take its work over.
   */
  public void leave() {
    store.update("beat", self, Instant.EPOCH);
  }

  /** How many others this instance has cleared up after. Each may have left work to take over. */
  public long departures() {
    return departures.get();
  }

  public boolean isAlive(String instance, Transaction transaction) throws SQLException {
    return transaction
        .one("last-seen", row -> Transaction.time(row, "seen_at"), instance)
        .filter(lastBeat -> !isGone(instance, lastBeat))
        .isPresent();
  }

  private boolean isGone(String instance, Instant lastBeat) {
    Silence silence = silences.get(instance);
    return lastBeat.equals(Instant.EPOCH)
        || (silence != null
            && silence.since().equals(lastBeat)
            && silence.beats() >= Math.max(FEWEST_BEATS, goneAfter.dividedBy(interval())));
  }

  /** The other instances that are gone, and not yet cleared up after. */
  public List<Silence> gone() {
    return store.list("beats", Silence::of).stream()
        .filter(other -> !other.instance().equals(self) && isGone(other.instance(), other.since()))
        .toList();
  }

  /** Forgets one that is gone, unless it has come back meanwhile. */
  public void forget(Silence gone) {
    store.update("forget-silent-instance", gone.instance(), gone.since());
    departures.incrementAndGet();
  }
}
