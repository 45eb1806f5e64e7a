package crossdock.camel.records;

import crossdock.camel.body.Headers;
import crossdock.camel.body.UriOptions;
import crossdock.convert.Converter;
import crossdock.record.UsageException;
import java.util.List;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.ProcessorEndpoint;

/**
 * {@code records:OPERATION}. It uses the registry's {@link Converter}, or else one with the
 * installed formats. Whatever can be wrong with a URI is found when its route starts.
 */
public final class RecordsComponent extends DefaultComponent {
  private static final List<String> OPERATIONS = List.of("read", "write", "convert", "expect");

  @Override
  protected Endpoint createEndpoint(String uri, String operation, Map<String, Object> parameters) {
    UriOptions options = new UriOptions("records:" + operation, parameters);
    Processor processor = processor(operation, options, FormatChoice.in(getCamelContext()));
    options.refuseTheRest();
    return new ProcessorEndpoint(uri, this, processor);
  }

  private static Processor processor(String operation, UriOptions options, FormatChoice formats) {
    return switch (operation) {
      case "read" ->
          new Read(
              formats,
              options.take("format"),
              options.take("defaultFormat"),
              options.takeAll(Headers.READ_OPTION));
      case "write" -> write(options, formats);
      case "expect" -> write(options, formats)::checkChoice;
      case "convert" -> {
        Read read =
            new Read(formats, options.take("from"), null, options.takeAll(Headers.READ_OPTION));
        Write write = write(options, formats);
        yield exchange -> {
          write.checkChoice(exchange);
          read.process(exchange);
          write.process(exchange);
        };
      }
      default -> throw UsageException.unknown("records operation", operation, OPERATIONS);
    };
  }

  private static Write write(UriOptions options, FormatChoice formats) {
    return new Write(
        formats,
        options.take("format"),
        options.take("defaultFormat"),
        options.takeAll(Headers.WRITE_OPTION));
  }
}
