package crossdock.camel.intake;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Headers;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.receipt.Origin;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Message;
import org.apache.camel.Processor;

/**
 * The door of every input that has no other: one from a timer or any stock consumer, or an exchange
 * that has outlived the input it came of. It cannot know an input again, so each is a new one.
 */
public final class StockSource {
  /** Their exchanges have a caller inside this process, who must hear of a failure. */
  private static final Set<String> CALLED = Set.of("direct", "seda");

  private final Intake intake;

  public StockSource(Intake intake) {
    this.intake = intake;
  }

  /** Runs {@code work} within the exchange's passage, or in a new one if it has none. */
  public void within(Exchange exchange, Processor work) throws Exception {
    if (InputContext.of(exchange).isPresent()) {
      work.process(exchange);
    } else {
      admit(exchange, requireNonNullElse(exchange.getFromRouteId(), ""), work);
    }
  }

  /**
   * Takes an exchange from a route's stock consumer. One that is now a dead letter is done with.
   */
  void enter(Exchange exchange, String route, String scheme, Processor steps) throws IOException {
    if (SingleFirePolicy.isTakenElsewhere(exchange, route, intake.ledger().schedules())) {
      return;
    }
    if (admit(exchange, route, steps).outcome() == Disposition.Outcome.FAILED
        && !CALLED.contains(scheme)) {
      exchange.setException(null);
    }
  }

  private Disposition admit(Exchange exchange, String route, Processor work) throws IOException {
    Message message = exchange.getMessage();
    Endpoint from = exchange.getFromEndpoint();
    String source = from == null ? "" : Failures.endpointName(from.getEndpointUri());
    String name = Headers.text(message, Exchange.FILE_NAME).orElse("message");
    intake.newWorkspace(exchange, name).closeAfter(exchange);
    List<String> fromSender =
        exchange.getProperty(ExchangePropertyKey.CORRELATION_ID) != null
            ? InputContext.senderHeaders(exchange)
            : List.copyOf(message.getHeaders().keySet());
    StoredMessage original = StoredMessages.pack(exchange, fromSender);
    Origin origin = new Origin(route, source, name, original.content().size(), "", null);
    // A timer's tick has nothing to keep, and the next one is its replay.
    InboundMessage.OnFailure onFailure =
        original.label().body() == MessageMetadata.Body.NONE
            ? InboundMessage.OnFailure.SENDER
            : InboundMessage.OnFailure.DEAD_LETTER;
    Disposition verdict =
        intake.admit(
            exchange, new InboundMessage(origin, null, original, onFailure, () -> true), work);
    if (!verdict.isFinal()) {
      exchange.setException(new UnavailableException(verdict.reason(), verdict.fault()));
    }
    return verdict;
  }
}
