package crossdock.camel.intake;

import crossdock.intake.Stores;
import crossdock.receipt.Claims;
import crossdock.receipt.ReceiptEnding;
import org.jspecify.annotations.Nullable;

/**
 * Inputs that one thread takes one straight after another. The receipt of one that is done is
 * stored in the same commit as the claim of the next, which halves their syncs. So their source
 * must not be told of any of them until {@link #settle} has returned.
 */
public final class ReceiptBatch implements AutoCloseable {
  private final Stores ledger;
  private @Nullable Unstored last;

  private record Unstored(String receipt, ReceiptEnding closing, Runnable onceStored) {}

  ReceiptBatch(Stores ledger) {
    this.ledger = ledger;
  }

  Claims.Answer claim(InboundMessage arrival) {
    Unstored previous = last;
    if (previous == null) {
      return ledger.claims().take(arrival.origin(), arrival.claim());
    }
    Claims.Answer answer =
        ledger.claims().takeAfter(previous.closing(), arrival.origin(), arrival.claim());
    stored(previous);
    return answer;
  }

  /** Keeps a receipt in hand until its end is stored. */
  void keep(String receipt, ReceiptEnding closing, Runnable onceStored) {
    last = new Unstored(receipt, closing, onceStored);
  }

  boolean keeps(String receipt) {
    return last != null && last.receipt().equals(receipt);
  }

  /** Stores the last receipt, or throws. */
  public void settle() {
    Unstored previous = last;
    if (previous != null) {
      ledger.receipts().end(previous.closing());
      stored(previous);
    }
  }

  private void stored(Unstored previous) {
    close();
    previous.onceStored().run();
  }

  /** Lets go of the last input. If its receipt is not stored, it runs again when it comes again. */
  @Override
  public void close() {
    if (last != null) {
      ledger.claims().letGo(last.receipt());
      last = null;
    }
  }
}
