package crossdock.camel.intake;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import crossdock.camel.body.InputContext;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.Disposition;
import crossdock.intake.InboundMessage;
import crossdock.intake.Intake;
import java.io.IOException;
import java.util.List;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Processor;

/**
 * The source of every input that no connector offers: one from a timer or any stock consumer, or an
 * exchange that has outlived its input. It cannot know an input again, so each is a new one.
 */
public final class StockSource {
  private final Intake intake;

  public StockSource(Intake intake) {
    this.intake = intake;
  }

  public Intake intake() {
    return intake;
  }

  /** Runs {@code work} within the exchange's input, or as a new input if it has none. */
  public void within(Exchange exchange, Processor work) throws Exception {
    if (InputContext.of(exchange).isPresent()) {
      work.process(exchange);
    } else {
      offer(exchange, requireNonNullElse(exchange.getFromRouteId(), ""), work, SourceCallback.NONE);
    }
  }

  Disposition offer(Exchange exchange, String route, Processor work, SourceCallback callback) {
    String name = Headers.text(exchange.getMessage(), Exchange.FILE_NAME).orElse("message");
    return new RouteSource(route, () -> exchange, work, intake)
        .offer(exchange, name, () -> describe(exchange, name), callback);
  }

  private static InboundMessage describe(Exchange exchange, String name) throws IOException {
    Endpoint from = exchange.getFromEndpoint();
    List<String> fromSender =
        exchange.getProperty(ExchangePropertyKey.CORRELATION_ID) != null
            ? HeaderPolicy.foreign(exchange)
            : List.copyOf(exchange.getMessage().getHeaders().keySet());
    StoredMessage content = StoredMessages.pack(exchange, fromSender);
    InboundMessage message =
        new InboundMessage(from == null ? "" : EndpointNames.of(from), name, content);
    // A timer's tick has nothing to keep, and the next one is its replay.
    return content.metadata().body() == MessageMetadata.Body.NONE
        ? message.keptBySender()
        : message;
  }
}
