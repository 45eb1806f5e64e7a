package crossdock.intake;

import crossdock.deadletter.DeadLetters;
import crossdock.feed.RouteStates;
import crossdock.outbox.Outbox;
import crossdock.outbox.Publications;
import crossdock.outbox.QueueNames;
import crossdock.outbox.SendJournal;
import crossdock.outbox.Uploads;
import crossdock.receipt.Claims;
import crossdock.receipt.Receipts;
import crossdock.store.Leases;
import crossdock.store.ScheduleTicks;
import crossdock.store.ServiceInstances;
import crossdock.store.Store;
import java.time.Clock;
import java.time.Duration;

/** All that one instance keeps in a store. */
public record Stores(
    Store store,
    ServiceInstances instances,
    Leases leases,
    ScheduleTicks schedules,
    Claims claims,
    Receipts receipts,
    Publications publications,
    Uploads uploads,
    Outbox outbox,
    QueueNames queueNames,
    DeadLetters deadLetters,
    HeldMessages held,
    RouteStates routeStates) {

  /**
   * The view of {@code instance}, for which any other is gone once it is silent for {@code
   * goneAfter}.
   */
  public static Stores in(Store store, String instance, Duration goneAfter, Clock clock) {
    ServiceInstances instances = new ServiceInstances(store, instance, goneAfter, clock);
    Claims claims = new Claims(store, instances, clock);
    return new Stores(
        store,
        instances,
        new Leases(store, instances),
        new ScheduleTicks(store, instances),
        claims,
        new Receipts(store, instance, clock),
        new Publications(store, instance),
        new Uploads(store),
        new Outbox(store),
        new QueueNames(store),
        new DeadLetters(store, clock),
        new HeldMessages(store, instances),
        new RouteStates(store, claims, instance, clock));
  }

  /** See {@link SendJournal#SendJournal}. */
  public SendJournal journal(String receipt, String scope, boolean firstTry) {
    return new SendJournal(store, receipt, scope, firstTry);
  }
}
