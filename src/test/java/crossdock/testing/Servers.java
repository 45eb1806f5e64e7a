package crossdock.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/**
 * The outside servers that some tests need. Where one is missing its tests are skipped; in CI they
 * fail.
 */
public final class Servers {
  private static final String POSTGRES =
      System.getenv()
          .getOrDefault(
              "CROSSDOCK_TEST_POSTGRES", "jdbc:postgresql://127.0.0.1:5432/test?user=postgres");
  private static final String MARIADB =
      System.getenv()
          .getOrDefault(
              "CROSSDOCK_TEST_MARIADB", "jdbc:mariadb://127.0.0.1:3306/?user=root&sslMode=disable");

  private Servers() {}

  /** An empty schema of PostgreSQL, which is dropped on closing. */
  public record PostgresSchema(String name) implements AutoCloseable {
    public String url() {
      return POSTGRES + "&currentSchema=" + name;
    }

    @Override
    public void close() throws SQLException {
      execute(POSTGRES, "drop schema " + name + " cascade");
    }
  }

  public static PostgresSchema postgres() {
    PostgresSchema schema =
        new PostgresSchema("crossdock_" + UUID.randomUUID().toString().replace("-", ""));
    try {
      execute(POSTGRES, "create schema " + schema.name());
    } catch (SQLException e) {
      missing("PostgreSQL at " + POSTGRES + ": " + e.getMessage());
    }
    return schema;
  }

  /** An empty database of MariaDB or MySQL, which is dropped on closing. */
  public record MariaDbDatabase(String name) implements AutoCloseable {
    public String url() {
      return MARIADB.replaceFirst("/\\w*\\?", "/" + name + "?");
    }

    @Override
    public void close() throws SQLException {
      execute(MARIADB, "drop database " + name);
    }
  }

  public static MariaDbDatabase mariaDb() {
    MariaDbDatabase database =
        new MariaDbDatabase("crossdock_" + UUID.randomUUID().toString().replace("-", ""));
    try {
      execute(MARIADB, "create database " + database.name() + " character set utf8mb4");
    } catch (SQLException e) {
      missing("MariaDB at " + MARIADB + ": " + e.getMessage());
    }
    return database;
  }

  /** Ends the test for want of something. */
  public static void missing(String what) {
    if (Boolean.parseBoolean(System.getenv("CROSSDOCK_TEST_REQUIRE_SERVERS"))) {
      fail("This test needs " + what);
    }
    abort("This test needs " + what);
  }

  private static void execute(String url, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
