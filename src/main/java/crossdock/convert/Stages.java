package crossdock.convert;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import crossdock.schema.Validation;
import crossdock.spill.RecordSpool;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Pass;
import crossdock.transform.PreparedStep;
import crossdock.transform.Splitting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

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
    try {
      RecordSource unchecked = records instanceof Stage stage ? stage.withoutVerdicts() : records;
      Validation validation = new Validation(schema, unchecked, references, job.scratch());
      for (UsageException warning : schema.warnings()) {
        job.findings()
            .remark(
                "schema " + schema.name() + " line " + warning.line() + ": " + warning.reason());
      }
      return Stage.after(
          job.trail().add("schema", schema.name()),
          records,
          validation.outline(),
          () -> new Checking(validation.start()),
          job);
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }

  private record Checking(Validation.Pass pass) implements Pass {
    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
      DataRecord typed = pass.check(record);
      if (typed != null) {
        out.accept(typed);
      }
      return typed != null;
    }

    @Override
    public void close() throws IOException {
      pass.close();
    }
  }

  /**
   * The records after a step.
   *
   * @throws UsageException if a step that must come first is not on the trail
   * @throws DataException at once, if the declared fields do not suit the step
   */
  public static RecordSource apply(PreparedStep step, RecordSource records, Job job)
      throws IOException {
    step.checkOrder(job.trail().entries().stream().map(StepHistory.Entry::operation).toList());
    PreparedStep bound = step.forInput();
    RecordSource source = step.nestsRecords() ? TypeField.lowerIfTyped(records) : records;
    DeclaredFields before = DeclaredFields.of(source.outline());
    Outline after;
    try {
      after = bound.follow(before).outline();
    } catch (UsageException e) {
      // With another input the step might have worked.
      throw new DataException(e.reason(), e).inInput(job.inputName());
    }
    return Stage.after(
        job.trail().add(step.name(), ""),
        source,
        after,
        () -> bound.start(before, job.scratch()),
        job);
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
        (name, spool) -> parts.add(new Part(name, spool.records(source.outline()), spool.count())));
    return List.copyOf(parts);
  }
}
