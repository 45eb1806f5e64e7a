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
 * A receipt as its route left it, to which what has since become of its parcels is added.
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
    ReceiptCounts account) {

  private record ParcelSum(String queue, DeliveryState fate, long weight, String error) {}

  public static ReceiptRow of(ResultSet row) throws SQLException {
    Origin origin =
        new Origin(
            row.getString("route"),
            row.getString("source"),
            row.getString("name"),
            row.getLong("size"),
            row.getString("sha256"),
            row.getString("replay_of"));
    String account = row.getString("account");
    return new ReceiptRow(
        row.getString("id"),
        Transaction.constant(row, "outcome", ReceiptState.class),
        origin,
        Transaction.time(row, "received_at"),
        row.getObject("finished_at") == null ? null : Transaction.time(row, "finished_at"),
        row.getString("error"),
        account.equals("{}") ? ReceiptCounts.EMPTY : Json.read(account, ReceiptCounts.class));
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
    List<ParcelSum> sums =
        transaction.list(
            "parcel-sums",
            row ->
                new ParcelSum(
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
    ReceiptCounts whole = withParcels(account.then(requireNonNull(routes.get())), sums);
    boolean pending = sums.stream().anyMatch(sum -> sum.fate() == DeliveryState.PENDING);
    List<String> faults = faults(outcome, whole);
    String firstError =
        Stream.concat(Stream.of(error), sums.stream().map(ParcelSum::error))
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

  /** The state of a receipt, of whose parcels some may be pending. */
  static ReceiptState state(
      ReceiptState outcome, String error, ReceiptCounts account, boolean pending) {
    if (!faults(outcome, account).isEmpty()) {
      return ReceiptState.FAULT;
    } else if (outcome == ReceiptState.DONE && pending) {
      return ReceiptState.PENDING;
    }
    return outcome == ReceiptState.DONE && !error.isEmpty() ? ReceiptState.FAILED : outcome;
  }

  private static List<String> faults(ReceiptState outcome, ReceiptCounts account) {
    return outcome == ReceiptState.DONE || outcome == ReceiptState.FAILED
        ? account.faults()
        : List.of();
  }

  /**
   * The route counted what it handed to each durable destination; the parcels' own rows say what
   * became of it. Parcels beyond that count are from a run or try that did not get to store its
   * account, so they were handed over too. Fewer parcels than counted is a fault.
   */
  private static ReceiptCounts withParcels(ReceiptCounts account, List<ParcelSum> sums) {
    List<ReceiptCounts.Destination> destinations = new ArrayList<>(account.destinations());
    for (ParcelSum sum : sums) {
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
          long dead = weight(sums, each.queue(), DeliveryState.DEAD);
          long handedOver = Math.max(each.handedOver(), delivered + pending + dead);
          return new ReceiptCounts.Destination(
              each.destination(), each.queue(), each.unit(), handedOver, delivered, pending, dead);
        });
    return new ReceiptCounts(
        account.format(), account.readOptions(), account.notice(), account.steps(), destinations);
  }

  private static long weight(List<ParcelSum> sums, String queue, DeliveryState fate) {
    return sums.stream()
        .filter(sum -> sum.queue().equals(queue) && sum.fate() == fate)
        .mapToLong(ParcelSum::weight)
        .sum();
  }
}
