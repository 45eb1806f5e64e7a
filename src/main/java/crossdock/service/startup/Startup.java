package crossdock.service.startup;

import crossdock.background.BackgroundTasks;
import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs start-up tasks, each as soon as those before it are done, and knows none of them by name.
 */
public final class Startup implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Startup.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

  private final Collaborators collaborators;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(BackgroundTasks.named("startup"));
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Map<String, Status> statuses = Collections.synchronizedMap(new LinkedHashMap<>());
  private final Deque<StartupTask> done = new ConcurrentLinkedDeque<>();
  private final CompletableFuture<Boolean> outcome = new CompletableFuture<>();

  /**
   * Where a task stands.
   *
   * @param state {@code queued}, {@code running}, {@code waiting}, {@code done} or {@code failed}
   * @param millis how long it has taken
   * @param detail what it waits for, or why it failed
   */
  public record Status(String name, boolean required, String state, long millis, String detail) {}

  public Startup(Collaborators collaborators) {
    this.collaborators = collaborators;
  }

  /**
   * Returns once the required tasks are done; the others may go on.
   *
   * @throws UsageException if the tasks have no order, or a required one fails
   * @throws CancellationException if this is closed meanwhile
   */
  public void run(List<StartupTask> tasks) {
    Map<String, CompletableFuture<?>> runs = new HashMap<>();
    List<CompletableFuture<?>> required = new ArrayList<>();
    List<StartupTask> ordered = TaskOrder.of(tasks);
    ordered.forEach(task -> note(task, "queued", System.nanoTime(), ""));
    for (StartupTask task : ordered) {
      CompletableFuture<?>[] earlier =
          task.after().stream().map(runs::get).toArray(CompletableFuture<?>[]::new);
      CompletableFuture<?> run =
          CompletableFuture.allOf(earlier).thenRunAsync(() -> perform(task), threads);
      runs.put(task.name(), run);
      if (task.required()) {
        // The first failure ends the start, though another task may still be waiting.
        required.add(
            run.whenComplete(
                (result, fault) ->
                    Optional.ofNullable(fault).ifPresent(outcome::completeExceptionally)));
      }
    }
    CompletableFuture<?> all =
        CompletableFuture.allOf(required.toArray(CompletableFuture<?>[]::new));
    try {
      CompletableFuture.anyOf(outcome, all).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void perform(StartupTask task) {
    long began = System.nanoTime();
    note(task, "running", began, "");
    String lastReason = "";
    for (Duration pause = FIRST_PAUSE;
        ;
        pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE))) {
      try {
        task.run(collaborators);
        done.push(task);
        note(task, "done", began, "");
        if (!lastReason.isEmpty()) {
          LOG.info("The start-up task {} is done", task.name());
        }
        return;
      } catch (IOException | UnavailableException e) {
        String reason = Explanation.of(e);
        note(task, "waiting", began, reason);
        if (!reason.equals(lastReason)) {
          LOG.warn("The start-up task {} is waiting: {}", task.name(), reason);
        }
        lastReason = reason;
      } catch (RuntimeException | Error e) {
        throw failed(task, began, e);
      }
      rest(pause);
    }
  }

  private UsageException failed(StartupTask task, long began, Throwable fault) {
    note(task, "failed", began, Explanation.of(fault));
    String message = "the start-up task " + task.name() + " failed: " + Explanation.of(fault);
    LOG.debug("The fault in the start-up task {}", task.name(), fault);
    if (!task.required()) {
      LOG.warn("Going on, though {}", message);
    }
    return new UsageException(message);
  }

  private void rest(Duration pause) {
    try {
      if (!closing.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new CancellationException("the service is stopping");
  }

  private void note(StartupTask task, String state, long began, String detail) {
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
    statuses.put(task.name(), new Status(task.name(), task.required(), state, millis, detail));
  }

  public List<Status> statuses() {
    synchronized (statuses) {
      return List.copyOf(statuses.values());
    }
  }

  /**
   * Ends the waiting, lets running tasks finish, and closes those that are done, the last first.
   */
  @Override
  public void close() {
    closing.countDown();
    outcome.cancel(false);
    threads.shutdown();
    try {
      threads.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    for (StartupTask task = done.poll(); task != null; task = done.poll()) {
      try {
        task.close();
      } catch (IOException | RuntimeException e) {
        LOG.warn("The start-up task {} did not close cleanly: {}", task.name(), Explanation.of(e));
      }
    }
  }
}
