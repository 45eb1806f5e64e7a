package crossdock.format;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Work on a thread of its own, whose result or fault is fetched later. */
public final class BackgroundTask<T> {
  private final FutureTask<T> task;

  /** Work that may fail. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  private BackgroundTask(FutureTask<T> task) {
    this.task = task;
  }

  /** The thread is named after the caller's, and {@code purpose}. */
  public static <T> BackgroundTask<T> start(String purpose, Work<T> work) {
    FutureTask<T> task = new FutureTask<>(work::run);
    Thread thread = new Thread(task, Thread.currentThread().getName() + " " + purpose);
    thread.setDaemon(true);
    thread.start();
    return new BackgroundTask<>(task);
  }

  public boolean isDone() {
    return task.isDone();
  }

  /** Waits for the result, and throws what the work threw. */
  public T await() throws IOException {
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw toThrow(requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Another thread's fault, for this one to throw. An unchecked one is thrown here. */
  public static IOException toThrow(Throwable fault) {
    if (fault instanceof RuntimeException e) {
      throw e;
    }
    if (fault instanceof Error e) {
      throw e;
    }
    return fault instanceof IOException e ? e : new IOException(fault);
  }

  /** What a thread throws that was interrupted while it waited. It stays interrupted. */
  public static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("the conversion was interrupted");
  }
}
