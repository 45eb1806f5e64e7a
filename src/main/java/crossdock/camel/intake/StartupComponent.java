package crossdock.camel.intake;

import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.intake.Failure;
import crossdock.intake.InboundMessage;
import crossdock.record.UsageException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.Route;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.util.URISupport;

/**
 * {@code startup:NAME}, the source of a route that runs once when the service starts. Its options
 * are {@code after}, the names of start-up tasks that come first, and {@code required}.
 */
public final class StartupComponent extends DefaultComponent {
  /** What a {@code startup:} URI says. */
  public record Once(String name, List<String> after, boolean required) {
    public static final String SCHEME = "startup:";
    private static final List<String> OPTIONS = List.of("after", "required");

    /** Throws a {@link UsageException} for a mistake. */
    public static Once parse(String uri) {
      try {
        Map<String, Object> parameters = URISupport.parseQuery(URISupport.extractQuery(uri));
        for (String name : parameters.keySet()) {
          if (!OPTIONS.contains(name)) {
            throw UsageException.unknown("startup option", name, OPTIONS);
          }
        }
        String after = parameters.getOrDefault("after", "").toString();
        String required = parameters.getOrDefault("required", "true").toString();
        if (!required.matches("true|false")) {
          throw UsageException.unknown("value of required", required, List.of("true", "false"));
        }
        return new Once(
            URISupport.stripQuery(uri).replaceFirst("^startup:(//)?", ""),
            Stream.of(after.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList(),
            Boolean.parseBoolean(required));
      } catch (URISyntaxException e) {
        throw new UsageException("this is not a valid URI: " + e.getReason());
      }
    }
  }

  @Override
  protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
    Once.parse(uri);
    parameters.clear();
    return new DefaultEndpoint(uri, this) {
      @Override
      public Producer createProducer() {
        throw new UsageException("startup: can only start a route");
      }

      @Override
      public Consumer createConsumer(Processor steps) {
        return new DefaultConsumer(this, steps);
      }
    };
  }

  /**
   * Runs such a route, which has been started, with a receipt for the run.
   *
   * @throws IOException if it failed in a way that may pass
   */
  public static void run(Route route) throws IOException {
    StoredMessage empty =
        new StoredMessage(
            new MessageMetadata(MessageMetadata.Body.NONE, Map.of(), List.of(), -1),
            ByteSource.of(new byte[0]));
    InboundMessage message =
        new InboundMessage(EndpointNames.of(route.getEndpoint()), "start-up", empty).keptBySender();
    Failure failure = RouteSource.of(route.getProcessor()).orElseThrow().offer(message).failure();
    if (failure != null && failure.kind().isPermanent()) {
      throw new UsageException(failure.reason());
    } else if (failure != null) {
      throw new IOException(failure.reason());
    }
  }
}
