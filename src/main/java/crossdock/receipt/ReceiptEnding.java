package crossdock.receipt;

import crossdock.store.Store;

/** The end of a receipt, ready to be stored by itself or together with the next claim. */
public final class ReceiptEnding {
  private final Store.Work<?> work;

  ReceiptEnding(Store.Work<?> work) {
    this.work = work;
  }

  /** This ending, with more work for the same transaction. */
  public ReceiptEnding and(Store.Work<?> more) {
    return new ReceiptEnding(
        transaction -> {
          work.run(transaction);
          return more.run(transaction);
        });
  }

  Store.Work<?> work() {
    return work;
  }
}
