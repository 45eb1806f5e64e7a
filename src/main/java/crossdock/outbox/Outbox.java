package crossdock.outbox;

import crossdock.deadletter.DeadLetter;
import crossdock.receipt.Attempt;
import crossdock.receipt.DeliveryState;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptRow;
import crossdock.receipt.ReceiptState;
import crossdock.store.Ids;
import crossdock.store.Json;
import crossdock.store.Store;
import crossdock.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What became of each parcel. The broker holds the parcel itself, and may hold it twice after a
 * crash; its row here is what keeps it from being counted or delivered again.
 */
public final class Outbox {
  private final Store store;

  /** What waits on one queue, and when the oldest of it came in. */
  public record Backlog(String queue, long parcels, Instant since) {}

  public Outbox(Store store) {
    this.store = store;
  }

  /** Notes a parcel that the broker has stored. Noting it again changes nothing. */
  public void queued(OutboxMessage parcel, String queue) {
    store.transaction(transaction -> add(parcel, queue, transaction));
  }

  public boolean isKnown(String id) {
    return fate(id).isPresent();
  }

  /** Whether the parcel is delivered or dead. */
  public boolean isSettled(String id) {
    return fate(id).filter(fate -> fate != DeliveryState.PENDING).isPresent();
  }

  private Optional<DeliveryState> fate(String id) {
    return store.one(
        "parcel-state", row -> Transaction.constant(row, "state", DeliveryState.class), id);
  }

  public Optional<Attempt> lastAttempt(OutboxMessage parcel) {
    return store.one("last-attempt", Attempt::of, parcel.receipt(), parcel.id());
  }

  /** Notes a try that failed and will be made again. */
  public void attempted(OutboxMessage parcel, Attempt attempt) {
    store.transaction(transaction -> note(parcel, attempt, transaction));
  }

  /** Notes the try that delivered a parcel, with the account of any route that it went through. */
  public void deliver(OutboxMessage parcel, Attempt attempt, ReceiptCounts account) {
    store.transaction(
        transaction -> settle(parcel, attempt, account, DeliveryState.DELIVERED, transaction));
  }

  /** Notes a parcel's last try, and in the same step keeps its dead letter. */
  public void die(OutboxMessage parcel, Attempt attempt, ReceiptCounts account, DeadLetter letter) {
    store.transaction(
        transaction -> {
          boolean died = settle(parcel, attempt, account, DeliveryState.DEAD, transaction);
          if (died) {
            letter.add(transaction);
          }
          return died;
        });
  }

  public List<Backlog> backlogs() {
    return store.list(
        "backlogs",
        row ->
            new Backlog(
                row.getString("queue"),
                row.getLong("parcels"),
                Ids.timeOf(row.getString("oldest"))));
  }

  /** False if another instance, for which this one seemed gone, has settled it meanwhile. */
  private static boolean settle(
      OutboxMessage parcel,
      Attempt attempt,
      ReceiptCounts account,
      DeliveryState fate,
      Transaction transaction)
      throws SQLException {
    transaction.update("lock-receipt", parcel.receipt());
    add(parcel, attempt.queue(), transaction);
    int settled =
        transaction.update(
            "settle-parcel",
            fate,
            attempt.error(),
            account.equals(ReceiptCounts.EMPTY) ? null : Json.write(account),
            parcel.id());
    if (settled == 0) {
      return false;
    }
    note(parcel, attempt, transaction);
    transaction.update("delete-sends-of-scope", parcel.receipt(), parcel.id());
    // Summing the parcels of a running route each time would take time in the square of their
    // number.
    boolean running =
        transaction
            .one("receipt", ReceiptRow::of, parcel.receipt())
            .filter(row -> row.outcome() == ReceiptState.RUNNING)
            .isPresent();
    if (!running && transaction.list("pending-parcel", row -> true, parcel.receipt()).isEmpty()) {
      ReceiptRow.restate(parcel.receipt(), attempt.madeAt(), transaction);
    }
    return true;
  }

  private static int add(OutboxMessage parcel, String queue, Transaction transaction)
      throws SQLException {
    return transaction.update("add-parcel", parcel.id(), parcel.receipt(), queue, parcel.weight());
  }

  private static int note(OutboxMessage parcel, Attempt attempt, Transaction transaction)
      throws SQLException {
    return transaction.update(
        "add-attempt",
        parcel.receipt(),
        parcel.id(),
        attempt.number(),
        attempt.queue(),
        attempt.madeAt(),
        attempt.error(),
        attempt.notBefore());
  }
}
