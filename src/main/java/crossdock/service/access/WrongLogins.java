package crossdock.service.access;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts wrong names and passwords, and logs one a minute so that guessing cannot flood the log.
 * The name is left out, since it is sometimes a password typed in the wrong field.
 */
final class WrongLogins {
  private static final Logger LOG = LoggerFactory.getLogger(WrongLogins.class);
  private static final long QUIET_NANOS = Duration.ofMinutes(1).toNanos();

  private final AtomicLong count = new AtomicLong();
  private final AtomicLong lastLogged = new AtomicLong(System.nanoTime() - QUIET_NANOS);

  void note(String address) {
    long soFar = count.incrementAndGet();
    long now = System.nanoTime();
    long last = lastLogged.get();
    if (now - last >= QUIET_NANOS && lastLogged.compareAndSet(last, now)) {
      LOG.warn("A wrong name or password came by HTTP from {} ({} so far)", address, soFar);
    }
  }

  long count() {
    return count.get();
  }
}
