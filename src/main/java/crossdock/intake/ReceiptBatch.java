package crossdock.intake;

import crossdock.receipt.Claim;
import crossdock.receipt.Claims;
import crossdock.receipt.Origin;
import crossdock.receipt.ReceiptEnding;
import org.jspecify.annotations.Nullable;

/**
 * Inputs that one thread takes one straight after another. The receipt of one that is done is
 * stored in the same commit as the claim of the next, which halves their syncs. So their source
 * must not acknowledge any of them until {@link #flush} has returned.
 */
public final class ReceiptBatch implements AutoCloseable {
  private final Stores stores;
  private @Nullable Unstored last;

  private record Unstored(String receipt, ReceiptEnding ending, Runnable onceStored) {}

  ReceiptBatch(Stores stores) {
    this.stores = stores;
  }

  Claims.Answer claim(Origin origin, @Nullable Claim claim) {
    Unstored previous = last;
    Claims.Answer answer =
        stores.claims().takeAfter(previous == null ? null : previous.ending(), origin, claim);
    if (previous != null) {
      stored(previous);
    }
    return answer;
  }

  /** Keeps a receipt in flight until its end is stored. */
  void add(String receipt, ReceiptEnding ending, Runnable onceStored) {
    last = new Unstored(receipt, ending, onceStored);
  }

  boolean holds(String receipt) {
    return last != null && last.receipt().equals(receipt);
  }

  /** Stores the last receipt, or throws. */
  public void flush() {
    Unstored previous = last;
    if (previous != null) {
      stores.receipts().end(previous.ending());
      stored(previous);
    }
  }

  private void stored(Unstored previous) {
    close();
    previous.onceStored().run();
  }

  /**
   * Ends the work on the last input. If its receipt is not stored, it runs again when redelivered.
   */
  @Override
  public void close() {
    if (last != null) {
      stores.claims().endWork(last.receipt());
      last = null;
    }
  }
}
