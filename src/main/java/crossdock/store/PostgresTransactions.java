package crossdock.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs transactions side by side on a pool of connections. The server groups their syncs. */
final class PostgresTransactions implements TransactionRunner {
  private final HikariDataSource pool;
  private final Map<String, String> statements;

  PostgresTransactions(
      String url,
      @Nullable String user,
      @Nullable String password,
      Map<String, String> statements) {
    this.statements = statements;
    HikariConfig config = new HikariConfig();
    config.setPoolName("crossdock-store");
    config.setJdbcUrl(url);
    config.setUsername(user);
    config.setPassword(password);
    config.setInitializationFailTimeout(-1);
    config.setMaximumPoolSize(8);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(Duration.ofSeconds(5).toMillis());
    config.addDataSourceProperty("socketTimeout", "60");
    // A machine that freezes or loses power in a transaction must not keep its locks.
    config.setConnectionInitSql("set idle_in_transaction_session_timeout = '30s'");
    pool = new HikariDataSource(config);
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
