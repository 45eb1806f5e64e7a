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
    private final StepKind kind;
    private final String operation;
    private final String subject;
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile @Nullable StepCounts counts;

    private Entry(StepKind kind, String operation, String subject) {
      this.kind = kind;
      this.operation = operation;
      this.subject = subject;
    }

    public StepKind kind() {
      return kind;
    }

    /** Its name as a {@code records:} operation. */
    String operation() {
      return operation;
    }

    /** The name that users see: {@code read csv}. */
    public String step() {
      return subject.isEmpty() ? operation : operation + " " + subject;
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

  /** Adds a step that reads, queries or writes. Its subject is the format or the database. */
  public Entry add(StepKind kind, String subject) {
    return add(new Entry(kind, kind.word(), subject));
  }

  /** Adds any other step. Its subject, such as a schema's name, may be empty. */
  public Entry add(String operation, String subject) {
    return add(new Entry(StepKind.OTHER, operation, subject));
  }

  /** The format of the first read. */
  public Optional<String> formatRead() {
    return entries().stream()
        .filter(entry -> entry.kind == StepKind.READ)
        .map(entry -> entry.subject)
        .findFirst();
  }

  private synchronized Entry add(Entry entry) {
    entries.add(entry);
    return entry;
  }

  public synchronized List<Entry> entries() {
    return List.copyOf(entries);
  }
}
