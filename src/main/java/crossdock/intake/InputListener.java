package crossdock.intake;

import crossdock.outbox.OutboxMessage;
import crossdock.receipt.Origin;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptState;

/**
 * Hears what became of inputs and outbox messages, on the thread that ran them. It must be quick.
 */
public interface InputListener {
  InputListener NONE = new InputListener() {};

  /** An input's route has ended as {@code DONE}, {@code FAILED} or {@code INTERRUPTED}. */
  default void ended(Origin origin, ReceiptState outcome, ReceiptCounts counts, long nanos) {}

  /**
   * A try at delivering an outbox message has left it {@code DONE}, {@code FAILED} or {@code
   * PENDING}.
   *
   * @param counts that of any route behind the destination
   */
  default void attempted(
      OutboxMessage outboxMessage, String queue, ReceiptState outcome, ReceiptCounts counts) {}
}
