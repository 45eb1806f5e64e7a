package crossdock.background;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Ends blocking calls that have no time-out of their own, such as a write to a socket. */
public final class Deadlines {
  private static final Duration TICK = Duration.ofMillis(250);

  /** A transfer gets one more second for each so many bytes. */
  private static final int BYTES_PER_SECOND = 1 << 20;

  private final Set<Deadline> running = ConcurrentHashMap.newKeySet();

  /**
   * Begins the time for a transfer. Close the result when the transfer ends.
   *
   * @param onExpiry makes the blocked call fail; it runs on another thread
   */
  public Deadline start(Duration timeout, long bytes, Runnable onExpiry) {
    Deadline deadline = new Deadline(timeout.plusSeconds(bytes / BYTES_PER_SECOND), onExpiry);
    running.add(deadline);
    return deadline;
  }

  /** Starts the task that enforces these deadlines. */
  public void enforceOn(BackgroundTasks tasks) {
    tasks.every(TICK, "end overdue sends", () -> running.forEach(Deadline::expireIfDue));
  }

  /** The deadline of one call. */
  public final class Deadline implements AutoCloseable {
    private final Duration allowed;
    private final long dueAt;
    private final Runnable onExpiry;
    private boolean closed;
    private boolean expired;

    private Deadline(Duration allowed, Runnable onExpiry) {
      this.allowed = allowed;
      this.dueAt = System.nanoTime() + allowed.toNanos();
      this.onExpiry = onExpiry;
    }

    private synchronized void expireIfDue() {
      if (!closed && !expired && System.nanoTime() - dueAt >= 0) {
        expired = true;
        onExpiry.run();
      }
    }

    public Duration allowed() {
      return allowed;
    }

    public synchronized boolean hasExpired() {
      return expired;
    }

    /** Once this returns, the deadline's action has either ended or will never run. */
    @Override
    public synchronized void close() {
      closed = true;
      running.remove(this);
    }
  }
}
