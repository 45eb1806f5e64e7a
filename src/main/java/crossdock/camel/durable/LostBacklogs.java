package crossdock.camel.durable;

import crossdock.camel.queue.Queues;
import crossdock.outbox.Outbox;
import crossdock.record.Messages;
import jakarta.jms.JMSException;
import java.time.Instant;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fails the receipts of outbox messages that the store has as pending but the broker no longer has,
 * as when its folder is deleted or its queue is purged. One that turns up after all is delivered.
 */
public final class LostBacklogs {
  private static final Logger LOG = LoggerFactory.getLogger(LostBacklogs.class);
  private static final int BATCH = 500;

  private final Outbox outbox;
  private final Queues queues;
  private final String owner;

  /**
   * Watches a broker's durable queues.
   *
   * @param owner the one instance that uses the broker; empty if all share it
   */
  public LostBacklogs(Outbox outbox, Queues queues, String owner) {
    this.outbox = outbox;
    this.queues = queues;
    this.owner = owner;
  }

  /**
   * A message is on the broker from before its row is added until after that is settled. So a row
   * that is pending both before and after its queue was seen empty has no message.
   */
  public void detect() throws JMSException {
    for (String queue : outbox.queueNames()) {
      String reason =
          "the message is no longer on the broker's queue "
              + Queues.DURABLE_PREFIX
              + queue
              + " (restore the broker's files, or send the input again)";
      long lost = 0;
      for (List<Outbox.Pending> pending = outbox.pending(queue, owner, BATCH);
          !pending.isEmpty() && queues.depth(Queues.DURABLE_PREFIX + queue).orElse(0) == 0;
          pending = outbox.pending(queue, owner, BATCH)) {
        lost += outbox.markLost(pending, reason, Instant.now());
      }
      if (lost > 0) {
        LOG.error(
            "The broker has lost {} of the queue {}, whose receipts are now failed (restore the"
                + " broker's files, or send the inputs again)",
            Messages.count(lost, "message"),
            Queues.DURABLE_PREFIX + queue);
      }
    }
  }
}
