package crossdock.camel.records;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.convert.MappedDocument;
import crossdock.convert.SchemaStages;
import crossdock.convert.Stages;
import crossdock.convert.Target;
import crossdock.format.Option;
import crossdock.format.Spool;
import crossdock.format.WritableFormat;
import crossdock.record.UsageException;
import crossdock.schema.Schema;
import crossdock.transform.Lookups;
import crossdock.transform.PreparedStep;
import crossdock.transform.Steps;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/**
 * {@code records:write}: turns records, maps or objects into bytes, all of them before the next
 * step.
 */
final class Write implements Action {
  private static final Pattern CHARSET = Pattern.compile("charset=([^;\\s]+)");

  private static final Option<String> FORMAT =
      Option.text(
          "format", "The format to write. If not given, the header targetFormat or Accept.");
  private static final Option<String> DEFAULT_FORMAT =
      Option.text("defaultFormat", "The format to write if no header names one.");
  private static final Option<String> FIELDS =
      Option.text("fields", "The fields to write, in order. If not given, the header fields.");
  private static final Option<String> OF_FORMAT =
      Given.family(Headers.WRITE_OPTION, "A write option of the format.");

  private static final Option<Boolean> FORMATTED =
      Option.flag(
              "formatted",
              "Spells dates, numbers, booleans and missing values as the schema says, in a text format.")
          .orElse("false");

  /** Those that {@code records:convert} has too. */
  static final List<Option<?>> SHARED_OPTIONS =
      List.of(FORMAT, DEFAULT_FORMAT, FIELDS, FORMATTED, OF_FORMAT);

  static final List<Option<?>> OPTIONS =
      Stream.concat(SHARED_OPTIONS.stream(), Stream.of(Validate.SCHEMA)).toList();

  private final FormatChoice choice;
  private final Steps steps;
  private final @Nullable String format;
  private final @Nullable String defaultFormat;
  private final @Nullable PreparedStep selection;
  private final Map<String, String> options;
  private final Validate validate;
  private final @Nullable Schema layout;
  private final boolean formatted;

  Write(
      Given given,
      Validate validate,
      @Nullable Schema layout,
      Resources resources,
      FormatChoice choice) {
    String fields = given.find(FIELDS);
    this.choice = choice;
    this.steps = resources.steps();
    this.format = given.find(FORMAT);
    this.defaultFormat = given.find(DEFAULT_FORMAT);
    this.selection = fields == null ? null : select(fields);
    this.options = choice.ofRoute(Headers.WRITE_OPTION, given.members(OF_FORMAT));
    this.validate = validate;
    this.layout = layout;
    this.formatted = given.get(FORMATTED);
    if (formatted && layout == null) {
      throw new UsageException(
              "formatted needs the option schema, which says how values are spelled")
          .about(FORMATTED.name());
    }
    if (format != null) {
      check(format, options);
    } else if (defaultFormat != null) {
      check(defaultFormat, Map.of());
    }
  }

  static Write of(Given given, Resources resources, FormatChoice choice) {
    Validate validate = Validate.of(given, resources);
    return new Write(given, validate, validate.schema(), resources, choice);
  }

  private PreparedStep select(String fields) {
    return steps.prepare("select", Map.of("fields", fields), Lookups.NONE);
  }

  private Optional<PreparedStep> selection(Message message) {
    return Optional.ofNullable(selection)
        .or(() -> Headers.text(message, Headers.FIELDS).map(this::select));
  }

  @Override
  public Flow follow(Flow before) {
    if (before.body() == Flow.Body.DOCUMENT && validate.schema() == null && selection == null) {
      if (format != null && choice.bean(format).isEmpty()) {
        MappedDocument.writerIn(choice.formats().writable(format));
      }
      return before.written();
    }
    Flow checked = before.requireRecords("write").checkedBy(validate.schema());
    return (selection == null ? checked : checked.through(selection)).written();
  }

  /** Refuses now what writing would refuse later. */
  void checkChoice(Exchange exchange) {
    Message message = exchange.getMessage();
    String name = name(message);
    check(name, choice.options(message, Headers.WRITE_OPTION, options));
    selection(message);
    Headers.text(message, Headers.SOURCE_FORMAT).ifPresent(choice::bean);
  }

