package crossdock.store;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs transactions side by side on a pool of connections, which opens at its first use. */
final class PooledTransactions implements TransactionRunner {
  private final HikariDataSource pool = new HikariDataSource();
  private final Map<String, String> statements;

  private PooledTransactions(String name, int size, String url, Map<String, String> statements) {
    this.statements = statements;
    pool.setPoolName("crossdock-" + name);
    pool.setJdbcUrl(url);
    pool.setInitializationFailTimeout(-1);
    pool.setMaximumPoolSize(size);
    pool.setMinimumIdle(1);
    pool.setConnectionTimeout(Duration.ofSeconds(5).toMillis());
  }

  /** PostgreSQL groups the syncs of concurrent commits itself. */
  static PooledTransactions onPostgres(
      String name,
      int size,
      String url,
      @Nullable String user,
      @Nullable String password,
      Map<String, String> statements) {
    PooledTransactions runner = new PooledTransactions(name, size, url, statements);
    runner.pool.setUsername(user);
    runner.pool.setPassword(password);
    runner.pool.addDataSourceProperty("socketTimeout", "60");
    // A machine that freezes or loses power in a transaction must not keep its locks.
    runner.pool.setConnectionInitSql("set idle_in_transaction_session_timeout = '30s'");
    return runner;
  }

  /** With a write-ahead log, SQLite's readers and its writer do not wait for each other. */
  static PooledTransactions readingSqlite(int size, String url, Map<String, String> statements) {
    PooledTransactions runner = new PooledTransactions("store-reads", size, url, statements);
    runner.pool.setConnectionInitSql("pragma query_only = true");
    return runner;
  }

  /** The pool closes the statements, and rolls back, when it gets the connection back. */
  @Override
  public <T> T run(Store.Work<T> work) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      T result = work.run(new Transaction(connection, statements));
      connection.commit();
      return result;
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
