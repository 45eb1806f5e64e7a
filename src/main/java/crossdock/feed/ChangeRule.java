package crossdock.feed;

import crossdock.convert.ExternalSteps;
import crossdock.convert.Job;
import crossdock.convert.RejectLimit;
import crossdock.convert.StepCounts;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.spill.KeyIndex;
import crossdock.spill.RecordSpool;
import crossdock.transform.FieldPath;
import crossdock.transform.Pass;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * How a step compares a snapshot with its route's last good one.
 *
 * @param name what the route remembers the snapshot as
 * @param maxDeletes a number of rows, or a share of the last snapshot
 */
public record ChangeRule(String name, RecordKey key, RejectLimit maxDeletes) {

  /** The name of a snapshot that the route gives none. */
  public static final String USUAL_NAME = "snapshot";

  /** The differences, with their types. There may be none. */
  public record Found(RecordSource changes, long count) {}

  /**
   * Reads all the rows, and compares them. The new snapshot is in the store when this returns, and
   * a later try of the input gets the same differences.
   */
  public Found compare(String step, RecordSource rows, RunProgress run, Job job)
      throws IOException {
    RouteState state = run.take(step, name, RouteState.Type.SNAPSHOT);
    RunProgress.Staged staged = run.find(step).orElse(null);
    if (staged != null && staged.version() != state.version()) {
      throw new DataException("the route's snapshot was replaced while this input was interrupted")
          .advise("send it again if it is still the latest");
    }
    SnapshotDifferences differences = new SnapshotDifferences(rows.outline(), job.scratch());
    try (RejectedKeys rejected = new RejectedKeys(key, job.scratch())) {
      RecordSource current = sorted(rows, rejected, job);
      RecordSource last = last(state.content(), run, job.scratch());
      if (staged == null) {
        ExternalSteps.forEachReject(job, rejected::add);
        differences.compare(current, last, rejected);
        checkDeletes(differences.deletes(), differences.lastRows());
      } else {
        differences.compare(run.read(staged.next().file()), last, row -> false);
      }
      if (rejected.withheld() > 0) {
        job.findings()
            .remark(
                "held back %s, since the key of a rejected row cannot be told"
                    .formatted(Messages.count(rejected.withheld(), "delete")));
      }
    }
    StepCounts counts = differences.counts();
    job.trail().add("changes", "").complete(counts);
    if (counts.out() > 0) {
      run.moveWhenDone(state, staged != null ? staged : stage(step, state, differences, run));
    }
    return new Found(differences.changes(), counts.out());
  }

  private RunProgress.Staged stage(
      String step, RouteState state, SnapshotDifferences differences, RunProgress run)
      throws IOException {
    RecordSpool rows = differences.next();
    String file = run.write(rows.records(Outline.UNDECLARED));
    RunProgress.Staged staged =
        new RunProgress.Staged(
            "",
            state.version(),
            new RouteState.Content(Long.toString(rows.count()), key.names(), file));
    run.stage(step, staged);
    return staged;
  }

  private RecordSource sorted(RecordSource rows, RejectedKeys rejected, Job job)
      throws IOException {
    try (KeyIndex keys = new KeyIndex(job.scratch())) {
      Pass check =
          (row, out) -> {
            if (row.type() != null && rows.outline().typesMatter()) {
              throw new DataException(
                  "the record has the type %s, which its change would replace"
                      .formatted(Messages.quote(row.type())));
            }
            requireNewKey(row, keys);
            if (job.rejects().areAllowed()) {
              rejected.observe(row);
            }
            out.accept(row);
            return true;
          };
      RecordSource keyed = ExternalSteps.apply("key", key.names(), rows, () -> check, job);
      return Snapshots.sorted(keyed, key, job.scratch());
    }
  }

  private void requireNewKey(DataRecord row, KeyIndex keys) throws IOException {
    Optional<FieldPath> lacking = key.lacking(row);
    if (lacking.isPresent()) {
      throw new DataException("the key needs a single value here").inField(lacking.get().name());
    }
    String text = key.textOf(row);
    if (keys.add(text, 0) != KeyIndex.ABSENT) {
      throw new DataException("an earlier row has the key " + Messages.quote(text))
          .inField(key.names());
    }
  }

  /** The last snapshot, sorted again if it was stored under another key. */
  private RecordSource last(RouteState.Content content, RunProgress run, Scratch scratch)
      throws IOException {
    RecordSource stored = run.read(content.file());
    if (content.detail().equals(key.names())) {
      return stored;
    }
    try (KeyIndex keys = new KeyIndex(scratch)) {
      Snapshots.rows(stored).forEach(row -> requireNewKey(row, keys));
    } catch (DataException e) {
      throw new UsageException(
          "%s is no key of the route's last snapshot: %s (see crossdock marks reset)"
              .formatted(key.names(), e.reason()));
    }
    return Snapshots.sorted(Snapshots.rows(stored), key, scratch);
  }

  private void checkDeletes(long deletes, long of) {
    BigDecimal percent = maxDeletes.percent();
    if (deletes > maxDeletes.count()
        || (percent != null
            && BigDecimal.valueOf(deletes * 100).compareTo(percent.multiply(BigDecimal.valueOf(of)))
                > 0)) {
      throw new DataException(
              "the snapshot looks cut short: it lacks %d of the last one's %s"
                  .formatted(deletes, Messages.count(of, "row")))
          .advise("raise maxDeletes if they are really gone");
    }
  }
}
