package crossdock.camel.intake;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.RecordSink;
import java.io.IOException;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.spi.CamelEvent;
import org.apache.camel.support.EventNotifierSupport;

/** Counts each send to a destination on its passage, whichever of Camel's steps made it. */
final class SendCounter extends EventNotifierSupport {
  private static final String RECORDS_SENT = "CrossdockRecordsSent";

  @Override
  public boolean isEnabled(CamelEvent event) {
    return event instanceof CamelEvent.ExchangeSendingEvent
        || event instanceof CamelEvent.ExchangeSentEvent;
  }

  @Override
  public void notify(CamelEvent event) throws IOException {
    if (event instanceof CamelEvent.ExchangeSentEvent sent) {
      InputContext.of(sent.getExchange()).ifPresent(passage -> watch(sent, passage));
    }
    if (event instanceof CamelEvent.ExchangeSentEvent sent
        && sent.getEndpoint() instanceof RecordSink) {
      countTaken(sent.getExchange(), sent.getEndpoint());
    } else if (event instanceof CamelEvent.ExchangeSendingEvent sending
        && isDestination(sending.getEndpoint())) {
      // Counted before the send, since the receiver's answer takes the body's place.
      Exchange exchange = sending.getExchange();
      exchange.removeProperty(RECORDS_SENT);
      exchange.setProperty(RECORDS_SENT, Bodies.count(exchange));
    } else if (event instanceof CamelEvent.ExchangeSentEvent sent
        && isDestination(sent.getEndpoint())) {
      InputContext.of(sent.getExchange()).ifPresent(passage -> count(sent, passage));
    }
  }

  private static void countTaken(Exchange exchange, Endpoint sink) throws IOException {
    Optional<InputContext> passage = InputContext.of(exchange);
    if (passage.isPresent() && exchange.getException() == null) {
      String destination = Failures.endpointName(sink.getEndpointUri());
      passage.get().delivered(exchange, destination, Bodies.count(exchange));
    }
  }

  /**
   * A full disk or a queue that cannot be reached must not pass for a failure that the route has
   * handled.
   */
  private static void watch(CamelEvent.ExchangeSentEvent sent, InputContext passage) {
    Exception fault = sent.getExchange().getException();
    if (fault == null) {
      if (isRedelivered(sent.getExchange())) {
        passage.noteOwnFault(null);
      }
    } else if (Failures.unavailable(fault).isPresent()
        || sent.getEndpoint().getEndpointUri().startsWith("durable:")) {
      passage.noteOwnFault(fault);
    }
  }

  private static boolean isRedelivered(Exchange exchange) {
    return exchange.getMessage().getHeader(Exchange.REDELIVERY_COUNTER) instanceof Integer tries
        && tries > 0;
  }

  private static void count(CamelEvent.ExchangeSentEvent sent, InputContext passage) {
    Exchange exchange = sent.getExchange();
    String destination = Failures.endpointName(sent.getEndpoint().getEndpointUri());
    long records = exchange.getProperty(RECORDS_SENT) instanceof Long counted ? counted : -1;
    if (isRedelivered(exchange)) {
      passage.retried(destination, records);
    }
    if (exchange.getException() == null) {
      passage.delivered(exchange, destination, records);
    } else {
      passage.refused(exchange, destination, records);
    }
  }

  private static boolean isDestination(Endpoint endpoint) {
    String uri = endpoint.getEndpointUri();
    String scheme = uri.substring(0, Math.max(0, uri.indexOf(':')));
    // durable: counts for itself.
    return !InProcess.SCHEMES.contains(scheme) && !scheme.equals("durable");
  }
}
