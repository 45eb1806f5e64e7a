package crossdock.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import crossdock.record.UsageException;
import java.io.Closeable;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sql.DataSource;

/**
 * Named pools of connections. A pool connects when it is first used, so it starts while its
 * database is down.
 */
public final class Databases implements Closeable {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final int MOST_CONNECTIONS = 8;

  private final Map<String, HikariDataSource> pools = new TreeMap<>();

  /** How to reach one database. An empty user or password is left to the URL. */
  public record Address(String url, String user, String password) {
    /** The URL may hold a password too. */
    @Override
    public String toString() {
      return "Address[hidden]";
    }
  }

  /** Throws a {@link UsageException} for a URL that no driver takes. */
  public Databases(Map<String, Address> addresses) {
    this(addresses, PATIENCE);
  }

  Databases(Map<String, Address> addresses, Duration patience) {
    addresses.forEach(Databases::check);
    addresses.forEach((name, address) -> pools.put(name, pool(name, address, patience)));
  }

  /** Throws a {@link UsageException} for a URL that no driver takes. */
  public static void check(String name, Address address) {
    try {
      DriverManager.getDriver(address.url());
    } catch (SQLException e) {
      throw new UsageException(
          "no JDBC driver takes the URL of the database %s (write it like %s or %s)"
              .formatted(name, "jdbc:postgresql://host/shop", "jdbc:sqlite:shop.db"));
    }
  }

  private static HikariDataSource pool(String name, Address address, Duration patience) {
    HikariConfig config = new HikariConfig();
    config.setPoolName("database-" + name);
    config.setJdbcUrl(address.url());
    if (!address.user().isEmpty()) {
      config.setUsername(address.user());
    }
    if (!address.password().isEmpty()) {
      config.setPassword(address.password());
    }
    config.setInitializationFailTimeout(-1);
    config.setMinimumIdle(0);
    config.setMaximumPoolSize(MOST_CONNECTIONS);
    config.setConnectionTimeout(patience.toMillis());
    if (address.url().startsWith("jdbc:sqlite:")) {
      config.addDataSourceProperty("foreign_keys", "true");
      config.addDataSourceProperty("busy_timeout", Long.toString(patience.toMillis()));
    } else if (address.url().startsWith("jdbc:postgresql:")) {
      config.addDataSourceProperty("tcpKeepAlive", "true");
      // A statement that the driver keeps between uses gets its values in binary, with other
      // spellings, and keeps the types that the table had before it was altered.
      config.addDataSourceProperty("preparedStatementCacheQueries", "0");
      config.addDataSourceProperty("binaryTransfer", "false");
      // The driver would give the session this machine's zone.
      config.setConnectionInitSql("set time zone 'UTC'");
    } else if (address.url().matches("(?s)jdbc:(mariadb|mysql):.*")) {
      // As text, the server sends only six digits of a float.
      config.addDataSourceProperty("useServerPrepStmts", "true");
      config.addDataSourceProperty("cachePrepStmts", "false");
      config.addDataSourceProperty("yearIsDateType", "false");
      if (address.url().startsWith("jdbc:mysql:")) {
        // MySQL's driver would fetch all the rows of a query at once.
        config.addDataSourceProperty("useCursorFetch", "true");
      }
    }
    return new HikariDataSource(config);
  }

  /** In order of name. */
  public List<String> names() {
    return List.copyOf(pools.keySet());
  }

  /** Throws a {@link UsageException} for an unknown name. */
  public DataSource named(String name) {
    DataSource pool = pools.get(name);
    if (pool == null) {
      throw UsageException.unknown("database", name, names());
    }
    return pool;
  }

  @Override
  public void close() {
    pools.values().forEach(HikariDataSource::close);
  }
}
