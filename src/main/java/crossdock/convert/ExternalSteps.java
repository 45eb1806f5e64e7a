package crossdock.convert;

import crossdock.format.BackgroundTask;
import crossdock.record.DataRecord;
import crossdock.record.RecordSource;
import crossdock.transform.Pass;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Counts and rejects for a step that works with the store or an API, and so is no {@code Step}. */
public final class ExternalSteps {

  private ExternalSteps() {}

  /** Takes a rejected record as it was read, or null for one that could not be read. */
  @FunctionalInterface
  public interface RejectVisitor {
    void visit(@Nullable DataRecord read) throws IOException;
  }

  /** The records that a pass lets through. The step goes on the job's trail under this name. */
  public static RecordSource apply(
      String operation,
      String subject,
      RecordSource records,
      BackgroundTask.Work<Pass> passes,
      Job job) {
    return Stage.after(
        job.trail().add(operation, subject), records, records.outline(), passes::run, job);
  }

  /** Visits the rejects of the steps that have read to the end. */
  public static void forEachReject(Job job, RejectVisitor visitor) throws IOException {
    job.rejects().merged().forEach(stored -> visitor.visit(Reject.of(stored).typed()));
  }

  /** A job for reading one page or writing one request, which the caller closes. */
  public static Job aside(Job job, String name) {
    Job aside = job.aside();
    aside.rename(name);
    return aside;
  }
}
