package crossdock.convert;

import static java.util.Objects.requireNonNull;

import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.RecordSpool;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The bad records of one input. Unless they are allowed, one fails the input. Each step's rejects
 * are recorded by the first pass that reaches the end, so they are complete once any such pass is.
 */
public final class Rejects {
  private final Map<Trail.Entry, RecordSpool> byStep = new LinkedHashMap<>();
  private volatile @Nullable RejectLimit limit;
  private OptionalLong read = OptionalLong.empty();
  private long count;

  /** Lets good records go on past bad ones. It must be said before the input is read. */
  public void allow(RejectLimit newLimit) {
    limit = newLimit;
  }

  public boolean areAllowed() {
    return limit != null;
  }

  /** The number of rejected records, as on the trail. */
  public synchronized long count() {
    return count;
  }

  synchronized void noteRead(long records) {
    read = OptionalLong.of(records);
  }

  /** Why the input must fail, if it must, with so many rejects in a pass that is under way. */
  Optional<String> excessInPass(long rejected) {
    return requireNonNull(limit).excess(rejected, OptionalLong.empty());
  }

  /** Why the input must fail, if it must, with the rejects that are recorded. */
  synchronized Optional<String> excess() {
    return limit == null ? Optional.empty() : limit.excess(count, read);
  }

  synchronized void record(Trail.Entry step, RecordSpool rejects, long records) {
    if (records > 0 && byStep.putIfAbsent(step, rejects) == null) {
      count += records;
    }
  }

  /** The rejects of all steps as {@link Reject#toRecord() records}, in the order of the input. */
  synchronized RecordSource merged() {
    List<RecordSource> steps =
        byStep.values().stream().map(spool -> spool.records(Outline.UNDECLARED)).toList();
    return RecordSource.of(Outline.UNDECLARED, () -> new RejectMerge(steps));
  }
}
