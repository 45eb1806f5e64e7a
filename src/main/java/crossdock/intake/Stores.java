package crossdock.intake;

import crossdock.deadletter.DeadLetters;
import crossdock.outbox.Outbox;
import crossdock.outbox.Publications;
import crossdock.outbox.QueueNames;
import crossdock.outbox.Uploads;
import crossdock.receipt.Claims;
import crossdock.receipt.Receipts;
import crossdock.store.Leases;
import crossdock.store.ScheduleTicks;
import crossdock.store.ServiceInstances;
import crossdock.store.Store;
import java.time.Clock;
import java.time.Duration;

/** All the books that one instance keeps in a store. */
public record Stores(
    ServiceInstances instances,
    Leases holds,
    ScheduleTicks schedules,
    Claims claims,
    Receipts receipts,
    Publications publications,
    Uploads uploads,
    Outbox parcels,
    QueueNames queueNames,
    DeadLetters deadLetters) {

  /**
   * The books of {@code instance}, for which any other is gone once it is silent for {@code
   * goneAfter}.
   */
  public static Stores in(Store store, String instance, Duration goneAfter, Clock clock) {
    ServiceInstances instances = new ServiceInstances(store, instance, goneAfter, clock);
    return new Stores(
        instances,
        new Leases(store, instances),
        new ScheduleTicks(store, instances),
        new Claims(store, instances, clock),
        new Receipts(store, instance, clock),
        new Publications(store, instance),
        new Uploads(store),
        new Outbox(store),
        new QueueNames(store),
        new DeadLetters(store, clock));
  }
}
