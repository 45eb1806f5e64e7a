package crossdock.store;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import java.io.Closeable;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The database of receipts and dead letters: SQLite or PostgreSQL. What it commits is on the disk.
 */
public final class Store implements Closeable {
  private static final String POSTGRESQL = "jdbc:postgresql:";
  private static final String SQLITE = "jdbc:sqlite:";
  private static final int WRITERS = 8;
  private static final int READERS = 4;

  /** The version of the tables that added {@code folded_name}. */
  private static final int FOLDED_NAMES = 3;

  private final TransactionRunner transactions;
  private final TransactionRunner reads;
  private final boolean postgresql;
  private final Map<String, String> statements =
      SqlScripts.named("statements.sql", "sharing.sql", "overview.sql", "feed.sql");

  /** The work of one transaction. It may be run on another thread, and must not use the store. */
  @FunctionalInterface
  public interface Work<T> {
    T run(Transaction transaction) throws SQLException;
  }

  /** Connects only when it is first used; {@link #migrate()} must be that use. */
  public Store(String url, @Nullable String user, @Nullable String password) {
    postgresql = url.startsWith(POSTGRESQL);
    if (!postgresql && !url.startsWith(SQLITE)) {
      throw new UsageException("the store's URL must start with " + POSTGRESQL + " or " + SQLITE);
    }
    if (postgresql) {
      transactions =
          PooledTransactions.onPostgres("store", WRITERS, url, user, password, statements);
      reads =
          PooledTransactions.onPostgres("store-reads", READERS, url, user, password, statements);
    } else {
      transactions = new SqliteTransactions(url, statements);
      // No second connection can reach a database in memory.
      boolean inMemory =
          url.equals(SQLITE) || url.contains(":memory:") || url.contains("mode=memory");
      reads = inMemory ? transactions : PooledTransactions.readingSqlite(READERS, url, statements);
    }
  }

  /** Whether several instances can use it. */
  public boolean isShared() {
    return postgresql;
  }

  public static Store inFile(Path file) {
    return new Store(SQLITE + file.toUri(), null, null);
  }

  /**
   * Brings the tables up to this release's version.
   *
   * @throws UsageException if a later release has used the store
   */
  public void migrate() {
    transaction(
        transaction -> {
          if (postgresql) {
            transaction.list("lock-for-migration-postgresql", row -> true);
          }
          transaction.update("create-version-table");
          int version = transaction.one("version", row -> row.getInt(1)).orElseThrow();
          if (version > 0 && migration(version).isEmpty()) {
            throw new UsageException(
                "the store has version "
                    + version
                    + ", from a later release of Crossdock (run that release, or restore a backup)");
          }
          while (migration(version + 1).isPresent()) {
            version++;
            for (String statement : migration(version).orElseThrow()) {
              transaction.execute(postgresql ? statement.replace("BLOB", "BYTEA") : statement);
            }
            if (version == FOLDED_NAMES) {
              FoldedNames.fillIn(transaction);
            }
            transaction.update("add-version", version);
          }
          return version;
        });
  }

  private static Optional<List<String>> migration(int version) {
    return SqlScripts.sequence("migration-" + version + ".sql");
  }

  /** Throws an {@link UnavailableException} if the database fails; nothing is then changed. */
  public <T> T transaction(Work<T> work) {
    return run(transactions, work);
  }

  /** Runs work that changes nothing on a connection of its own, so that no write waits for it. */
  public <T> T read(Work<T> work) {
    return run(reads, work);
  }

  private static <T> T run(TransactionRunner runner, Work<T> work) {
    try {
      return runner.run(work);
    } catch (SQLException e) {
      throw new UnavailableException("the store failed: " + Explanation.of(e), e);
    }
  }

  public int update(String statement, @Nullable Object... arguments) {
    return transaction(transaction -> transaction.update(statement, arguments));
  }

  public <T> List<T> list(
      String statement, Transaction.Row<T> mapping, @Nullable Object... arguments) {
    return transaction(transaction -> transaction.list(statement, mapping, arguments));
  }

  public <T> Optional<T> one(
      String statement, Transaction.Row<T> mapping, @Nullable Object... arguments) {
    return transaction(transaction -> transaction.one(statement, mapping, arguments));
  }

  @Override
  public void close() {
    reads.close();
    transactions.close();
  }
}
