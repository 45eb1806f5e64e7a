package crossdock.delivery;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import java.io.Closeable;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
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

  private final HikariDataSource pool;
  private final boolean postgresql;
  private final Map<String, String> statements =
      Scripts.named("statements.sql", "sharing.sql", "overview.sql");

  /** The work of one transaction. */
  @FunctionalInterface
  interface Work<T> {
    T run(Transaction transaction) throws SQLException;
  }

  /** Connects only when it is first used; {@link #migrate()} must be that use. */
  public Store(String url, @Nullable String user, @Nullable String password) {
    postgresql = url.startsWith(POSTGRESQL);
    if (!postgresql && !url.startsWith(SQLITE)) {
      throw new UsageException("the store's URL must start with " + POSTGRESQL + " or " + SQLITE);
    }
    HikariConfig config = new HikariConfig();
    config.setPoolName("crossdock-store");
    config.setJdbcUrl(url);
    config.setUsername(user);
    config.setPassword(password);
    config.setInitializationFailTimeout(-1);
    if (postgresql) {
      config.setMaximumPoolSize(8);
      config.setMinimumIdle(1);
      config.setConnectionTimeout(Duration.ofSeconds(5).toMillis());
      config.addDataSourceProperty("socketTimeout", "60");
      // A machine that freezes or loses power in a transaction must not keep its locks.
      config.setConnectionInitSql("set idle_in_transaction_session_timeout = '30s'");
    } else {
      // SQLite has one writer at a time, so one connection spares all waiting on its locks.
      config.setMaximumPoolSize(1);
      config.addDataSourceProperty("journal_mode", "WAL");
      config.addDataSourceProperty("synchronous", "FULL");
      config.addDataSourceProperty("busy_timeout", "30000");
    }
    pool = new HikariDataSource(config);
  }

  /** Whether several instances can use it. */
  boolean isShared() {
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
            transaction.update("add-version", version);
          }
          return version;
        });
  }

  private static Optional<List<String>> migration(int version) {
    return Scripts.sequence("migration-" + version + ".sql");
  }

  /** Throws an {@link UnavailableException} if the database fails; nothing is then changed. */
  <T> T transaction(Work<T> work) {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      try {
        T result = work.run(new Transaction(connection, statements));
        connection.commit();
        return result;
      } catch (SQLException | RuntimeException e) {
        abandon(connection, e);
        throw e;
      }
    } catch (SQLException e) {
      throw new UnavailableException("the store failed: " + Explanation.of(e), e);
    }
  }

  /**
   * SQLite ends a transaction by itself when the disk is full, after which its driver is out of
   * step.
   */
  private void abandon(Connection connection, Exception fault) {
    try {
      connection.rollback();
    } catch (SQLException e) {
      fault.addSuppressed(e);
      pool.evictConnection(connection);
    }
  }

  int update(String statement, @Nullable Object... arguments) {
    return transaction(transaction -> transaction.update(statement, arguments));
  }

  <T> List<T> list(String statement, Transaction.Row<T> mapping, @Nullable Object... arguments) {
    return transaction(transaction -> transaction.list(statement, mapping, arguments));
  }

  <T> Optional<T> one(String statement, Transaction.Row<T> mapping, @Nullable Object... arguments) {
    return transaction(transaction -> transaction.one(statement, mapping, arguments));
  }

  @Override
  public void close() {
    pool.close();
  }
}
