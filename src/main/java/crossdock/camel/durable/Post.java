package crossdock.camel.durable;

import crossdock.camel.intake.Envelopes;
import crossdock.camel.intake.Passage;
import crossdock.camel.queue.MessageBytes;
import crossdock.camel.queue.Queues;
import crossdock.convert.Explanation;
import crossdock.delivery.Envelope;
import crossdock.delivery.Ids;
import crossdock.delivery.Parcel;
import crossdock.delivery.Parcels;
import crossdock.delivery.UnavailableException;
import jakarta.jms.JMSException;
import java.io.IOException;
import org.apache.camel.Exchange;

/** The sending end of one durable destination's queue. */
record Post(String queue, Destination destination, Queues queues, Parcels parcels) {
  /**
   * The queue's name on the broker. Exclusive, so that of several instances one delivers, in order.
   */
  String address() {
    return "durable." + queue + "?exclusive=true";
  }

  /** Returns once the broker has stored the exchange's message. */
  void handOver(Exchange exchange) throws IOException {
    Passage passage = Passage.of(exchange).orElseThrow();
    Passage.Identity input = passage.identity();
    Envelope envelope = Envelopes.pack(exchange, Passage.senderHeaders(exchange));
    String id =
        input.receipt()
            + "-"
            + passage.sendKey(
                exchange, Destination.SCHEME + queue, () -> Ids.sha256(envelope.content()));
    Parcel parcel =
        new Parcel(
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
    passage.queued(exchange, destination.label(), queue, envelope.label().records());
  }
}
