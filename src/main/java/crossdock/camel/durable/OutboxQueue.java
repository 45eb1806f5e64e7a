package crossdock.camel.durable;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.InputContext;
import crossdock.camel.intake.StoredMessages;
import crossdock.camel.queue.MessageBytes;
import crossdock.camel.queue.Queues;
import crossdock.convert.Explanation;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.InputRun;
import crossdock.outbox.Outbox;
import crossdock.outbox.OutboxMessage;
import crossdock.store.Ids;
import crossdock.store.UnavailableException;
import jakarta.jms.JMSException;
import java.io.IOException;
import org.apache.camel.Exchange;

/** The sending end of one durable destination's queue. */
record OutboxQueue(String queue, DurableUri destination, Queues queues, Outbox parcels) {
  /**
   * The queue's name on the broker. Exclusive, so that of several instances one delivers, in order.
   */
  String address() {
    return "durable." + queue + "?exclusive=true";
  }

  /** Returns once the broker has stored the exchange's message. */
  void enqueue(Exchange exchange) throws IOException {
    InputContext passage = InputContext.of(exchange).orElseThrow();
    InputRun input = passage.run();
    StoredMessage envelope = StoredMessages.pack(exchange, HeaderPolicy.foreign(exchange));
    String id =
        input.receipt()
            + "-"
            + passage.sendKey(
                exchange, DurableUri.SCHEME + queue, () -> Ids.sha256(envelope.content()));
    OutboxMessage parcel =
        new OutboxMessage(
            id,
            input.receipt(),
            input.route(),
            input.name(),
            System.currentTimeMillis(),
            envelope.label());
    passage.requireUnchanged();
    if (!parcels.isKnown(id)) {
      try {
        queues.send(
            address(), session -> MessageBytes.message(parcel.around(envelope.content()), session));
      } catch (JMSException e) {
        throw new UnavailableException(
            "the broker did not take the message: " + Explanation.of(e), e);
      }
      parcels.queued(parcel, queue);
    }
    passage.destinations().queued(exchange, destination.label(), queue, envelope.label().records());
  }
}
