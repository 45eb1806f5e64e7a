package crossdock.background;

import crossdock.convert.Explanation;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The service's recurring chores. One that fails is said once, and tried again at its next turn.
 */
public final class MaintenanceScheduler implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MaintenanceScheduler.class);

  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(4);
  private final List<Future<?>> chores = new ArrayList<>();

  /** A piece of recurring work. */
  @FunctionalInterface
  public interface Chore {
    void run() throws IOException;
  }

  /** Starts a chore, and returns what tells its present trouble, if it has any. */
  public Supplier<Optional<String>> every(Duration interval, String what, Chore chore) {
    AtomicReference<@Nullable String> trouble = new AtomicReference<>();
    Runnable turn =
        () -> {
          try {
            chore.run();
            trouble.set(null);
          } catch (IOException | RuntimeException e) {
            String now = "cannot " + what + ": " + Explanation.of(e);
            if (!now.equals(trouble.getAndSet(now))) {
              LOG.warn("{}", now);
            }
          }
        };
    chores.add(threads.scheduleWithFixedDelay(turn, 0, interval.toMillis(), TimeUnit.MILLISECONDS));
    return () -> Optional.ofNullable(trouble.get());
  }

  @Override
  public void close() throws IOException {
    chores.forEach(chore -> chore.cancel(false));
    threads.shutdown();
    try {
      threads.awaitTermination(30, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
