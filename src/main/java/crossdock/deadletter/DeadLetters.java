package crossdock.deadletter;

import crossdock.format.Spool;
import crossdock.record.Position;
import crossdock.record.Scratch;
import crossdock.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what failed for good. The bytes are in the store too, so any instance that shares it has
 * them.
 */
public final class DeadLetters {
  private static final int CHUNK = 512 * 1024;

  private final Store store;
  private final Clock clock;

  /** What failed: an input of a route, or an outbox message on a queue. */
  public record Subject(
      String id, String receipt, String route, @Nullable String queue, String name) {}

  public DeadLetters(Store store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  /**
   * Stores the bytes of a dead letter, which exists once it is passed to {@link Receipts#end} or
   * {@link Outbox#die}. Each chunk is committed by itself, so that a large one holds nobody up.
   */
  public DeadLetter prepare(Subject subject, StoredMessage stored, FailureDetails failure)
      throws IOException {
    store.update("delete-chunks", subject.id());
    long size = 0;
    try (InputStream in = stored.content().open()) {
      int number = 0;
      for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
        store.update("add-chunk", subject.id(), number++, chunk);
        size += chunk.length;
      }
    }
    long line = failure.position() instanceof Position.InText text ? text.line() : 0;
    return new DeadLetter(
        subject.id(),
        subject.receipt(),
        subject.route(),
        subject.queue(),
        subject.name(),
        failure.reason(),
        failure.position().describe(),
        line,
        failure.response(),
        stored.metadata(),
        size,
        clock.instant());
  }

  /** Keeps a prepared letter that ends neither a receipt nor a delivery. */
  public void add(DeadLetter letter) {
    store.transaction(
        transaction -> {
          letter.add(transaction);
          return letter;
        });
  }

  public Optional<DeadLetter> find(String id) {
    return store.one("dead-letter", DeadLetter::of, id);
  }

  /** The latest first, from before an id if {@code before} is not empty. */
  public List<DeadLetter> list(String before, int limit) {
    return store.list("dead-letters", DeadLetter::of, before, before, limit);
  }

  /** As {@link #list}, of one route. */
  public List<DeadLetter> listOf(String route, String before, int limit) {
    return store.list("dead-letters-of-route", DeadLetter::of, route, before, before, limit);
  }

  /** How many letters each route has that has any, in order of name. */
  public SortedMap<String, Long> countByRoute() {
    SortedMap<String, Long> counts = new TreeMap<>();
    store
        .list(
            "dead-letters-by-route",
            row -> Map.entry(row.getString("route"), row.getLong("letters")))
        .forEach(each -> counts.put(each.getKey(), each.getValue()));
    return counts;
  }

  public long count() {
    return store.one("count-dead-letters", row -> row.getLong(1)).orElseThrow();
  }

  /** A letter's headers and original bytes. The bytes are copied out of the store. */
  public StoredMessage open(DeadLetter letter, Scratch scratch) throws IOException {
    try (Spool spool = new Spool(scratch)) {
      for (int number = 0; (long) number * CHUNK < letter.size(); number++) {
        spool.write(
            store
                .one("chunk", row -> row.getBytes("bytes"), letter.id(), number)
                .orElseThrow(
                    () -> new IOException("the dead letter " + letter.id() + " was dropped")));
      }
      return new StoredMessage(letter.metadata(), spool.finish());
    }
  }

  /** Deletes those of a receipt's letters whose ids start with a prefix. */
  public void dropWithPrefix(String receipt, String prefix) {
    store
        .list("dead-letters-with-prefix", row -> row.getString("id"), receipt, prefix + "%")
        .forEach(this::drop);
  }

  /** Deletes a letter, and says whether there was one. */
  public boolean drop(String id) {
    return store.transaction(
        transaction -> {
          boolean found = transaction.update("delete-dead-letter", id) > 0;
          if (found) {
            transaction.update("delete-chunks", id);
          }
          return found;
        });
  }
}
