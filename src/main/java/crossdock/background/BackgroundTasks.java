package crossdock.background;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Owns a service's background threads: it names them, restarts a task that dies, and stops them
 * all. A task that has died of an {@link Error} is listed by {@link #failures} until it runs again.
 */
public final class BackgroundTasks implements AutoCloseable {
  private static final Duration LONGEST_STOP = Duration.ofSeconds(30);

  private final ExecutorService threads = Executors.newCachedThreadPool(named("background"));
  private final Set<RepeatingTask> tasks = ConcurrentHashMap.newKeySet();

  /**
   * Makes daemon threads that are called {@code crossdock-NAME-1}, {@code crossdock-NAME-2}, and so
   * on.
   */
  public static ThreadFactory named(String name) {
    AtomicInteger count = new AtomicInteger();
    return work -> {
      Thread thread = new Thread(work, "crossdock-" + name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      return thread;
    };
  }

  /**
   * Runs an action now, and again at an interval after each end. {@code purpose} completes "cannot
   * ...".
   */
  public RepeatingTask every(Duration interval, String purpose, IoAction action) {
    return repeat(interval, purpose, task -> action.run());
  }

  /** As {@link #every}, for long work that pauses through its task and so notices a stop. */
  public RepeatingTask repeat(Duration interval, String purpose, RepeatingTask.Work work) {
    RepeatingTask task = new RepeatingTask(interval, purpose, work);
    tasks.add(task);
    threads.execute(
        () -> {
          try {
            task.runUntilStopped();
          } finally {
            tasks.remove(task);
          }
        });
    return task;
  }

  /** Runs work once, on a thread of its own. */
  public void execute(Runnable work) {
    threads.execute(work);
  }

  /** Why each task that is down has died. */
  public List<String> failures() {
    return tasks.stream()
        .filter(RepeatingTask::isDown)
        .flatMap(task -> task.failure().stream())
        .sorted()
        .toList();
  }

  @Override
  public void close() {
    RepeatingTask.stopAll(List.copyOf(tasks), LONGEST_STOP);
    threads.shutdownNow();
  }
}
