package crossdock.intake;

import crossdock.format.ByteSource;
import crossdock.store.ServiceInstances;
import crossdock.store.Store;
import crossdock.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Messages that a source has taken off its server before their route has ended, and how far it has
 * read each stream. It is for a server that gives up on a message which stays unacknowledged.
 */
public final class HeldMessages {
  private final Store store;
  private final ServiceInstances instances;

  /** The messages that threads of this service are working on. */
  private final Set<String> inFlight = ConcurrentHashMap.newKeySet();

  /**
   * A message in the store.
   *
   * @param id messages are taken in the order of their ids
   * @param acknowledged whether its server is known to have deleted it
   * @param content in a form of the source's own
   */
  public record Held(String id, boolean acknowledged, ByteSource content) {}

  private record Owned(String id, String owner) {}

  HeldMessages(Store store, ServiceInstances instances) {
    this.store = store;
    this.instances = instances;
  }

  /** Stores a message, which is the caller's to work on until it calls {@link #release}. */
  public void add(String source, String id, byte[] content) {
    inFlight.add(id);
    store.update("add-held", id, source, instances.self(), content);
  }

  public void markAcknowledged(List<String> ids) {
    store.transaction(
        transaction -> {
          for (String id : ids) {
            transaction.update("acknowledge-held", id);
          }
          return ids.size();
        });
  }

  /** The first message of a source that nobody else is working on. The caller must release it. */
  public Optional<Held> take(String source) {
    for (Owned row : list(source)) {
      if (inFlight.add(row.id())) {
        Optional<Held> taken = Optional.empty();
        try {
          taken = store.transaction(transaction -> takeOver(row, transaction));
        } finally {
          if (taken.isEmpty()) {
            release(row.id());
          }
        }
        if (taken.isPresent()) {
          return taken;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Held> takeOver(Owned row, Transaction transaction) throws SQLException {
    boolean isOurs =
        row.owner().equals(instances.self())
            || (!instances.isAlive(row.owner(), transaction)
                && transaction.update("take-held", instances.self(), row.id(), row.owner()) > 0);
    return isOurs
        ? transaction.one(
            "held",
            found ->
                new Held(
                    row.id(),
                    found.getInt("acknowledged") != 0,
                    ByteSource.of(found.getBytes("content"))),
            row.id())
        : Optional.empty();
  }

  private List<Owned> list(String source) {
    return store.list(
        "held-of-source", row -> new Owned(row.getString("id"), row.getString("owner")), source);
  }

  public int count(String source) {
    return list(source).size();
  }

  /** Ends the work on a message. Unless it was deleted, it can be taken again. */
  public void release(String id) {
    inFlight.remove(id);
  }

  public void delete(String id) {
    store.update("delete-held", id);
  }

  /** The offset of the last message of a stream that a route has finished. */
  public Optional<Long> offset(String route, String source) {
    return store.one("stream-offset", row -> row.getLong(1), route, source);
  }

  public void saveOffset(String route, String source, long offset) {
    store.update("save-stream-offset", route, source, offset);
  }

  /** When a route last took a message from a source, if its receipt is still there. */
  public Optional<Instant> lastReceived(String route, String source) {
    return store.one("last-of-source", row -> Transaction.time(row, "received_at"), route, source);
  }
}
