package crossdock.receipt;

import crossdock.deadletter.DeadLetter;
import crossdock.store.Json;
import crossdock.store.Store;
import crossdock.store.Transaction;
import crossdock.store.UnavailableException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends, finds and expires receipts. They begin in {@link Claims}. */
public final class Receipts {
  private final Store store;
  private final String owner;
  private final Clock clock;

  /**
   * What to search for; empty text matches all.
   *
   * @param name part of the name, in any letter case
   * @param before an id, to go on from the last of an earlier search
   */
  public record Search(
      String name,
      String route,
      @Nullable ReceiptState state,
      Instant since,
      Instant until,
      String before,
      int limit) {}

  /** How a route ended: {@code DONE}, {@code FAILED} or {@code INTERRUPTED}. */
  public record Ending(ReceiptState outcome, String error, ReceiptCounts counts, String sha256) {}

  public Receipts(Store store, String owner, Clock clock) {
    this.owner = owner;
    this.store = store;
    this.clock = clock;
  }

  /** Stores how a route ended, and in the same step the dead letter of an input that failed. */
  public void end(String id, Ending ending, @Nullable DeadLetter letter) {
    end(closing(id, ending, letter));
  }

  public void end(ReceiptEnding closing) {
    store.transaction(closing.work());
  }

  /** How a route ended, to be stored later. */
  public ReceiptEnding closing(String id, Ending ending, @Nullable DeadLetter letter) {
    Instant now = clock.instant();
    String counts = Json.write(ending.counts());
    ReceiptState state = ReceiptRow.state(ending.outcome(), ending.error(), ending.counts(), false);
    return new ReceiptEnding(
        transaction -> {
          int ended =
              transaction.update(
                  "end-receipt",
                  ending.outcome(),
                  state,
                  ending.error(),
                  counts,
                  ending.sha256(),
                  now,
                  id,
                  owner);
          if (ended == 0) {
            throw new UnavailableException("another instance has taken the input over", null);
          }
          if (letter != null) {
            letter.add(transaction);
          }
          if (transaction.one("any-parcel", row -> true, id).isPresent()) {
            ReceiptRow.restate(id, now, transaction);
          }
          return id;
        });
  }

  public Optional<Receipt> find(String id) {
    return store
        .transaction(
            transaction -> complete(transaction.list("receipt", ReceiptRow::of, id), transaction))
        .stream()
        .findFirst();
  }

  /** The matching receipts, the latest first. */
  public List<Receipt> search(Search search) {
    String state = search.state() == null ? "" : search.state().word();
    String name = "%" + search.name().replaceAll("[!%_]", "!$0") + "%";
    return store.transaction(
        transaction ->
            complete(
                transaction.list(
                    statementFor(search),
                    ReceiptRow::of,
                    search.route(),
                    search.route(),
                    state,
                    state,
                    name,
                    search.since(),
                    search.until(),
                    search.before(),
                    search.before(),
                    search.limit()),
                transaction));
  }

  /** Most receipts are done, so any other state narrows a search more than a route does. */
  private static String statementFor(Search search) {
    if (search.state() != null && search.state() != ReceiptState.DONE) {
      return "search-receipts-in-state";
    }
    return search.route().isEmpty() ? "search-receipts" : "search-receipts-of-route";
  }

  private static List<Receipt> complete(List<ReceiptRow> rows, Transaction transaction)
      throws SQLException {
    List<Receipt> receipts = new ArrayList<>();
    for (ReceiptRow row : rows) {
      receipts.add(row.complete(transaction));
    }
    return receipts;
  }

  /** Marks what an instance was working on when it stopped. */
  public void interruptAllOf(String instance) {
    store.update("interrupt-receipts", "the service stopped before the route ended", instance);
  }

  /**
   * Deletes the receipts from before a time, but for those with a dead letter or undelivered work.
   */
  public void expire(Instant before) {
    int deleted;
    do {
      deleted =
          store.transaction(
              transaction -> {
                List<String> ids =
                    transaction.list("expired-receipts", row -> row.getString("id"), before);
                for (String id : ids) {
                  for (String statement :
                      List.of(
                          "delete-attempts",
                          "delete-parcels",
                          "delete-publications",
                          "delete-sends",
                          "delete-receipt")) {
                    transaction.update(statement, id);
                  }
                }
                return ids.size();
              });
    } while (deleted > 0);
  }
}
