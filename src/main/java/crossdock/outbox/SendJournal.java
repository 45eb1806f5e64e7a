package crossdock.outbox;

import static java.util.Objects.requireNonNullElse;

import crossdock.deadletter.MessageMetadata;
import crossdock.format.ByteSource;
import crossdock.store.Json;
import crossdock.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The sends that one input, or one outbox message, has made in all its tries. A later try passes
 * over them. The rows are deleted when its receipt is final. Any thread may use it.
 */
public final class SendJournal {
  /** Far fewer than the 20,000 keys by which the broker drops a repeat. */
  private static final int BATCH = 1_000;

  private final Store store;
  private final String receipt;
  private final String scope;
  private final boolean firstTry;
  private final List<String> unsaved = new ArrayList<>();

  /** Whether an earlier try has left rows; null until the store is asked. */
  private @Nullable Boolean hasEarlierRows;

  private volatile boolean hasNewRows;

  /**
   * What a send did to its message. It is stored as JSON.
   *
   * @param headers those that it set
   * @param body the kind of body that it gave; null if it left the body alone
   */
  public record Answer(
      Map<String, Object> headers,
      List<String> removedHeaders,
      MessageMetadata.@Nullable Body body) {
    private static final Answer NONE = new Answer(Map.of(), List.of(), null);

    public Answer withBody(MessageMetadata.Body kind) {
      return new Answer(headers, removedHeaders, kind);
    }

    public boolean isEmpty() {
      return equals(NONE);
    }
  }

  /** A send that was made, with the bytes of its answer. */
  public record Entry(Answer answer, ByteSource body) {}

  /**
   * Opens the journal of a try.
   *
   * @param scope the id of the input or outbox message
   * @param firstTry whether it is certain that there was no earlier try
   */
  public SendJournal(Store store, String receipt, String scope, boolean firstTry) {
    this.store = store;
    this.receipt = receipt;
    this.scope = scope;
    this.firstTry = firstTry;
    this.hasEarlierRows = firstTry ? false : null;
  }

  /** Whether it is certain that there was no earlier try. */
  public boolean isFirstTry() {
    return firstTry;
  }

  /** The send with this key, if an earlier try made it. */
  public Optional<Entry> find(String key) {
    return hasEarlierRows()
        ? store.one("send", SendJournal::entry, receipt, scope, key)
        : Optional.empty();
  }

  private synchronized boolean hasEarlierRows() {
    if (hasEarlierRows == null) {
      hasEarlierRows = store.one("any-send", row -> true, receipt, scope).isPresent();
    }
    return hasEarlierRows;
  }

  private static Entry entry(ResultSet row) throws SQLException {
    return new Entry(
        Json.read(row.getString("answer"), Answer.class),
        ByteSource.of(requireNonNullElse(row.getBytes("body"), new byte[0])));
  }

  /** Stores a send before it returns. An answer must be small enough for memory. */
  public void add(String key, Entry entry) throws IOException {
    try (InputStream in = entry.body().open()) {
      hasNewRows = true;
      store.update("add-send", receipt, scope, key, Json.write(entry.answer()), in.readAllBytes());
    }
  }

  /** Notes a send whose receiver drops recent repeats, so that storing it can wait for a batch. */
  public synchronized void addLater(String key) {
    unsaved.add(key);
    if (unsaved.size() >= BATCH) {
      flush();
    }
  }

  /** Stores the sends that wait for a batch. Call it when a try ends and another will follow. */
  public synchronized void flush() {
    if (unsaved.isEmpty()) {
      return;
    }
    List<String> keys = List.copyOf(unsaved);
    String none = Json.write(Answer.NONE);
    hasNewRows = true;
    store.transaction(
        transaction -> {
          for (String key : keys) {
            transaction.update("add-send", receipt, scope, key, none, new byte[0]);
          }
          return keys.size();
        });
    unsaved.clear();
  }

  /** The work that deletes the rows, for the transaction that ends the last try. */
  public synchronized Store.Work<Integer> deletion() {
    boolean mayHaveRows = hasNewRows || !Boolean.FALSE.equals(hasEarlierRows);
    return transaction ->
        mayHaveRows ? transaction.update("delete-sends-of-scope", receipt, scope) : 0;
  }
}