  private void check(String name, Map<String, String> all) {
    if (choice.bean(name).isEmpty()) {
      Target.of(choice.formats().writable(name), all);
    }
  }

  private String name(Message message) {
    return Optional.ofNullable(format)
        .or(() -> Headers.text(message, Headers.TARGET_FORMAT))
        .or(() -> Headers.text(message, "Accept").flatMap(choice::accepted))
        .or(() -> Optional.ofNullable(defaultFormat))
        .orElseThrow(
            () ->
                new UsageException(
                    "nothing says which format to write (give to= or the header targetFormat one of: "
                        + String.join(", ", choice.formats().names())
                        + ")"));
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Workspace workspace = Workspace.of(exchange);
    try (Spool spool = new Spool(workspace.scratch())) {
      write(exchange, exchange.getMessage().getBody(), spool);
      exchange.getMessage().setBody(workspace.payload(spool.finish()));
    }
  }

  /** Writes a body, and makes the message's headers describe what was written. */
  void write(Exchange exchange, @Nullable Object given, OutputStream out) throws IOException {
    Message message = exchange.getMessage();
    Job job = Workspace.of(exchange).job(exchange);
    String name = name(message);
    String fileName =
        Headers.text(message, Exchange.FILE_NAME)
            .orElseGet(() -> Headers.text(message, Headers.RECEIPT).orElse("records"));
    Optional<BeanFormat> bean = choice.bean(name);
    Object checked;
    if (formatted && layout != null && bean.isEmpty()) {
      WritableFormat target = choice.formats().writable(name);
      checked =
          new Records(
              SchemaStages.formatted(
                  Bodies.records(given), layout, validate.references(), target, job));
    } else {
      checked = validate.schema() == null ? given : validate.checked(Bodies.records(given), job);
    }
    Object body = chosen(checked, message, job);
    long count;
    if (bean.isPresent()) {
      message.removeHeader(Exchange.CONTENT_TYPE);
      exchange.removeProperty(ExchangePropertyKey.CHARSET_NAME);
      count = bean.get().write(exchange, body, out, job);
      String renamed = Target.renamed(fileName, bean.get().extension().orElse("txt"));
      String type =
          choice
              .formats()
              .forFileName(renamed)
              .map(known -> known.declaration().mediaType())
              .orElse("text/plain");
      describe(exchange, renamed, Headers.text(message, Exchange.CONTENT_TYPE).orElse(type));
    } else {
      Target target =
          Target.of(
                  choice.formats().writable(name),
                  choice.options(message, Headers.WRITE_OPTION, options))
              .withSchema(layout);
      count = choice.converter().write(Bodies.records(body), target, out, job);
      describe(exchange, target.fileName(fileName), target.contentType());
    }
    forgetHeaders(message);
    account(exchange, count, job);
  }

  /** Says that the body now stands for so many records, and what was found out on the way. */
  static void account(Exchange exchange, long count, Job job) {
    Message message = exchange.getMessage();
    Bodies.written(exchange, count);
    message.setHeader(Headers.RECORDS, count);
    if (!job.findings().notice().isEmpty()) {
      message.setHeader(Headers.NOTICE, job.findings().notice());
    }
  }

  /** The body after the choice of fields. With none, objects stay as they are. */
  private @Nullable Object chosen(@Nullable Object checked, Message message, Job job)
      throws IOException {
    Optional<PreparedStep> fields = selection(message);
    return fields.isEmpty()
        ? checked
        : new Records(Stages.apply(fields.get(), Bodies.records(checked), job));
  }

  static void forgetHeaders(Message message) {
    message.removeHeader(Headers.FIELDS);
    Headers.removeAll(message, Headers.WRITE_OPTION);
  }

  static void describe(Exchange exchange, String fileName, String contentType) {
    exchange.getMessage().setHeader(Exchange.FILE_NAME, fileName);
    exchange.getMessage().setHeader(Exchange.CONTENT_TYPE, contentType);
    Matcher charset = CHARSET.matcher(contentType);
    exchange.setProperty(
        ExchangePropertyKey.CHARSET_NAME, charset.find() ? charset.group(1) : null);
  }
}
