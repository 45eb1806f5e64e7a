package crossdock.receipt;

import static java.util.Objects.requireNonNull;

import crossdock.store.Json;
import crossdock.store.Transaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A receipt as its route left it, to which what has since become of its outbox messages is added.
 *
 * @param outcome how the route ended
 */
public record ReceiptRow(
    String id,
    ReceiptState outcome,
    Origin origin,
    Instant receivedAt,
    @Nullable Instant finishedAt,
    String error,
    ReceiptCounts counts) {

  private record DeliverySum(
      String queue, DeliveryState deliveryState, long weight, String error) {}

  public static ReceiptRow of(ResultSet row) throws SQLException {
    Origin origin =
        new Origin(
            row.getString("route"),
            row.getString("source"),
            row.getString("sender"),
            row.getString("name"),
            row.getLong("size"),
            row.getString("sha256"),
            row.getString("replay_of"));
    String counts = row.getString("account");
    return new ReceiptRow(
        row.getString("id"),
        Transaction.constant(row, "outcome", ReceiptState.class),
        origin,
        Transaction.time(row, "received_at"),
        row.getObject("finished_at") == null ? null : Transaction.time(row, "finished_at"),
        row.getString("error"),
        counts.equals("{}") ? ReceiptCounts.EMPTY : Json.read(counts, ReceiptCounts.class));
  }

  /** Stores the state that searches go by. The caller has locked the receipt's row. */
  public static void restate(String id, Instant now, Transaction transaction) throws SQLException {
    Optional<ReceiptRow> row = transaction.one("receipt", ReceiptRow::of, id);
    if (row.isPresent()) {
      ReceiptState state = row.get().complete(transaction).state();
      boolean finished = state != ReceiptState.RUNNING && state != ReceiptState.PENDING;
      transaction.update("set-state", state, finished ? now : null, id);
    }
  }

  Receipt complete(Transaction transaction) throws SQLException {
    List<DeliverySum> sums =
        transaction.list(
            "parcel-sums",
            row ->
                new DeliverySum(
                    row.getString("queue"),
                    Transaction.constant(row, "state", DeliveryState.class),
                    row.getLong("weight"),
                    row.getString("error")),
            id);
    AtomicReference<ReceiptCounts> routes = new AtomicReference<>(ReceiptCounts.EMPTY);
    transaction.forEach(
        "parcel-accounts",
        row ->
            routes.getAndAccumulate(
                Json.read(row.getString("account"), ReceiptCounts.class), ReceiptCounts::plus),
        id);
    ReceiptCounts whole = withDeliveries(counts.then(requireNonNull(routes.get())), sums);
    boolean pending = sums.stream().anyMatch(sum -> sum.deliveryState() == DeliveryState.PENDING);
    List<String> faults = faults(outcome, whole);
    String firstError =
        Stream.concat(Stream.of(error), sums.stream().map(DeliverySum::error))
            .filter(each -> !each.isEmpty())
            .findFirst()
            .orElse("");
    return new Receipt(
        id,
        state(outcome, firstError, whole, pending),
        origin,
        receivedAt,
        finishedAt,
        firstError,
        whole,
        faults.isEmpty(),
        faults,
        transaction.list(
            "files",
            row -> new Receipt.StoredFile(row.getString("role"), row.getString("target")),
            id),
        transaction.list("attempts", Attempt::of, id),
        transaction.list("dead-letters-of-receipt", row -> row.getString("id"), id));
  }

  /** The state of a receipt, of whose outbox messages some may be pending. */
  static ReceiptState state(
      ReceiptState outcome, String error, ReceiptCounts counts, boolean pending) {
    if (!faults(outcome, counts).isEmpty()) {
      return ReceiptState.FAULT;
    } else if (outcome == ReceiptState.DONE && pending) {
      return ReceiptState.PENDING;
    }
    return outcome == ReceiptState.DONE && !error.isEmpty() ? ReceiptState.FAILED : outcome;
  }

  private static List<String> faults(ReceiptState outcome, ReceiptCounts counts) {
    return outcome == ReceiptState.DONE || outcome == ReceiptState.FAILED
        ? counts.faults()
        : List.of();
  }

  /**
   * The route counted what it handed to each durable destination; the outbox's rows say what became
   * of it. Messages beyond that count are from a run or try that did not get to store its account,
   * so they were handed over too. Fewer outbox messages than counted is a fault.
   */
  private static ReceiptCounts withDeliveries(ReceiptCounts counts, List<DeliverySum> sums) {
    List<ReceiptCounts.Destination> destinations = new ArrayList<>(counts.destinations());
    for (DeliverySum sum : sums) {
      if (destinations.stream().noneMatch(each -> each.queue().equals(sum.queue()))) {
        destinations.add(
            new ReceiptCounts.Destination(
                "durable:" + sum.queue(), sum.queue(), "records", 0, 0, 0, 0));
      }
    }
    destinations.replaceAll(
        each -> {
          if (each.queue().isEmpty()) {
            return each;
          }
          long delivered = weight(sums, each.queue(), DeliveryState.DELIVERED);
          long pending = weight(sums, each.queue(), DeliveryState.PENDING);
          long dead =
              weight(sums, each.queue(), DeliveryState.DEAD)
                  + weight(sums, each.queue(), DeliveryState.LOST);
          long handedOver = Math.max(each.handedOver(), delivered + pending + dead);
          return new ReceiptCounts.Destination(
              each.destination(), each.queue(), each.unit(), handedOver, delivered, pending, dead);
        });
    return counts.withDestinations(destinations);
  }

  private static long weight(List<DeliverySum> sums, String queue, DeliveryState deliveryState) {
    return sums.stream()
        .filter(sum -> sum.queue().equals(queue) && sum.deliveryState() == deliveryState)
        .mapToLong(DeliverySum::weight)
        .sum();
  }
}
