package crossdock.delivery;

import java.time.Clock;
import java.time.Duration;

/** All the books that one instance keeps in a store. */
public record Ledger(
    Instances instances,
    Holds holds,
    Schedules schedules,
    Claims claims,
    Receipts receipts,
    Publications publications,
    Uploads uploads,
    Parcels parcels,
    QueueNames queueNames,
    DeadLetters deadLetters) {

  /**
   * The books of {@code instance}, for which any other is gone once it is silent for {@code
   * goneAfter}.
   */
  public static Ledger in(Store store, String instance, Duration goneAfter, Clock clock) {
    Instances instances = new Instances(store, instance, goneAfter, clock);
    return new Ledger(
        instances,
        new Holds(store, instances),
        new Schedules(store, instances),
        new Claims(store, instances, clock),
        new Receipts(store, instance, clock),
        new Publications(store, instance),
        new Uploads(store),
        new Parcels(store),
        new QueueNames(store),
        new DeadLetters(store, clock));
  }
}
