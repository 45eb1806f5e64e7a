package crossdock.convert;

import crossdock.format.Declaration;
import crossdock.format.WritableFormat;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.schema.ControlTotals;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import crossdock.schema.SchemaSpelling;
import crossdock.schema.Validation;
import crossdock.transform.Pass;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The ways in which a job's records are held against a schema. Each is one step on the trail. */
public final class SchemaStages {
  private SchemaStages() {}

  /**
   * The records in the schema's names, order and types, with some of its control totals checked.
   *
   * @throws DataException at once, if the header does not fit
   */
  public static RecordSource checked(
      RecordSource records,
      Schema schema,
      ForeignTables references,
      ControlTotals.Checked totals,
      Job job)
      throws IOException {
    return stage(records, schema, references, job, pass -> new Checking(pass.start(totals), null));
  }

  /**
   * The checked records, with their values spelled as the schema says if the format is one of text.
   * Any other holds them as they are typed, or has a layout that spells them.
   */
  public static RecordSource formatted(
      RecordSource records, Schema schema, ForeignTables references, WritableFormat format, Job job)
      throws IOException {
    Declaration declaration = format.declaration();
    SchemaSpelling spelling =
        new SchemaSpelling(
            schema,
            declaration.has(Declaration.Trait.TEXT)
                && !declaration.has(Declaration.Trait.LAID_OUT));
    return stage(
        records,
        schema,
        references,
        job,
        pass -> new Checking(pass.start(ControlTotals.Checked.NONE), spelling));
  }

  private interface Checks {
    Pass start(Validation validation) throws IOException;
  }

  private static RecordSource stage(
      RecordSource records, Schema schema, ForeignTables references, Job job, Checks checks)
      throws IOException {
    if (records instanceof MappedDocument) {
      throw MappedDocument.onlyWritten();
    }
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
          () -> checks.start(validation),
          job);
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }

  private record Checking(Validation.Pass pass, @Nullable SchemaSpelling spelling) implements Pass {
    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
      DataRecord typed = pass.check(spelling == null ? record : spelling.typed(record));
      if (typed != null) {
        out.accept(spelling == null ? typed : spelling.spelled(typed));
      }
      return typed != null;
    }

    @Override
    public void finish(Consumer<DataRecord> out) {
      pass.finish();
    }

    @Override
    public void close() throws IOException {
      pass.close();
    }
  }
}
