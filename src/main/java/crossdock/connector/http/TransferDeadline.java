package crossdock.connector.http;

import java.time.Duration;

/**
 * When a transfer is given up. It starts with a time-out, and each kilobyte that moves adds a
 * second, up to that time-out. So one that stalls or trickles ends, and a steady one of any size
 * does not. One thread may move bytes while another reads the deadline.
 */
final class TransferDeadline {
  private static final long NANOS_PER_BYTE = Duration.ofSeconds(1).toNanos() / 1024;

  private final Duration timeout;
  private volatile long end;

  TransferDeadline(Duration timeout) {
    this.timeout = timeout;
    this.end = System.nanoTime() + timeout.toNanos();
  }

  /** Gives the whole time-out again, for the next phase. */
  void restart() {
    end = System.nanoTime() + timeout.toNanos();
  }

  synchronized void moved(int bytes) {
    long now = System.nanoTime();
    end = now + Math.min(timeout.toNanos(), end - now + bytes * NANOS_PER_BYTE);
  }

  long nanosLeft() {
    return end - System.nanoTime();
  }

  /** Completes "the body ...". */
  String describe() {
    return "stalled for " + timeout.toSeconds() + " seconds, or moved at less than 1 KB a second";
  }
}
