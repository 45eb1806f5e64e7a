package crossdock.connector.jms;

import crossdock.connector.Destination;
import crossdock.connector.OutboundMessage;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Producer;
import org.apache.camel.support.service.ServiceHelper;

/**
 * Sends with Camel's producer. Each message has a key by which the broker drops a recent repeat.
 */
record JmsDestination(String queue, Producer producer) implements Destination {
  static final String DUPLICATE_ID = "_AMQ_DUPL_ID";

  @Override
  public String name(Exchange exchange) {
    return "jms:" + queue;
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
      producer.process(exchange);
    } finally {
      key.ifPresent(known -> request.removeHeader(DUPLICATE_ID));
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
