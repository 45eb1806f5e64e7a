package crossdock.delivery;

/** The end of a receipt, ready to be stored by itself or together with the next claim. */
public final class Closing {
  private final Store.Work<?> work;

  Closing(Store.Work<?> work) {
    this.work = work;
  }

  Store.Work<?> work() {
    return work;
  }
}
