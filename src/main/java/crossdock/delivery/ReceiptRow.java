package crossdock.delivery;

import static java.util.Objects.requireNonNull;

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
record ReceiptRow(
    String id,
    State outcome,
    Origin origin,
    Instant receivedAt,
    @Nullable Instant finishedAt,
    String error,
    Account account) {

  private record ParcelSum(String queue, Parcels.Fate fate, long weight, String error) {}

  static ReceiptRow of(ResultSet row) throws SQLException {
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
        Transaction.constant(row, "outcome", State.class),
        origin,
        Transaction.time(row, "received_at"),
        row.getObject("finished_at") == null ? null : Transaction.time(row, "finished_at"),
        row.getString("error"),
        account.equals("{}") ? Account.EMPTY : Json.read(account, Account.class));
  }

  /** Stores the state that searches go by. The caller has locked the receipt's row. */
  static void restate(String id, Instant now, Transaction transaction) throws SQLException {
    Optional<ReceiptRow> row = transaction.one("receipt", ReceiptRow::of, id);
    if (row.isPresent()) {
      State state = row.get().complete(transaction).state();
      boolean finished = state != State.RUNNING && state != State.PENDING;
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
                    Transaction.constant(row, "state", Parcels.Fate.class),
                    row.getLong("weight"),
                    row.getString("error")),
            id);
    AtomicReference<Account> routes = new AtomicReference<>(Account.EMPTY);
    transaction.forEach(
        "parcel-accounts",
        row ->
            routes.getAndAccumulate(
                Json.read(row.getString("account"), Account.class), Account::plus),
        id);
    Account whole = withParcels(account.then(requireNonNull(routes.get())), sums);
    boolean pending = sums.stream().anyMatch(sum -> sum.fate() == Parcels.Fate.PENDING);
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
  static State state(State outcome, String error, Account account, boolean pending) {
    if (!faults(outcome, account).isEmpty()) {
      return State.FAULT;
    } else if (outcome == State.DONE && pending) {
      return State.PENDING;
    }
    return outcome == State.DONE && !error.isEmpty() ? State.FAILED : outcome;
  }

  private static List<String> faults(State outcome, Account account) {
    return outcome == State.DONE || outcome == State.FAILED ? account.faults() : List.of();
  }

  /**
   * The route counted what it handed to each durable destination; the parcels' own rows say what
   * became of it. Parcels beyond that count are from a run or try that did not get to store its
   * account, so they were handed over too. Fewer parcels than counted is a fault.
   */
  private static Account withParcels(Account account, List<ParcelSum> sums) {
    List<Account.Destination> destinations = new ArrayList<>(account.destinations());
    for (ParcelSum sum : sums) {
      if (destinations.stream().noneMatch(each -> each.queue().equals(sum.queue()))) {
        destinations.add(
            new Account.Destination("durable:" + sum.queue(), sum.queue(), "records", 0, 0, 0, 0));
      }
    }
    destinations.replaceAll(
        each -> {
          if (each.queue().isEmpty()) {
            return each;
          }
          long delivered = weight(sums, each.queue(), Parcels.Fate.DELIVERED);
          long pending = weight(sums, each.queue(), Parcels.Fate.PENDING);
          long dead = weight(sums, each.queue(), Parcels.Fate.DEAD);
          long handedOver = Math.max(each.handedOver(), delivered + pending + dead);
          return new Account.Destination(
              each.destination(), each.queue(), each.unit(), handedOver, delivered, pending, dead);
        });
    return new Account(
        account.format(), account.readOptions(), account.notice(), account.steps(), destinations);
  }

  private static long weight(List<ParcelSum> sums, String queue, Parcels.Fate fate) {
    return sums.stream()
        .filter(sum -> sum.queue().equals(queue) && sum.fate() == fate)
        .mapToLong(ParcelSum::weight)
        .sum();
  }
}
