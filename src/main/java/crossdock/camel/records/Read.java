package crossdock.camel.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.Input;
import crossdock.format.ReadableFormat;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/** {@code records:read}: turns a body of bytes into {@link Records}. */
final class Read implements Processor {
  private final FormatChoice choice;
  private final @Nullable String format;
  private final @Nullable ReadableFormat defaultFormat;
  private final Map<String, String> options;

  Read(
      FormatChoice choice,
      @Nullable String format,
      @Nullable String defaultFormat,
      Map<String, String> options) {
    this.choice = choice;
    this.format = format;
    this.defaultFormat = defaultFormat == null ? null : choice.formats().readable(defaultFormat);
    this.options = options;
    if (format != null && choice.bean(format).isEmpty()) {
      request(format, options);
    }
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    exchange.getMessage().setBody(read(exchange));
  }

  /**
   * The body's records. The headers that described its bytes are removed, so no later step takes
   * them up.
   */
  Object read(Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    if (Bodies.holdsRecords(message.getBody())) {
      return new Records(Bodies.records(message.getBody()));
    }
    String name =
        format != null ? format : Headers.text(message, Headers.SOURCE_FORMAT).orElse(null);
    Map<String, String> all = FormatChoice.options(message, Headers.READ_OPTION, options);
    Job job = Workspace.of(exchange).job(exchange);
    Input input =
        new Input(
            Headers.text(message, Exchange.FILE_NAME).orElse(job.inputName()),
            contentType(exchange),
            Bodies.bytes(exchange));
    message.removeHeader(Headers.SOURCE_FORMAT);
    message.removeHeaders(Headers.READ_OPTION + "*");
    Optional<BeanFormat> bean = name == null ? Optional.empty() : choice.bean(name);
    if (bean.isPresent()) {
      return bean.get().read(exchange, input.bytes(), job);
    }
    return new Records(choice.converter().read(input, request(name, all), job).records());
  }

  private ReadRequest request(@Nullable String name, Map<String, String> all) {
    return new ReadRequest(
        name == null ? null : choice.formats().readable(name), defaultFormat, all);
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
