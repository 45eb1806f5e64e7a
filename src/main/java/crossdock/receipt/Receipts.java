package crossdock.receipt;

import crossdock.deadletter.DeadLetter;
import crossdock.store.FoldedNames;
import crossdock.store.Ids;
import crossdock.store.Json;
import crossdock.store.Store;
import crossdock.store.Transaction;
import crossdock.store.UnavailableException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends, finds and expires receipts. They begin in {@link Claims}. */
public final class Receipts {
  private static final List<String> DELETIONS =
      List.of(
          "delete-attempts",
          "delete-parcels",
          "delete-publications",
          "delete-sends",
          "delete-receipt");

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

  /** Deletes the receipt of a run that found nothing to do, and so has sent nothing. */
  public void discard(String id) {
    store.update("discard-receipt", id, owner);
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
    return store.read(transaction -> load(List.of(id), transaction)).stream().findFirst();
  }

  /** The matching receipts, the latest first. No input waits for a search. */
  public List<Receipt> search(Search search) {
    return store.read(transaction -> load(matchingIds(search, transaction), transaction));
  }

  /** An id starts with its receipt's time, so the times of a search narrow it to a range of ids. */
  private List<String> matchingIds(Search search, Transaction transaction) throws SQLException {
    String from = Ids.boundAt(search.since());
    String to = Ids.boundAt(search.until());
    if (!search.before().isEmpty() && search.before().compareTo(to) < 0) {
      to = search.before();
    }
    if (!search.route().isEmpty() && search.name().isEmpty() && search.state() == null) {
      return transaction.list(
          "receipts-of-route", Receipts::id, search.route(), from, to, search.limit());
    }
    String name = "%" + FoldedNames.fold(search.name()).replaceAll("[!%_]", "!$0") + "%";
    List<String> ids = new ArrayList<>();
    for (ReceiptState state : ReceiptState.values()) {
      if (search.state() == null || search.state() == state) {
        ids.addAll(
            transaction.list(
                store.isShared() ? "search-receipts-postgresql" : "search-receipts-sqlite",
                Receipts::id,
                state,
                from,
                to,
                name,
                search.route(),
                search.route(),
                search.since(),
                search.until(),
                search.limit()));
      }
    }
    return ids.stream().distinct().sorted(Comparator.reverseOrder()).limit(search.limit()).toList();
  }

  private static String id(ResultSet row) throws SQLException {
    return row.getString("id");
  }

  private static List<Receipt> load(List<String> ids, Transaction transaction) throws SQLException {
    List<Receipt> receipts = new ArrayList<>();
    for (String id : ids) {
      for (ReceiptRow row : transaction.list("receipt", ReceiptRow::of, id)) {
        receipts.add(row.complete(transaction));
      }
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
    String last = "";
    while (true) {
      String from = last;
      List<String> found =
          store.read(transaction -> expired(from, Ids.boundAt(before), before, transaction));
      if (found.isEmpty()) {
        return;
      }
      last = found.get(found.size() - 1);
      delete(found.get(0), last, before);
    }
  }

  private static List<String> expired(
      String first, String last, Instant before, Transaction transaction) throws SQLException {
    return transaction.list("expired-receipts", Receipts::id, first, last, before);
  }

  /** The range is searched again, since one of its inputs may have been resumed meanwhile. */
  private void delete(String first, String last, Instant before) {
    store.transaction(
        transaction -> {
          for (String id : expired(first, last, before, transaction)) {
            for (String statement : DELETIONS) {
              transaction.update(statement, id);
            }
          }
          return last;
        });
  }
}
