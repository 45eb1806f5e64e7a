package crossdock.intake;

import crossdock.store.UnavailableException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares half of the heap among the inputs and deliveries in flight. Each reserves an estimate of
 * what it needs, and waits if that does not fit. Large ones start in order of arrival, and leave a
 * quarter of the budget to small ones.
 *
 * <p>An estimate may be far too high, as for an input that only waits for a receiver. So work that
 * has waited for a while starts anyway if half of the heap proves to be free. That also keeps an
 * input from blocking another that it waits for.
 */
public final class MemoryBudget {
  private static final long LEAST_NEED = 256 << 10;
  private static final long SMALL_NEED = 2 << 20;

  /** Readers and writers stream, and the largest buffer is a row group of Parquet. */
  private static final long MOST_NEED = 40 << 20;

  private static final int HEAP_PER_INPUT_BYTE = 8;
  private static final Duration MEASURE_AFTER = Duration.ofSeconds(3);

  private final long capacity;
  private final long largeCapacity;
  private final long measureAfterNanos;
  private final BooleanSupplier isHeapHalfFree;

  /** The large reservations that wait, the earliest first. */
  private final Queue<Reservation> waiting = new ArrayDeque<>();

  private long reserved;
  private long reservedByLarge;
  private int triedAlone;

  /** When large work last started, or the heap was last measured. */
  private long lastChange = System.nanoTime();

  /** What other work may start while a reservation lasts. */
  enum Company {
    ANY,
    SMALL_WORK,
    NONE
  }

  /** Memory that is reserved until this is closed. */
  public final class Reservation implements AutoCloseable {
    private final long bytes;

    private Reservation(long bytes) {
      this.bytes = bytes;
    }

    private boolean isLarge() {
      return bytes > SMALL_NEED;
    }

    @Override
    public void close() {
      release(this);
    }
  }

  MemoryBudget() {
    this(Runtime.getRuntime().maxMemory() / 2, MEASURE_AFTER, MemoryBudget::measureHeap);
  }

  MemoryBudget(long capacity, Duration measureAfter, BooleanSupplier isHeapHalfFree) {
    this.capacity = capacity;
    this.largeCapacity = capacity / 4 * 3;
    this.measureAfterNanos = measureAfter.toNanos();
    this.isHeapHalfFree = isHeapHalfFree;
  }

  /**
   * Waits until there is memory to work on an input of this size.
   *
   * @param longestWait null to wait for as long as it takes
   * @throws UnavailableException if there is none in time
   */
  public Reservation reserve(long inputBytes, @Nullable Duration longestWait) {
    return reserve(inputBytes, Company.ANY, longestWait);
  }

  synchronized Reservation reserve(
      long inputBytes, Company company, @Nullable Duration longestWait) {
    Reservation wanted = new Reservation(need(inputBytes, company));
    if (wanted.isLarge()) {
      waiting.add(wanted);
    }
    try {
      awaitRoom(wanted, longestWait == null ? Long.MAX_VALUE : longestWait.toNanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("the service is stopping", e);
    } finally {
      if (wanted.isLarge()) {
        waiting.remove(wanted);
        notifyAll();
      }
    }
    reserved += wanted.bytes;
    triedAlone += company == Company.NONE ? 1 : 0;
    if (wanted.isLarge()) {
      reservedByLarge += wanted.bytes;
      lastChange = System.nanoTime();
    }
    return wanted;
  }

  private long need(long inputBytes, Company company) {
    long estimate = LEAST_NEED + Math.min(inputBytes, MOST_NEED) * HEAP_PER_INPUT_BYTE;
    return switch (company) {
      case ANY -> Math.min(estimate, Math.min(MOST_NEED, largeCapacity));
      case SMALL_WORK -> largeCapacity;
      case NONE -> capacity;
    };
  }

  private void awaitRoom(Reservation wanted, long longestNanos) throws InterruptedException {
    long began = System.nanoTime();
    while (!(isNext(wanted) && fits(wanted))) {
      long now = System.nanoTime();
      long untilMeasure = measureAfterNanos - Math.min(now - began, now - lastChange);
      if (untilMeasure <= 0 && mayOverdraw(wanted)) {
        lastChange = now;
        if (isHeapHalfFree.getAsBoolean()) {
          return;
        }
      }
      long left = longestNanos - (now - began);
      if (left <= 0) {
        throw new UnavailableException("there is not enough memory for this input now", null);
      }
      TimeUnit.NANOSECONDS.timedWait(
          this, Math.min(left, untilMeasure > 0 ? untilMeasure : measureAfterNanos));
    }
  }

  private boolean isNext(Reservation wanted) {
    return !wanted.isLarge() || wanted.equals(waiting.peek());
  }

  private boolean fits(Reservation wanted) {
    return reserved == 0
        || (reserved + wanted.bytes <= capacity
            && (!wanted.isLarge() || reservedByLarge + wanted.bytes <= largeCapacity));
  }

  /** No large work joins an input that is being tried alone. */
  private boolean mayOverdraw(Reservation wanted) {
    return isNext(wanted) && !(wanted.isLarge() && triedAlone > 0);
  }

  private synchronized void release(Reservation done) {
    reserved -= done.bytes;
    reservedByLarge -= done.isLarge() ? done.bytes : 0;
    triedAlone -= done.bytes == capacity ? 1 : 0;
    notifyAll();
  }

  /** Garbage counts as used until it is collected, which an idle service may never do. */
  private static boolean measureHeap() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 2) {
      System.gc();
    }
    return runtime.totalMemory() - runtime.freeMemory() <= runtime.maxMemory() / 2;
  }
}
