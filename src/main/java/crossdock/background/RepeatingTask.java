package crossdock.background;

import crossdock.convert.Explanation;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that runs again and again on one thread, whatever it throws, until it is stopped. */
public final class RepeatingTask {
  private static final Logger LOG = LoggerFactory.getLogger(RepeatingTask.class);
  private static final Duration LONGEST_RESTART_DELAY = Duration.ofSeconds(2);

  private final Duration interval;
  private final String purpose;
  private final Work work;
  private final CountDownLatch stopRequested = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile @Nullable Throwable lastFault;

  /** One run of a task. */
  @FunctionalInterface
  public interface Work {
    void run(RepeatingTask task) throws Exception;
  }

  RepeatingTask(Duration interval, String purpose, Work work) {
    this.interval = interval;
    this.purpose = purpose;
    this.work = work;
  }

  /** Asks some tasks to stop, and waits at most {@code timeout} for all of them. */
  public static void stopAll(Collection<RepeatingTask> tasks, Duration timeout) {
    tasks.forEach(task -> task.stopRequested.countDown());
    long deadline = System.nanoTime() + timeout.toNanos();
    tasks.forEach(task -> awaits(task.stopped, Duration.ofNanos(deadline - System.nanoTime())));
  }

  /** Waits, and says whether the task should go on. Work that calls this is no longer down. */
  public boolean pause(Duration time) {
    lastFault = null;
    return !awaits(stopRequested, time);
  }

  /** Whether the task should go on. */
  public boolean isRunning() {
    return pause(Duration.ZERO);
  }

  /** Why the last run failed, if it did. */
  public Optional<String> failure() {
    return Optional.ofNullable(lastFault)
        .map(fault -> "cannot " + purpose + ": " + Explanation.of(fault));
  }

  boolean isDown() {
    return lastFault instanceof Error;
  }

  void runUntilStopped() {
    Thread thread = Thread.currentThread();
    String poolName = thread.getName();
    thread.setName("crossdock: " + purpose);
    try {
      do {
        runOnce();
      } while (!awaits(
          stopRequested,
          isDown() ? Collections.min(List.of(interval, LONGEST_RESTART_DELAY)) : interval));
    } finally {
      thread.setName(poolName);
      stopped.countDown();
    }
  }

  private void runOnce() {
    try {
      work.run(this);
      lastFault = null;
    } catch (Exception | Error e) {
      Optional<String> before = failure();
      lastFault = e;
      failure()
          .filter(now -> !before.equals(Optional.of(now)))
          .ifPresent(now -> LOG.warn("{}", now));
    }
  }

  /** Whether the latch opened in time. An interrupt counts as that, so that the caller ends. */
  private static boolean awaits(CountDownLatch latch, Duration time) {
    try {
      return latch.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
