package crossdock.convert;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.spill.RecordSpool;
import crossdock.transform.Pass;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A stream after one step. It counts the step's records on the trail and keeps its rejects, once
 * however many passes are made, and names the input on every fault.
 */
final class Stage implements RecordSource {
  private final RecordSource upstream;
  private final Outline outline;
  private final Starter starter;
  private final Job job;
  private final StepHistory.Entry entry;
  private final boolean readsInput;

  /** Starts the step's own part of a pass. */
  @FunctionalInterface
  interface Starter {
    Pass start() throws IOException;
  }

  private Stage(
      StepHistory.Entry entry,
      RecordSource upstream,
      Outline outline,
      Starter starter,
      Job job,
      boolean readsInput) {
    this.upstream = upstream;
    this.outline = outline;
    this.starter = starter;
    this.job = job;
    this.entry = entry;
    this.readsInput = readsInput;
  }

  /** The first stage, whose bad records are those that the reader passed over. */
  static Stage reading(StepHistory.Entry entry, RecordSource input, Job job) {
    return new Stage(entry, input, input.outline(), () -> Pass.mapping(same -> same), job, true);
  }

  static Stage after(
      StepHistory.Entry entry, RecordSource upstream, Outline outline, Starter starter, Job job) {
    return new Stage(entry, upstream, outline, starter, job, false);
  }

  /** The same records for a look ahead, which leaves unreadable ones to be judged later. */
  RecordSource withoutVerdicts() {
    return readsInput ? upstream : this;
  }

  /** The number of records, if a pass has reached the end and the input has not failed. */
  Optional<Long> knownCount() {
    return entry.counts().filter(counts -> job.rejects().excess().isEmpty()).map(StepCounts::out);
  }

  @Override
  public Outline outline() {
    return outline;
  }

  /**
   * A reader's records with no step after them come as the reader gives them: a skippable fault is
   * thrown at once, and the caller may go on.
   */
  @Override
  public RecordReader open() throws IOException {
    return openOutermost(new BadRecordCollector(job.rejects(), !readsInput));
  }

  /** The same records for a caller that will not go on, and so is best told of several faults. */
  RecordSource listingFaults() {
    return RecordSource.of(
        outline, () -> openOutermost(new BadRecordCollector(job.rejects(), true)));
  }

  private RecordReader openOutermost(BadRecordCollector faults) throws IOException {
    try {
      return new Outermost(open(faults), faults);
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }

  /** Stages that follow each other share their faults, so that those are listed in input order. */
  private RecordReader open(BadRecordCollector faults) throws IOException {
    Pass pass = starter.start();
    try {
      RecordReader in = upstream instanceof Stage stage ? stage.open(faults) : upstream.open();
      return new Run(in, pass, faults);
    } catch (IOException | RuntimeException e) {
      pass.close();
      throw e;
    }
  }

  /** Hands on no record once one was bad, unless rejects are allowed. */
  private final class Outermost extends ForwardingReader {
    private final BadRecordCollector faults;

    Outermost(RecordReader run, BadRecordCollector faults) {
      super(run);
      this.faults = faults;
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      try {
        DataRecord record = upstream().next();
        while (record != null && faults.failed()) {
          record = upstream().next();
        }
        if (record == null) {
          faults.conclude();
        }
        return record;
      } catch (DataException e) {
        throw faults.ending(e).inInput(job.inputName());
      }
    }
  }

  private final class Run extends ForwardingReader {
    private final Pass pass;
    private final BadRecordCollector faults;
    private final Deque<DataRecord> ready = new ArrayDeque<>();
    private final Consumer<DataRecord> handOn = ready::add;
    private final RecordSpool rejects = new RecordSpool(job.scratch());
    private final Set<DataRecord> lastKept = Collections.newSetFromMap(new IdentityHashMap<>(1));
    private long passed;
    private long rejected;
    private long filtered;
    private long out;
    private boolean ended;

    Run(RecordReader upstream, Pass pass, BadRecordCollector faults) {
      super(upstream);
      this.pass = pass;
      this.faults = faults;
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      while (ready.isEmpty() && !ended) {
        take();
      }
      if (ready.isEmpty()) {
        return null;
      }
      out++;
      return ready.remove();
    }

    private long in() {
      return passed + rejected + filtered;
    }

    private void take() throws IOException {
      DataRecord record;
      try {
        record = upstream().next();
      } catch (DataException e) {
        if (readsInput && e.field() != null) {
          e.inRecord(in() + 1);
        }
        if (!readsInput || !e.isSkippable()) {
          throw e;
        }
        reject(e, null);
        return;
      }
      if (record == null) {
        end();
        return;
      }
      if (readsInput) {
        faults.reach(in() + 1, record.position());
      }
      try {
        if (pass.accept(record, handOn)) {
          passed++;
        } else {
          filtered++;
        }
      } catch (DataException e) {
        e.at(record.position()).inRecord(faults.numberOf(record));
        if (e.isOfWholeInput()) {
          throw e;
        }
        ready.clear();
        reject(e, record);
      }
    }

    private void reject(DataException fault, @Nullable DataRecord record) throws IOException {
      rejected++;
      if (job.rejects().areAllowed()) {
        String reason = Reject.reasonOf(fault);
        if (record == null) {
          rejects.add(new Reject(fault.position(), reason, null).toRecord());
        } else {
          for (DataRecord typed : record.origins().isEmpty() ? List.of(record) : record.origins()) {
            keep(typed, reason);
          }
        }
      }
      faults.add(fault);
    }

    /** A record that was exploded is kept once, however many of its items are bad. */
    private void keep(DataRecord typed, String reason) throws IOException {
      if (!lastKept.contains(typed)) {
        lastKept.clear();
        lastKept.add(typed);
        rejects.add(new Reject(typed.position(), reason, typed).toRecord());
      }
    }

    private void end() throws IOException {
      ended = true;
      if (faults.failed()) {
        return;
      }
      pass.finish(handOn);
      if (readsInput) {
        job.rejects().noteRead(in());
      }
      job.rejects().record(entry, rejects, rejected);
      entry.complete(new StepCounts(in(), passed, rejected, filtered, out + ready.size()));
    }

    @Override
    public void close() throws IOException {
      try (pass) {
        super.close();
      }
    }
  }
}
