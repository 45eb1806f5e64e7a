package crossdock.convert;

import static java.util.Objects.requireNonNull;

import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.spill.RecordSpool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The bad records of one input. Unless they are allowed, one fails the input. Each step's rejects
 * are recorded by the first pass that reaches the end, so they are complete once any such pass is.
 */
public final class Rejects {
  private final RejectLog log;
  private @Nullable Object taker;
  private volatile @Nullable RejectLimit limit;
  private OptionalLong read = OptionalLong.empty();
  private long count;
  private boolean mayHaveRepeats;

  Rejects(Scratch scratch) {
    this.log = new RejectLog(scratch);
  }

  /** Lets good records go on past bad ones. It must be said before the input is read. */
  public void allow(RejectLimit newLimit) {
    limit = newLimit;
  }

  /**
   * As {@link #allow}, for someone who will deliver the rejects and may ask again on a retry.
   *
   * @return false if they have asked before
   * @throws UsageException if someone else has
   */
  public synchronized boolean allowOnce(RejectLimit newLimit, Object newTaker) {
    if (taker != null && !taker.equals(newTaker)) {
      throw new UsageException(
          "an input has one set of rejects, so only one step may say where they go");
    }
    boolean first = taker == null;
    taker = newTaker;
    allow(newLimit);
    return first;
  }

  public boolean areAllowed() {
    return limit != null;
  }

  /** The number of rejected records. One that two branches of a route rejected counts once. */
  public synchronized long count() {
    if (mayHaveRepeats) {
      try {
        count = merged().forEach(reject -> {});
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      mayHaveRepeats = false;
    }
    return count;
  }

  synchronized void noteRead(long records) {
    read = OptionalLong.of(read.orElse(records));
  }

  /** Why the input must fail, if it must, with so many rejects in a pass that is under way. */
  Optional<String> excessInPass(long rejected) {
    return requireNonNull(limit).excess(rejected, OptionalLong.empty());
  }

  /** Why the input must fail, if it must, with the rejects that are recorded. */
  synchronized Optional<String> excess() {
    RejectLimit most = limit;
    // Repeats are looked for only where they could make the difference.
    return most == null
        ? Optional.empty()
        : most.excess(count, read).flatMap(any -> most.excess(count(), read));
  }

  synchronized void record(StepHistory.Entry step, RecordSpool rejects, long records)
      throws IOException {
    if (records == 0 || !step.endsFirst()) {
      return;
    }
    mayHaveRepeats = count > 0;
    count += records;
    log.add(rejects);
  }

  /** The rejects of all steps as {@link Reject#toRecord() records}, in the order of the input. */
  synchronized RecordSource merged() throws IOException {
    return log.inInputOrder();
  }
}
