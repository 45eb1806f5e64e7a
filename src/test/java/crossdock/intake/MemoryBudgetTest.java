package crossdock.intake;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.receipt.ReceiptCounts;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.UnavailableException;
import crossdock.testing.Client;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
  private static final long LARGE = 1L << 40;
  private static final long SMALL = 100;

  /** Room for two large inputs. */
  private static final long CAPACITY = 128 << 20;

  private static final Failure OUT_OF_MEMORY = Failure.of(new OutOfMemoryError());

  private final MemoryBudget budget = new MemoryBudget(CAPACITY, Duration.ofHours(1), () -> false);
  private final ExhaustionTracker tracker =
      new ExhaustionTracker(new DiskSpaceGuard(List.of(), 0, folder -> 0), budget);

  private static boolean admits(MemoryBudget budget, long size) {
    try {
      budget.reserve(size, Duration.ZERO).close();
      return true;
    } catch (UnavailableException full) {
      return false;
    }
  }

  @Test
  void aLargeInputWaitsForRoomWhileSmallOnesPass() {
    MemoryBudget.Reservation first = budget.reserve(LARGE, null);
    budget.reserve(LARGE, null);
    Thread third = new Thread(() -> budget.reserve(LARGE, null));
    third.start();
    Client.soon().until(() -> third.getState() == Thread.State.TIMED_WAITING);

    assertThat(admits(budget, SMALL)).isTrue();
    assertThat(admits(budget, 500_000)).as("one that fits, but came later").isFalse();
    first.close();
    Client.soon().until(() -> !third.isAlive());
  }

  @Test
  void anyInputFitsByItself() {
    assertThat(admits(new MemoryBudget(1 << 20, Duration.ofHours(1), () -> false), LARGE)).isTrue();
  }

  @Test
  void reservedMemoryIsGivenOutAgainOnlyWhileTheHeapIsFree() {
    AtomicBoolean free = new AtomicBoolean(true);
    MemoryBudget measuring = new MemoryBudget(CAPACITY, Duration.ZERO, free::get);
    measuring.reserve(LARGE, null);
    measuring.reserve(LARGE, null);

    assertThat(admits(measuring, LARGE)).isTrue();
    free.set(false);
    assertThat(admits(measuring, LARGE)).isFalse();
  }

  private Failure attempt(Runnable work) {
    Failure failure =
        tracker
            .attempt(
                "input",
                SMALL,
                Duration.ZERO,
                () -> {
                  work.run();
                  return new RunResult(ReceiptCounts.EMPTY, OUT_OF_MEMORY, "");
                })
            .failure();
    tracker.failed("input", failure);
    return failure;
  }

  @Test
  void anInputIsBlamedOnlyAfterItHasExhaustedTheHeapAlone() {
    List<String> company = new ArrayList<>();
    Runnable look =
        () -> company.add("large " + admits(budget, LARGE) + ", small " + admits(budget, SMALL));
    attempt(look);
    attempt(look);
    MemoryBudget.Reservation other = budget.reserve(SMALL, null);
    for (int i = 0; i < 5; i++) {
      assertThat(attempt(look).kind()).isEqualTo(Failure.Kind.UNAVAILABLE);
    }
    other.close();
    attempt(look);

    assertThat(company)
        .containsExactly(
            "large true, small true", "large false, small true", "large false, small false");
    assertThat(attempt(look).reason()).startsWith("gave up after 3 attempts: out of memory");
  }
}
