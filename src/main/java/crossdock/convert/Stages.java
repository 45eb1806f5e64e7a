package crossdock.convert;

import crossdock.format.FileNames;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.schema.ControlTotals;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import crossdock.spill.RecordSpool;
import crossdock.transform.DeclaredFields;
import crossdock.transform.PreparedStep;
import crossdock.transform.Splitting;
import crossdock.transform.StepContext;
import crossdock.transform.expression.CurrentInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Puts schemas and steps on a job's records. Each gives a lazy stream, whose counts go on the job's
 * trail and whose bad records go to its rejects.
 */
public final class Stages {
  private Stages() {}

  /** One part of a split stream, named by the value or type that its records share. */
  public record Part(String name, RecordSource records, long count) {}

  /**
   * Takes in records that were not read from bytes, such as a query's.
   *
   * @param step their entry in the job's history
   */
  public static RecordSource adopt(StepHistory.Entry step, RecordSource records, Job job) {
    return Stage.reading(step, withOrigins(records, job), job);
  }

  /** The number of records. Unless a whole pass has found them good, this makes one. */
  public static long count(RecordSource records) throws IOException {
    if (records instanceof MappedDocument document) {
      return count(document.records());
    }
    if (!(records instanceof Stage stage)) {
      return records.forEach(record -> {});
    }
    Optional<Long> known = stage.knownCount();
    return known.isPresent() ? known.get() : stage.listingFaults().forEach(record -> {});
  }

  static RecordSource withOrigins(RecordSource records, Job job) {
    return job.rejects().areAllowed()
        ? records.map(records.outline(), () -> record -> record.withOrigins(List.of(record)))
        : records;
  }

  /**
   * The records held against a schema, in its names, order and types.
   *
   * @throws DataException at once, if the header does not fit
   */
  public static RecordSource validate(
      RecordSource records, Schema schema, ForeignTables references, Job job) throws IOException {
    return SchemaStages.checked(records, schema, references, ControlTotals.Checked.NONE, job);
  }

  /** The records after a step, for an input that has no message; see the other form. */
  public static RecordSource apply(PreparedStep step, RecordSource records, Job job)
      throws IOException {
    return apply(step, records, job, CurrentInput.named(FileNames.last(job.inputName())));
  }

  /**
   * The records after a step.
   *
   * @throws UsageException if a step that must come first is not on the trail
   * @throws DataException at once, if the declared fields do not suit the step
   */
  public static RecordSource apply(
      PreparedStep step, RecordSource records, Job job, CurrentInput input) throws IOException {
    step.checkOrder(job.trail().entries().stream().map(StepHistory.Entry::operation).toList());
    RecordSource source = step.nestsRecords() ? TypeField.lowerIfTyped(records) : records;
    if (source instanceof MappedDocument) {
      throw MappedDocument.onlyWritten();
    }
    if (!(source instanceof MappedRecords)) {
      source = MappedRecords.like(records, source);
    }
    DeclaredFields before = DeclaredFields.of(source.outline());
    PreparedStep bound =
        step.forInput(new StepContext(input, before, job.findings(), job.scratch()));
    Outline after;
    try {
      after = bound.follow(before).outline();
    } catch (UsageException e) {
      // With another input the step might have worked.
      throw DataException.all(
              e.mistakes().stream().map(each -> new DataException(each.describe(), each)).toList())
          .inInput(job.inputName());
    }
    Stage stage = Stage.of(bound, source, after, job);
    return step.makesDocument() ? new MappedDocument(stage) : stage;
  }

  /**
   * Makes one pass of a step that {@link PreparedStep#splitting() splits}, and gives the parts in
   * order of first appearance. Their records wait in the job's scratch files.
   */
  public static List<Part> split(PreparedStep step, RecordSource records, Job job)
      throws IOException {
    Splitting splitting = step.splitting().orElseThrow();
    RecordSource source = apply(step, records, job);
    Map<String, RecordSpool> spools = new LinkedHashMap<>();
    try {
      source.forEach(
          record -> {
            spools
                .computeIfAbsent(splitting.partOf(record), name -> new RecordSpool(job.scratch()))
                .add(record);
            if (spools.size() > splitting.mostParts()) {
              throw new DataException(
                      "the input has more than " + Messages.count(splitting.mostParts(), "part"))
                  .advise("raise the option most if this is right");
            }
          });
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
    List<Part> parts = new ArrayList<>();
    spools.forEach(
        (name, spool) -> {
          RecordSource part = MappedRecords.like(source, spool.records(source.outline()));
          parts.add(new Part(name, part, spool.count()));
        });
    return List.copyOf(parts);
  }
}
