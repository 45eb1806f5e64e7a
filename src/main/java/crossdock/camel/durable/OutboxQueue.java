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
record OutboxQueue(String queue, DurableUri destination, Queues queues, Outbox outbox) {
  /**
   * The queue's name on the broker. Exclusive, so that of several instances one delivers, in order.
   */
  String address() {
    return Queues.DURABLE_PREFIX + queue + "?exclusive=true";
  }

  /** Returns once the broker has stored the exchange's message. */
  void enqueue(Exchange exchange) throws IOException {
    InputContext inputContext = InputContext.of(exchange).orElseThrow();
    InputRun input = inputContext.run();
    StoredMessage stored = StoredMessages.pack(exchange, HeaderPolicy.foreign(exchange));
    String id =
        input.receipt()
            + "-"
            + inputContext.sendKey(
                exchange, DurableUri.SCHEME + queue, () -> Ids.sha256(stored.content()));
    OutboxMessage outboxMessage =
        new OutboxMessage(
            id,
            input.receipt(),
            input.route(),
            input.name(),
            System.currentTimeMillis(),
            stored.metadata());
    inputContext.requireUnchanged();
    if (!outbox.isKnown(id)) {
      try {
        queues.send(
            address(),
            stored.content().size(),
            session -> MessageBytes.message(outboxMessage.around(stored.content()), session));
      } catch (JMSException e) {
        throw new UnavailableException(
            "the broker did not take the message: " + Explanation.of(e), e);
      }
      outbox.queued(outboxMessage, queue);
    }
    inputContext
        .destinations()
        .queued(exchange, destination.label(), queue, stored.metadata().records());
  }
}
