package crossdock.intake;

import crossdock.convert.Explanation;
import crossdock.receipt.ReceiptCounts;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.UnavailableException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs each try within the memory budget, and tells an input that exhausts the heap or a disk by
 * itself from one that met a shortage which others caused. The first does so on every try: even
 * with the disk's reserve free at the start, and even with the memory budget to itself.
 */
public final class ExhaustionTracker {
  private static final int MOST_TRIES = 3;

  /**
   * Only inputs that are being tried again are remembered, so this is never reached in practice.
   */
  private static final int MOST_INPUTS = 1_000;

  private final DiskSpaceGuard disk;
  private final MemoryBudget memory;
  private final Map<String, History> histories = new ConcurrentHashMap<>();

  /** {@code fairTry} is whether the try that is running began with room on the disk. */
  private record History(Failure last, int tries, boolean fairTry) {}

  ExhaustionTracker(DiskSpaceGuard disk, MemoryBudget memory) {
    this.disk = disk;
    this.memory = memory;
  }

  /**
   * Makes a try once there is memory for it. If there have been enough tries, or no memory comes
   * free in time, the result has that failure instead.
   *
   * @param longestWait null to wait for as long as it takes
   */
  public RunResult attempt(
      String scope, long inputBytes, @Nullable Duration longestWait, Supplier<RunResult> work) {
    History history =
        histories.computeIfPresent(
            scope, (key, soFar) -> new History(soFar.last(), soFar.tries(), hasRoom(soFar.last())));
    if (history != null && history.tries() >= MOST_TRIES) {
      return notRun(history.last().as(Failure.Kind.REFUSED).afterAttempts(history.tries()));
    }
    MemoryBudget.Reservation reservation;
    try {
      reservation = memory.reserve(inputBytes, company(history), longestWait);
    } catch (UnavailableException noRoom) {
      return notRun(Failure.of(noRoom));
    }
    try (reservation) {
      return work.get();
    }
  }

  private static RunResult notRun(Failure failure) {
    return new RunResult(ReceiptCounts.EMPTY, failure, "");
  }

  /** Only the last try holds up all other work, since it is the one that decides. */
  private static MemoryBudget.Company company(@Nullable History history) {
    if (history == null || history.last().kind() != Failure.Kind.OUT_OF_MEMORY) {
      return MemoryBudget.Company.ANY;
    }
    return history.tries() < MOST_TRIES - 1
        ? MemoryBudget.Company.SMALL_WORK
        : MemoryBudget.Company.NONE;
  }

  /** Call after each try that failed. */
  public void failed(String scope, Failure failure) {
    if (failure.kind() == Failure.Kind.UNAVAILABLE) {
      return;
    }
    if (failure.kind() != Failure.Kind.OUT_OF_DISK
        && failure.kind() != Failure.Kind.OUT_OF_MEMORY) {
      // It got as far as another failure, so the shortage has passed.
      histories.remove(scope);
      return;
    }
    if (histories.size() >= MOST_INPUTS) {
      histories.clear();
    }
    histories.merge(
        scope,
        new History(failure, 1, false),
        (soFar, first) ->
            soFar.fairTry() && soFar.last().kind() == failure.kind()
                ? new History(failure, soFar.tries() + 1, false)
                : first);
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
