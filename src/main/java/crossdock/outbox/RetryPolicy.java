package crossdock.outbox;

import crossdock.receipt.Attempt;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * When to try a delivery again: after pauses that double from {@code first} to {@code longest},
 * each shortened by chance so that senders do not strike together, until {@code patience} has
 * passed.
 */
public record RetryPolicy(Duration first, Duration longest, Duration patience) {
  public static final RetryPolicy DEFAULT =
      new RetryPolicy(Duration.ofSeconds(1), Duration.ofSeconds(30), Duration.ofDays(3));

  /**
   * The time of the try after one that failed, or empty if it is time to give up.
   *
   * @param chance from 0 to 1
   */
  public Optional<Instant> next(Instant queuedAt, Attempt failed, double chance) {
    Instant deadline = queuedAt.plus(patience);
    if (!failed.madeAt().isBefore(deadline) || failed.notBefore().isAfter(deadline)) {
      return Optional.empty();
    }
    double pause =
        Math.min(
            Math.scalb((double) first.toMillis(), failed.number() - 1),
            (double) longest.toMillis());
    Instant backedOff = failed.madeAt().plusMillis((long) (pause * (1 - chance / 2)));
    return Optional.of(
        Collections.max(
            List.of(failed.notBefore(), Collections.min(List.of(backedOff, deadline)))));
  }
}
