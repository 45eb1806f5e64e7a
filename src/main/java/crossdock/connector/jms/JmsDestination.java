package crossdock.connector.jms;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.queue.MessageBytes;
import crossdock.camel.queue.Queues;
import crossdock.connector.Destination;
import crossdock.connector.OutboundMessage;
import java.time.Duration;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Producer;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.component.jms.JmsConstants;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.support.service.ServiceHelper;

/**
 * Sends with Camel's producer. Each message has a key by which the broker drops a recent repeat.
 */
record JmsDestination(JmsEndpoint endpoint, Producer producer, Queues queues)
    implements Destination {
  static final String DUPLICATE_ID = "_AMQ_DUPL_ID";

  @Override
  public String name(Exchange exchange) {
    return "jms:" + endpoint.getDestinationName();
  }

  @Override
  public Deduplication deduplication(OutboundMessage message) {
    return Deduplication.JOURNALED_IN_BATCHES;
  }

  /** It goes as a map message. */
  @Override
  public boolean takesRecord() {
    return true;
  }

  @Override
  public void send(OutboundMessage message) throws Exception {
    Exchange exchange = message.exchange();
    Message request = exchange.getMessage();
    Optional<String> key = message.key();
    key.ifPresent(known -> request.setHeader(DUPLICATE_ID, known));
    try {
      queues.withDeadline(
          timeForReply(exchange), MessageBytes.sizeOf(exchange), () -> produce(exchange));
    } finally {
      key.ifPresent(known -> request.removeHeader(DUPLICATE_ID));
    }
  }

  private Duration timeForReply(Exchange exchange) {
    if (!exchange.getPattern().isOutCapable()) {
      return Duration.ZERO;
    }
    long millis =
        requireNonNullElse(
            exchange.getMessage().getHeader(JmsConstants.JMS_REQUEST_TIMEOUT, Long.class),
            endpoint.getRequestTimeout());
    // Camel takes a time-out of zero for none.
    return millis > 0 ? Duration.ofMillis(millis) : Duration.ofDays(365);
  }

  /** Camel's producer leaves a failure on the exchange, where the deadline would not see it. */
  private void produce(Exchange exchange) {
    try {
      producer.process(exchange);
    } catch (Exception e) {
      exchange.setException(e);
    }
    Exception failure = exchange.getException();
    if (failure != null) {
      exchange.setException(null);
      throw RuntimeCamelException.wrapRuntimeException(failure);
    }
  }

  @Override
  public void start() {
    ServiceHelper.startService(producer);
  }

  @Override
  public void stop() {
    ServiceHelper.stopService(producer);
  }
}
