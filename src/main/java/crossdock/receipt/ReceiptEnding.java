package crossdock.receipt;

import crossdock.store.Store;

/** The end of a receipt, ready to be stored by itself or together with the next claim. */
public final class ReceiptEnding {
  private final Store.Work<?> work;

  ReceiptEnding(Store.Work<?> work) {
    this.work = work;
  }

  Store.Work<?> work() {
    return work;
  }
}
