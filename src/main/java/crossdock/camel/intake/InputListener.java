package crossdock.camel.intake;

import crossdock.delivery.Account;
import crossdock.delivery.Origin;
import crossdock.delivery.Parcel;
import crossdock.delivery.State;

/** Hears what became of inputs and parcels, on the thread that ran them. It must be quick. */
public interface InputListener {
  InputListener NONE = new InputListener() {};

  /** An input's route has ended as {@code DONE}, {@code FAILED} or {@code INTERRUPTED}. */
  default void ended(Origin origin, State outcome, Account account, long nanos) {}

  /**
   * A try at delivering a parcel has left it {@code DONE}, {@code FAILED} or {@code PENDING}.
   *
   * @param account that of any route behind the destination
   */
  default void attempted(Parcel parcel, String queue, State outcome, Account account) {}
}
