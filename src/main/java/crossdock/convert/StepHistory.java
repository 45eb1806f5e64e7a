package crossdock.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The steps applied to one input, in order, each with its counts. */
public final class StepHistory {
  private final List<Entry> entries = new ArrayList<>();

  /** A step on the trail. Its records may be read many times, but are counted once. */
  public static final class Entry {
    private final String step;
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile @Nullable StepCounts counts;

    private Entry(String step) {
      this.step = step;
    }

    public String step() {
      return step;
    }

    /** The counts, once a pass has reached the end. */
    public Optional<StepCounts> counts() {
      return Optional.ofNullable(counts);
    }

    /** True for the first pass that asks. */
    boolean endsFirst() {
      return !ended.getAndSet(true);
    }

    /** Notes the counts of a whole pass. */
    public void complete(StepCounts ofPass) {
      counts = ofPass;
    }
  }

  /** Adds a step under the name that users see: {@code read csv}. */
  public synchronized Entry add(String step) {
    Entry entry = new Entry(step);
    entries.add(entry);
    return entry;
  }

  public synchronized List<Entry> entries() {
    return List.copyOf(entries);
  }
}
