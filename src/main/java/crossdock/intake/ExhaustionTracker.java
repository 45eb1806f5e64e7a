package crossdock.intake;

import crossdock.convert.Explanation;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.UnavailableException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells an input that exhausts the heap or a disk by itself from one that met a passing shortage.
 * The first does so on every try, even with the disk's reserve free at the start.
 */
public final class ExhaustionTracker {
  private static final int MOST_TRIES = 3;

  /**
   * Only inputs that are being tried again are remembered, so this is never reached in practice.
   */
  private static final int MOST_INPUTS = 1_000;

  private final DiskSpaceGuard disk;
  private final Map<String, History> histories = new ConcurrentHashMap<>();

  /** {@code fairTry} is whether the try that is running began with room on the disk. */
  private record History(Failure last, int tries, boolean fairTry) {}

  ExhaustionTracker(DiskSpaceGuard disk) {
    this.disk = disk;
  }

  /** Call before each try. Gives the failure to end with instead, if there have been enough. */
  public Optional<Failure> beforeTry(String scope) {
    return Optional.ofNullable(
            histories.computeIfPresent(
                scope,
                (key, soFar) -> new History(soFar.last(), soFar.tries(), hasRoom(soFar.last()))))
        .filter(history -> history.tries() >= MOST_TRIES)
        .map(history -> history.last().as(Failure.Kind.REFUSED).afterAttempts(history.tries()));
  }

  /** Call after each try that failed. */
  public void failed(String scope, Failure failure) {
    if (failure.kind() != Failure.Kind.OUT_OF_DISK
        && failure.kind() != Failure.Kind.OUT_OF_MEMORY) {
      return;
    }
    if (histories.size() >= MOST_INPUTS) {
      histories.clear();
    }
    histories.merge(
        scope,
        new History(failure, 1, false),
        (soFar, first) -> soFar.fairTry() ? new History(failure, soFar.tries() + 1, false) : first);
  }

  /** Call when an input's end is stored. */
  public void ended(String scope) {
    histories.remove(scope);
  }

  private boolean hasRoom(Failure last) {
    return Explanation.find(last.cause(), UnavailableException.class)
        .flatMap(UnavailableException::fullFolder)
        .map(disk::hasReserve)
        .orElse(true);
  }
}
