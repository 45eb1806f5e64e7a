package crossdock.camel.records;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.convert.Stages;
import crossdock.convert.StepCounts;
import crossdock.convert.StepHistory;
import crossdock.convert.Target;
import crossdock.format.Option;
import crossdock.format.Spool;
import crossdock.record.DataException;
import crossdock.record.RecordSource;
import crossdock.report.DocumentWriter;
import crossdock.report.DocumentWriters;
import crossdock.report.template.ReportTemplate;
import crossdock.schema.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/**
 * {@code records:report}: turns records into a document for people, all of it before the next step.
 */
final class Report implements Action {
  private static final String SKIP_HEADER = "skipBlocks";

  private static final Option<String> TEMPLATE =
      Option.text("template", "The template in the folder reports.").required();
  private static final Option<String> FORMAT =
      Option.text(
          "format", "txt, html, pdf or docx. If not given, the header targetFormat or Accept.");
  private static final Option<String> DEFAULT_FORMAT =
      Option.text("defaultFormat", "The format if no header names one.").orElse("pdf");
  private static final Option<String> SKIP =
      Option.text(
          "skip",
          "The names or kinds of blocks to leave out, as well as those in the header skipBlocks.");

  static final List<Option<?>> OPTIONS = List.of(TEMPLATE, FORMAT, DEFAULT_FORMAT, SKIP);

  private final DocumentWriters writers = new DocumentWriters();
  private final ReportTemplate template;
  private final Validate validate;
  private final List<Path> fonts;
  private final @Nullable DocumentWriter fixed;
  private final DocumentWriter usual;

  Report(Given given, Resources resources) {
    String format = given.find(FORMAT);
    fixed = format == null ? null : writers.named(format);
    usual = writers.named(given.get(DEFAULT_FORMAT));
    template =
        resources.template(given.get(TEMPLATE)).without(requireNonNullElse(given.find(SKIP), ""));
    validate = new Validate(template.schema().orElse(null), resources.lookups());
    fonts = resources.templates().fonts();
  }

  @Override
  public Flow follow(Flow before) {
    Flow checked = before.requireRecords("report").checkedBy(validate.schema());
    template.check(checked.fields());
    return checked.written();
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    Workspace workspace = Workspace.of(exchange);
    Job job = workspace.job(exchange);
    DocumentWriter writer = writer(message);
    ReportTemplate chosen = template.without(Headers.text(message, SKIP_HEADER).orElse(""));
    RecordSource given = Bodies.records(message.getBody());
    Schema schema = validate.schema();
    RecordSource records =
        schema == null ? given : Stages.validate(given, schema, validate.references(), job);
    StepHistory.Entry entry = job.trail().add("report", writer.name());
    try (Spool spool = new Spool(workspace.scratch())) {
      ReportTemplate.Filled filled = chosen.fill(records, job.scratch());
      writer.write(filled.document(), spool, fonts, job.findings());
      entry.complete(StepCounts.all(filled.records()));
      message.setBody(workspace.payload(spool.finish()));
      String name = Headers.text(message, Exchange.FILE_NAME).orElse(template.name());
      Write.describe(exchange, Target.renamed(name, writer.name()), writer.contentType());
      Write.account(exchange, filled.records(), job);
      message.removeHeader(SKIP_HEADER);
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }

  private DocumentWriter writer(Message message) {
    return Optional.ofNullable(fixed)
        .or(() -> Headers.text(message, Headers.TARGET_FORMAT).map(writers::named))
        .or(
            () ->
                Headers.text(message, "Accept").stream()
                    .flatMap(FormatChoice::liked)
                    .flatMap(type -> writers.forMediaType(type).stream())
                    .findFirst())
        .orElse(usual);
  }
}
