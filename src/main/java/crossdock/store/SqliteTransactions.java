package crossdock.store;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/**
 * Runs transactions on the one connection that SQLite lets write. Those that come while a commit is
 * under way share the next, and so its sync: the first of their threads runs them all, each within
 * a savepoint so that it fails alone. A thread that comes by itself waits for no other.
 */
final class SqliteTransactions implements TransactionRunner {
  private final String url;
  private final Map<String, String> statements;

  /** The turns not yet begun. Its lock also guards {@link #busy}. */
  private final List<Turn<?>> waiting = new ArrayList<>();

  private boolean busy;
  private @Nullable Connection connection;
  private @Nullable Transaction transaction;
  private boolean closed;

  /** One caller's work. Its thread is woken when that is over, or to run the next group. */
  private static final class Turn<T> {
    final Store.Work<T> work;
    final Semaphore woken = new Semaphore(0);
    boolean over;
    @Nullable T result;
    @Nullable Throwable fault;

    Turn(Store.Work<T> work) {
      this.work = work;
    }

    void run(Transaction transaction) throws SQLException {
      result = work.run(transaction);
    }

    T outcome() throws SQLException {
      if (fault instanceof SQLException e) {
        throw e;
      } else if (fault instanceof RuntimeException e) {
        throw e;
      } else if (fault instanceof Error e) {
        throw e;
      }
      return requireNonNull(result);
    }
  }

  SqliteTransactions(String url, Map<String, String> statements) {
    this.url = url;
    this.statements = statements;
  }

  @Override
  public <T> T run(Store.Work<T> work) throws SQLException {
    Turn<T> turn = new Turn<>(work);
    boolean behind;
    synchronized (waiting) {
      waiting.add(turn);
      behind = busy;
      busy = true;
    }
    if (behind) {
      turn.woken.acquireUninterruptibly();
    }
    if (!turn.over) {
      lead();
    }
    return turn.outcome();
  }

  private void lead() {
    List<Turn<?>> group;
    synchronized (waiting) {
      group = List.copyOf(waiting);
      waiting.clear();
    }
    try {
      commit(group);
    } finally {
      synchronized (waiting) {
        busy = !waiting.isEmpty();
        if (busy) {
          waiting.get(0).woken.release();
        }
      }
      for (Turn<?> turn : group) {
        turn.over = true;
        turn.woken.release();
      }
    }
  }

  private synchronized void commit(List<Turn<?>> group) {
    try {
      Transaction open = transaction != null ? transaction : connect();
      for (Turn<?> turn : group) {
        runAlone(turn, open);
      }
      requireNonNull(connection).commit();
    } catch (SQLException | RuntimeException | Error e) {
      for (Turn<?> turn : group) {
        turn.fault = turn.fault != null ? turn.fault : e;
      }
      disconnect();
    }
  }

  /** On a full disk SQLite may end the whole transaction. Undoing then throws, and all fail. */
  private static void runAlone(Turn<?> turn, Transaction open) throws SQLException {
    open.update("begin-turn-sqlite");
    try {
      turn.run(open);
    } catch (SQLException | RuntimeException e) {
      turn.fault = e;
      open.update("undo-turn-sqlite");
    }
    open.update("end-turn-sqlite");
  }

  private Transaction connect() throws SQLException {
    if (closed) {
      throw new SQLException("it has been closed");
    }
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setBusyTimeout(30_000);
    config.setGetGeneratedKeys(false);
    connection = config.createConnection(url);
    connection.setAutoCommit(false);
    transaction = new Transaction(connection, statements);
    return transaction;
  }

  /** Rolls back what is not committed. After a fault the driver may be out of step with SQLite. */
  private void disconnect() {
    Connection old = connection;
    connection = null;
    transaction = null;
    try {
      if (old != null) {
        old.close();
      }
    } catch (SQLException e) {
      LoggerFactory.getLogger(SqliteTransactions.class).warn("The store did not close cleanly", e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    disconnect();
  }
}
