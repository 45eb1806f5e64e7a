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
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What became of each outbox message. The broker holds the outbox message itself, and may hold it
 * twice after a crash; its row here is what keeps it from being counted or delivered again.
 */
public final class Outbox {
  private final Store store;

  /** What waits on one queue, and when the oldest of it came in. */
  public record Backlog(String queue, long messages, Instant since) {}

  /** An outbox message that has yet to be delivered. */
  public record Pending(String id, String receipt) {}

  public Outbox(Store store) {
    this.store = store;
  }

  /** Notes an outbox message that the broker has stored. Noting it again changes nothing. */
  public void queued(OutboxMessage outboxMessage, String queue) {
    store.transaction(transaction -> add(outboxMessage, queue, transaction));
  }

  public boolean isKnown(String id) {
    return deliveryState(id).filter(state -> state != DeliveryState.LOST).isPresent();
  }

  /** Whether the outbox message is delivered or dead. */
  public boolean isSettled(String id) {
    return deliveryState(id)
        .filter(state -> state == DeliveryState.DELIVERED || state == DeliveryState.DEAD)
        .isPresent();
  }

  private Optional<DeliveryState> deliveryState(String id) {
    return store.one(
        "parcel-state", row -> Transaction.constant(row, "state", DeliveryState.class), id);
  }

  public Optional<Attempt> lastAttempt(OutboxMessage outboxMessage) {
    return store.one("last-attempt", Attempt::of, outboxMessage.receipt(), outboxMessage.id());
  }

  /** Notes a try that failed and will be made again. */
  public void attempted(OutboxMessage outboxMessage, Attempt attempt) {
    store.transaction(transaction -> note(outboxMessage, attempt, transaction));
  }

  /**
   * Notes the try that delivered an outbox message, with the counts of any route that it went
   * through.
   */
  public void deliver(OutboxMessage outboxMessage, Attempt attempt, ReceiptCounts counts) {
    store.transaction(
        transaction ->
            settle(outboxMessage, attempt, counts, DeliveryState.DELIVERED, transaction));
  }

  /** Notes an outbox message's last try, and in the same step keeps its dead letter. */
  public void die(
      OutboxMessage outboxMessage, Attempt attempt, ReceiptCounts counts, DeadLetter letter) {
    store.transaction(
        transaction -> {
          boolean died = settle(outboxMessage, attempt, counts, DeliveryState.DEAD, transaction);
          if (died) {
            letter.add(transaction);
          }
          return died;
        });
  }

  /** Every queue that a durable destination has ever had. */
  public List<String> queueNames() {
    return store.list("destinations", row -> row.getString("queue"));
  }

  /** Some of a queue's pending messages: those of one instance, or of all if that is empty. */
  public List<Pending> pending(String queue, String owner, int limit) {
    return store.list(
        "pending-of-queue",
        row -> new Pending(row.getString("id"), row.getString("receipt")),
        queue,
        owner,
        owner,
        limit);
  }

  /** Fails those of the messages that are still pending, and says how many that was. */
  public int markLost(List<Pending> messages, String reason, Instant now) {
    Map<String, List<Pending>> byReceipt =
        messages.stream()
            .collect(Collectors.groupingBy(Pending::receipt, TreeMap::new, Collectors.toList()));
    return store.transaction(
        transaction -> {
          int lost = 0;
          for (Map.Entry<String, List<Pending>> receipt : byReceipt.entrySet()) {
            transaction.update("lock-receipt", receipt.getKey());
            for (Pending message : receipt.getValue()) {
              lost += transaction.update("lose-parcel", reason, message.id());
            }
            restateIfSettled(receipt.getKey(), now, transaction);
          }
          return lost;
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
      OutboxMessage outboxMessage,
      Attempt attempt,
      ReceiptCounts counts,
      DeliveryState deliveryState,
      Transaction transaction)
      throws SQLException {
    transaction.update("lock-receipt", outboxMessage.receipt());
    add(outboxMessage, attempt.queue(), transaction);
    int settled =
        transaction.update(
            "settle-parcel",
            deliveryState,
            attempt.error(),
            counts.equals(ReceiptCounts.EMPTY) ? null : Json.write(counts),
            outboxMessage.id());
    if (settled == 0) {
      return false;
    }
    note(outboxMessage, attempt, transaction);
    transaction.update("delete-sends-of-scope", outboxMessage.receipt(), outboxMessage.id());
    restateIfSettled(outboxMessage.receipt(), attempt.madeAt(), transaction);
    return true;
  }

  /** Summing a receipt's messages each time that one ends would take quadratic time. */
  private static void restateIfSettled(String receipt, Instant now, Transaction transaction)
      throws SQLException {
    boolean running =
        transaction
            .one("receipt", ReceiptRow::of, receipt)
            .filter(row -> row.outcome() == ReceiptState.RUNNING)
            .isPresent();
    if (!running && transaction.list("pending-parcel", row -> true, receipt).isEmpty()) {
      ReceiptRow.restate(receipt, now, transaction);
    }
  }

  private static int add(OutboxMessage outboxMessage, String queue, Transaction transaction)
      throws SQLException {
    return transaction.update(
        "add-parcel", outboxMessage.id(), outboxMessage.receipt(), queue, outboxMessage.weight());
  }

  private static int note(OutboxMessage outboxMessage, Attempt attempt, Transaction transaction)
      throws SQLException {
    return transaction.update(
        "add-attempt",
        outboxMessage.receipt(),
        outboxMessage.id(),
        attempt.number(),
        attempt.queue(),
        attempt.madeAt(),
        attempt.error(),
        attempt.notBefore());
  }
}
