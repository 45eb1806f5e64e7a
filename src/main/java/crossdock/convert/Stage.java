package crossdock.convert;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.spill.RecordList;
import crossdock.spill.RecordSpool;
import crossdock.transform.BlockingOperation;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Pass;
import crossdock.transform.PreparedStep;
import crossdock.transform.Reshaping;
import java.io.IOException;
import java.io.UncheckedIOException;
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
final class Stage implements MappedRecords {
  private final RecordSource upstream;
  private final Outline outline;
  private final Starter starter;
  private final Job job;
  private final StepHistory.Entry entry;
  private final Role role;
  private final Optional<Reshaping.Output> mapOutput;
  private BlockingOperation.@Nullable Result result;

  private enum Role {
    /** Its bad records are those that the reader passed over. */
    READS_INPUT,
    STREAMS,
    /** It makes one pass, whose result is then read any number of times. */
    BLOCKS
  }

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
      Role role,
      Optional<Reshaping.Output> ofOwnMap) {
    this.upstream = upstream;
    this.outline = outline;
    this.starter = starter;
    this.job = job;
    this.entry = entry;
    this.role = role;
    this.mapOutput = ofOwnMap.or(() -> MappedRecords.outputOf(upstream));
  }

  /** The first stage. */
  static Stage reading(StepHistory.Entry entry, RecordSource input, Job job) {
    Starter same = () -> Pass.mapping(record -> record);
    return new Stage(entry, input, input.outline(), same, job, Role.READS_INPUT, Optional.empty());
  }

  static Stage after(
      StepHistory.Entry entry, RecordSource upstream, Outline outline, Starter starter, Job job) {
    return new Stage(entry, upstream, outline, starter, job, Role.STREAMS, Optional.empty());
  }

  /** The stage of a step that is bound to the job's input. */
  static Stage of(PreparedStep step, RecordSource upstream, Outline outline, Job job) {
    DeclaredFields before = DeclaredFields.of(upstream.outline());
    return new Stage(
        job.trail().add(step.name(), ""),
        upstream,
        outline,
        () -> step.start(before, job.scratch()),
        job,
        step.blocks() ? Role.BLOCKS : Role.STREAMS,
        step.mapOutput());
  }

  private boolean readsInput() {
    return role == Role.READS_INPUT;
  }

  @Override
  public Optional<Reshaping.Output> mapOutput() {
    return mapOutput;
  }

  /** The same records for a look ahead, which leaves unreadable ones to be judged later. */
  RecordSource withoutVerdicts() {
    return readsInput() ? upstream : this;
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
    return openOutermost(new BadRecordCollector(job.rejects(), !readsInput()));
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
    return role == Role.BLOCKS ? result().records().open() : run(faults);
  }

  /** What a blocking step gives. The first to ask makes its pass, and a failure is not kept. */
  synchronized BlockingOperation.Result result() throws IOException {
    if (result == null) {
      BadRecordCollector faults = new BadRecordCollector(job.rejects(), true);
      Run run = run(faults);
      try (RecordReader pass = new Outermost(run, faults)) {
        // It hands nothing on, so this reads the whole input.
        pass.next();
      }
      result = requireNonNull(run.collected);
    }
    return result;
  }

  private Run run(BadRecordCollector faults) throws IOException {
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

  private final class Run extends ForwardingReader implements BlockingOperation.LateVerdicts {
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
    private BlockingOperation.@Nullable Result collected;

    Run(RecordReader upstream, Pass pass, BadRecordCollector faults) {
      super(upstream);
      this.pass = pass;
      this.faults = faults;
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      try {
        while (ready.isEmpty() && !ended) {
          take();
        }
      } catch (UncheckedIOException e) {
        throw e.getCause();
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
        if (readsInput() && e.field() != null) {
          e.inRecord(in() + 1);
        }
        if (!readsInput() || !e.isSkippable()) {
          throw e;
        }
        reject(e, null);
        return;
      }
      if (record == null) {
        end();
        return;
      }
      if (readsInput()) {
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
          keepOrigins(record, reason);
        }
      }
      faults.add(fault);
    }

    @Override
    public void reject(RecordList records, DataException fault) throws IOException {
      fault.at(records.first().position());
      if (fault.isOfWholeInput()) {
        throw fault;
      }
      passed -= records.count();
      rejected += records.count();
      if (job.rejects().areAllowed()) {
        String place = fault.position().describe();
        String reason = Reject.reasonOf(fault);
        String ofOthers =
            "its group is bad" + (place.isEmpty() ? "" : " in " + place) + ": " + reason;
        records.forEach(
            record ->
                keepOrigins(
                    record, record.position().equals(fault.position()) ? reason : ofOthers));
      }
      faults.add(fault);
    }

    @Override
    public void filter(long records) {
      passed -= records;
      filtered += records;
    }

    private void keepOrigins(DataRecord record, String reason) throws IOException {
      for (DataRecord typed : record.origins().isEmpty() ? List.of(record) : record.origins()) {
        keep(typed, reason);
      }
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
      if (role == Role.BLOCKS) {
        collected = ((BlockingOperation.Collecting) pass).result(this);
        out = collected.count();
        if (faults.failed()) {
          return;
        }
      }
      if (readsInput()) {
        job.rejects().noteRead(in());
      }
      if (rejected > 0 && followsTotals()) {
        job.findings().remark("the map's totals include records that a later step rejected");
      }
      job.rejects().record(entry, rejects, rejected);
      entry.complete(new StepCounts(in(), passed, rejected, filtered, out + ready.size()));
    }

    private boolean followsTotals() {
      return MappedRecords.outputOf(upstream)
          .equals(Optional.of(Reshaping.Output.RECORDS_WITH_TOTALS));
    }

    @Override
    public void close() throws IOException {
      try (pass) {
        super.close();
      }
    }
  }
}
