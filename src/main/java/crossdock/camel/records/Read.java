package crossdock.camel.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Stages;
import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.record.RecordSource;
import crossdock.schema.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** {@code records:read}: turns a body of bytes into {@link Records}. */
final class Read implements Action {
  private static final Option<String> FORMAT =
      Option.text("format", "The format. If not given, the header sourceFormat or the content.");
  private static final Option<String> DEFAULT_FORMAT =
      Option.text("defaultFormat", "The format to take if the input does not tell.");
  private static final Option<String> FILE =
      Option.text("file", "A file to read in place of the body, which stays where it is.");
  private static final Option<String> OF_FORMAT =
      Given.family(Headers.READ_OPTION, "A read option of the format.");

  /** Those that {@code records:convert} has too. */
  static final List<Option<?>> SHARED_OPTIONS =
      Stream.concat(Stream.of(OF_FORMAT, Validate.SCHEMA), RejectReturn.OPTIONS.stream()).toList();

  static final List<Option<?>> OPTIONS =
      Stream.concat(
              Stream.of(FORMAT, DEFAULT_FORMAT, FILE, Instances.CLASSES), SHARED_OPTIONS.stream())
          .toList();

  private final FormatChoice choice;
  private final @Nullable String format;
  private final @Nullable ReadableFormat defaultFormat;
  private final @Nullable Path file;
  private final Map<String, String> options;
  private final Validate validate;
  private final @Nullable Instances instances;
  private final @Nullable RejectReturn rejects;

  Read(
      Given given,
      @Nullable String format,
      @Nullable String defaultFormat,
      Resources resources,
      FormatChoice choice) {
    String fileName = given.find(FILE);
    this.choice = choice;
    this.format = format;
    this.defaultFormat = defaultFormat == null ? null : choice.formats().readable(defaultFormat);
    this.file = fileName == null ? null : resources.routes().resolve(fileName);
    this.options = choice.ofRoute(Headers.READ_OPTION, given.members(OF_FORMAT));
    this.validate = Validate.of(given, resources);
    this.instances = Instances.of(given, choice.context());
    this.rejects = RejectReturn.of(given, choice.converter(), choice.context());
    if (format != null && choice.bean(format).isEmpty()) {
      request(format, options);
    }
  }

  static Read of(Given given, Resources resources, FormatChoice choice) {
    return new Read(given, given.find(FORMAT), given.find(DEFAULT_FORMAT), resources, choice);
  }

  @Nullable Schema schema() {
    return validate.schema();
  }

  @Override
  public Flow follow(Flow before) {
    boolean keepsRecords = file == null && before.body() == Flow.Body.RECORDS;
    Flow after = (keepsRecords ? before : before.making("read")).checkedBy(schema());
    return instances == null ? after : after.making(Instances.CLASSES.name());
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Object body = read(exchange);
    exchange.getMessage().setBody(instances == null ? body : instances.from(body, exchange));
  }

  /**
   * The body's records. The headers that described its bytes are removed, so no later step takes
   * them up.
   */
  Object read(Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    Job job = Workspace.of(exchange).job(exchange);
    if (rejects != null) {
      rejects.allow(exchange);
    }
    if (file != null) {
      job.rename(file.getFileName().toString());
      return read(exchange, new Input(job.inputName(), "", ByteSource.of(file)), format, options);
    }
    if (message.getBody() == null && message.getHeader(Headers.TOMBSTONE) != null) {
      return adopted(List.of(), job);
    }
    if (Bodies.holdsRecords(message.getBody())) {
      return adopted(message.getBody(), job);
    }
    Headers.text(message, Headers.ENTRY).ifPresent(job::rename);
    String name =
        format != null ? format : Headers.text(message, Headers.SOURCE_FORMAT).orElse(null);
    Map<String, String> all = choice.options(message, Headers.READ_OPTION, options);
    Input input =
        new Input(
            Headers.text(message, Exchange.FILE_NAME).orElse(job.inputName()),
            contentType(exchange),
            Bodies.bytes(exchange));
    forgetHeaders(message);
    return read(exchange, input, name, all);
  }

  private Object read(
      Exchange exchange, Input input, @Nullable String name, Map<String, String> all)
      throws IOException {
    Job job = Workspace.of(exchange).job(exchange);
    Optional<BeanFormat> bean = name == null ? Optional.empty() : choice.bean(name);
    if (bean.isEmpty()) {
      return new Records(choice.converter().read(input, request(name, all), job).records());
    }
    Object objects = bean.get().read(exchange, input.bytes(), job);
    return schema() == null && rejects == null ? objects : adopted(objects, job);
  }

  private Records adopted(@Nullable Object body, Job job) throws IOException {
    RecordSource records = Bodies.records(body);
    return validate.checked(
        rejects == null ? records : Stages.adopt(job.trail().add("take", ""), records, job), job);
  }

  static void forgetHeaders(Message message) {
    message.removeHeader(Headers.SOURCE_FORMAT);
    Headers.removeAll(message, Headers.READ_OPTION);
  }

  private ReadRequest request(@Nullable String name, Map<String, String> all) {
    return new ReadRequest(
        name == null ? null : choice.formats().readable(name),
        defaultFormat,
        all,
        schema(),
        validate.references());
  }

  /**
   * The {@code Content-Type}, with the charset that the body's bytes are really in, where Camel
   * knows it.
   */
  private static String contentType(Exchange exchange) {
    Message message = exchange.getMessage();
    String type = Headers.text(message, Exchange.CONTENT_TYPE).orElse("");
    Object charset =
        message.getBody() instanceof CharSequence
            ? UTF_8.name()
            : exchange.getProperty(ExchangePropertyKey.CHARSET_NAME);
    return charset == null ? type : type.split(";", 2)[0] + "; charset=" + charset;
  }
}
