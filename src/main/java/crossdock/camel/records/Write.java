package crossdock.camel.records;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.convert.Target;
import crossdock.format.Spool;
import crossdock.record.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/**
 * {@code records:write}: turns records, maps or objects into bytes, all of them before the next
 * step.
 */
final class Write implements Processor {
  private static final Pattern CHARSET = Pattern.compile("charset=([^;\\s]+)");

  private final FormatChoice choice;
  private final @Nullable String format;
  private final @Nullable String defaultFormat;
  private final Map<String, String> options;

  Write(
      FormatChoice choice,
      @Nullable String format,
      @Nullable String defaultFormat,
      Map<String, String> options) {
    this.choice = choice;
    this.format = format;
    this.defaultFormat = defaultFormat;
    this.options = options;
    if (format != null) {
      check(format, options);
    } else if (defaultFormat != null) {
      check(defaultFormat, Map.of());
    }
  }

  /** Refuses now what writing would refuse later. */
  void checkChoice(Exchange exchange) {
    Message message = exchange.getMessage();
    String name = name(message);
    check(name, FormatChoice.options(message, Headers.WRITE_OPTION, options));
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
  void write(Exchange exchange, @Nullable Object body, OutputStream out) throws IOException {
    Message message = exchange.getMessage();
    Job job = Workspace.of(exchange).job(exchange);
    String name = name(message);
    String fileName =
        Headers.text(message, Exchange.FILE_NAME)
            .orElseGet(() -> Headers.text(message, Headers.RECEIPT).orElse("records"));
    Optional<BeanFormat> bean = choice.bean(name);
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
              FormatChoice.options(message, Headers.WRITE_OPTION, options));
      count = choice.converter().write(Bodies.records(body), target, out, job);
      describe(exchange, target.fileName(fileName), target.contentType());
    }
    Bodies.written(exchange, count);
    message.setHeader(Headers.RECORDS, count);
    message.removeHeaders(Headers.WRITE_OPTION + "*");
    if (!job.findings().notice().isEmpty()) {
      message.setHeader(Headers.NOTICE, job.findings().notice());
    }
  }

  private static void describe(Exchange exchange, String fileName, String contentType) {
    exchange.getMessage().setHeader(Exchange.FILE_NAME, fileName);
    exchange.getMessage().setHeader(Exchange.CONTENT_TYPE, contentType);
    Matcher charset = CHARSET.matcher(contentType);
    exchange.setProperty(
        ExchangePropertyKey.CHARSET_NAME, charset.find() ? charset.group(1) : null);
  }
}
