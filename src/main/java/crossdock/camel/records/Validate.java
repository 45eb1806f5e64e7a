package crossdock.camel.records;

import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.convert.SchemaStages;
import crossdock.convert.Stages;
import crossdock.format.Option;
import crossdock.record.RecordSource;
import crossdock.schema.ControlTotals;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import java.io.IOException;
import java.util.List;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** {@code records:validate}, and the same check in each operation that takes a schema. */
record Validate(@Nullable Schema schema, ForeignTables references) implements Action {
  static final Option<String> SCHEMA =
      Option.text("schema", "The schema in the folder schemas that checks and types the records.");
  static final List<Option<?>> OPTIONS = List.of(SCHEMA.required());

  /** One that changes nothing, if no schema is given. */
  static Validate of(Given given, Resources resources) {
    String name = given.find(SCHEMA);
    return new Validate(name == null ? null : resources.schema(name), resources.lookups());
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    RecordSource records = Bodies.records(exchange.getMessage().getBody());
    Job job = Workspace.of(exchange).job(exchange);
    ControlTotals.Checked totals = ControlTotals.Checked.ALL;
    exchange
        .getMessage()
        .setBody(
            new Records(
                SchemaStages.checked(records, requireNonNull(schema), references, totals, job)));
  }

  Records checked(RecordSource records, Job job) throws IOException {
    return new Records(
        schema == null ? records : Stages.validate(records, schema, references, job));
  }

  @Override
  public Flow follow(Flow before) {
    return before.requireRecords("validate").checkedBy(schema);
  }
}
