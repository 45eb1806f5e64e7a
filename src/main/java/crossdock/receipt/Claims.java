package crossdock.receipt;

import crossdock.store.FoldedNames;
import crossdock.store.Ids;
import crossdock.store.ServiceInstances;
import crossdock.store.Store;
import crossdock.store.Transaction;
import crossdock.store.UnavailableException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives each input its receipt's id before it is read, and the same id if it comes again
 * unfinished.
 */
public final class Claims {
  private final Store store;
  private final ServiceInstances instances;
  private final Clock clock;

  /** The receipts that threads of this service are working on. */
  private final Set<String> inFlight = ConcurrentHashMap.newKeySet();

  /** What a claim comes to. */
  public enum Standing {
    /** The input is new, and the caller's to work on until it calls {@link Claims#endWork}. */
    NEW,
    /** Likewise, but an earlier try has begun it. */
    RESUMED,
    /** Another thread or instance is working on it. */
    BUSY,
    /** Its key belongs to another input, on which nobody is working. */
    OTHER_INPUT,
    /** Its route has already run to its end. */
    DONE,
    /** Its route has already failed. */
    FAILED
  }

  /** A standing, with the receipt that holds the key and that receipt's error. */
  public record Answer(Standing standing, String receipt, String error) {}

  private record Holder(
      String id, String fingerprint, String owner, ReceiptState outcome, String error) {}

  public Claims(Store store, ServiceInstances instances, Clock clock) {
    this.store = store;
    this.instances = instances;
    this.clock = clock;
  }

  /** Claims an input. One without a claim cannot be known again, and is always taken. */
  public Answer take(Origin origin, @Nullable Claim claim) {
    return takeAfter(null, origin, claim);
  }

  /** Ends another receipt, if one is given, and claims an input in the same commit. */
  public Answer takeAfter(@Nullable ReceiptEnding previous, Origin origin, @Nullable Claim claim) {
    List<String> marked = new ArrayList<>();
    try {
      return store.transaction(
          transaction -> {
            if (previous != null) {
              previous.work().run(transaction);
            }
            return take(origin, claim, marked, transaction);
          });
    } catch (UnavailableException e) {
      marked.forEach(inFlight::remove);
      throw e;
    }
  }

  private Answer take(
      Origin origin, @Nullable Claim claim, List<String> marked, Transaction transaction)
      throws SQLException {
    Instant now = clock.instant();
    String id = Ids.next(now);
    int added =
        transaction.update(
            "add-receipt",
            id,
            origin.route(),
            origin.source(),
            origin.sender(),
            origin.name(),
            FoldedNames.stored(origin.name()),
            origin.size(),
            origin.sha256(),
            origin.replayOf(),
            claim == null ? null : claim.key(),
            claim == null ? "" : claim.fingerprint(),
            instances.self(),
            now);
    if (claim == null || added > 0) {
      inFlight.add(id);
      marked.add(id);
      return new Answer(Standing.NEW, id, "");
    }
    Holder holder = transaction.one("claim", Claims::holder, claim.key()).orElse(null);
    if (holder == null) {
      return new Answer(Standing.BUSY, "", "");
    }
    return new Answer(standing(holder, claim, marked, transaction), holder.id(), holder.error());
  }

  private Standing standing(
      Holder holder, Claim claim, List<String> marked, Transaction transaction)
      throws SQLException {
    if (isBusy(holder, transaction)) {
      return Standing.BUSY;
    }
    if (!holder.fingerprint().equals(claim.fingerprint())) {
      return Standing.OTHER_INPUT;
    }
    if (holder.outcome() == ReceiptState.DONE || holder.outcome() == ReceiptState.FAILED) {
      return holder.outcome() == ReceiptState.DONE ? Standing.DONE : Standing.FAILED;
    }
    if (transaction.update(
                "resume-receipt", instances.self(), holder.id(), holder.owner(), holder.outcome())
            == 0
        || !inFlight.add(holder.id())) {
      return Standing.BUSY;
    }
    marked.add(holder.id());
    return Standing.RESUMED;
  }

  private static Holder holder(ResultSet row) throws SQLException {
    return new Holder(
        row.getString("id"),
        row.getString("fingerprint"),
        row.getString("owner"),
        Transaction.constant(row, "outcome", ReceiptState.class),
        row.getString("error"));
  }

  /** Whether a thread of this instance is working on a receipt. */
  public boolean isInFlight(String receipt) {
    return inFlight.contains(receipt);
  }

  /** The receipt that holds a key, if its route has not ended. */
  public Optional<String> unfinished(String key) {
    return store.read(
        transaction -> transaction.one("unfinished-claim", row -> row.getString("id"), key));
  }

  /** Ends the work on a receipt that was taken. */
  public void endWork(String receipt) {
    inFlight.remove(receipt);
  }

  /** Frees a receipt's key, so that what comes under it next is a new input. */
  public void release(String receipt) {
    store.update("release-claim", receipt);
  }

  /** The receipts of a route's claims, by key. */
  public Map<String, String> ofRoute(String route) {
    Map<String, String> receipts = new HashMap<>();
    store
        .read(
            transaction ->
                transaction.list(
                    "claims-of-route",
                    row -> Map.entry(row.getString("claim"), row.getString("id")),
                    route))
        .forEach(claim -> receipts.put(claim.getKey(), claim.getValue()));
    return receipts;
  }

  /** Whether a receipt holds this key. */
  public boolean isHeld(String key) {
    return store.one("claim", row -> true, key).isPresent();
  }

  /** Whether nobody is working on the input that holds a key. */
  public boolean isIdle(String key) {
    return store.transaction(
        transaction -> {
          Optional<Holder> holder = transaction.one("claim", Claims::holder, key);
          return holder.isEmpty() || !isBusy(holder.get(), transaction);
        });
  }

  private boolean isBusy(Holder holder, Transaction transaction) throws SQLException {
    boolean elsewhere =
        holder.outcome() == ReceiptState.RUNNING
            && !holder.owner().equals(instances.self())
            && instances.isAlive(holder.owner(), transaction);
    return elsewhere || inFlight.contains(holder.id());
  }
}
