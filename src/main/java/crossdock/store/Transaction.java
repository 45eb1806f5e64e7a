package crossdock.store;

import static java.util.Objects.requireNonNull;

import crossdock.format.Option;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the store's named statements, with their arguments bound. Each is prepared once. */
public final class Transaction {
  private final Connection connection;
  private final Map<String, String> statements;
  private final Map<String, PreparedStatement> idle = new HashMap<>();

  private interface Use {
    int of(PreparedStatement statement) throws SQLException;
  }

  /** Makes something of the current row. */
  @FunctionalInterface
  public interface Row<T> {
    T map(ResultSet row) throws SQLException;
  }

  Transaction(Connection connection, Map<String, String> statements) {
    this.connection = connection;
    this.statements = statements;
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  public int update(String name, @Nullable Object... arguments) throws SQLException {
    return using(name, arguments, PreparedStatement::executeUpdate);
  }

  public <T> List<T> list(String name, Row<T> mapping, @Nullable Object... arguments)
      throws SQLException {
    List<T> results = new ArrayList<>();
    forEach(name, row -> results.add(mapping.map(row)), arguments);
    return results;
  }

  public <T> Optional<T> one(String name, Row<T> mapping, @Nullable Object... arguments)
      throws SQLException {
    return list(name, mapping, arguments).stream().findFirst();
  }

  /** Visits the rows without holding them all. */
  public void forEach(String name, Row<?> visitor, @Nullable Object... arguments)
      throws SQLException {
    using(
        name,
        arguments,
        statement -> {
          statement.setFetchSize(500);
          try (ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
              visitor.map(rows);
            }
          }
          return 0;
        });
  }

  /** A statement is kept for its next use unless it fails, after which SQLite's may be unusable. */
  private int using(String name, @Nullable Object[] arguments, Use use) throws SQLException {
    PreparedStatement statement = idle.remove(name);
    if (statement == null) {
      statement = connection.prepareStatement(requireNonNull(statements.get(name), name));
    }
    try {
      bind(statement, arguments);
      int count = use.of(statement);
      statement.clearParameters();
      PreparedStatement nested = idle.put(name, statement);
      if (nested != null) {
        nested.close();
      }
      return count;
    } catch (SQLException | RuntimeException e) {
      statement.close();
      throw e;
    }
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] arguments)
      throws SQLException {
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i];
      if (argument == null) {
        statement.setNull(i + 1, Types.OTHER);
      } else if (argument instanceof Instant time) {
        statement.setLong(i + 1, time.toEpochMilli());
      } else if (argument instanceof Enum<?> constant) {
        statement.setString(i + 1, Option.spell(constant));
      } else if (argument instanceof String || argument instanceof Path) {
        // PostgreSQL's text cannot hold NUL, and a sender's name may.
        statement.setString(i + 1, argument.toString().replace("\0", "\\0"));
      } else {
        statement.setObject(i + 1, argument);
      }
    }
  }

  public static Instant time(ResultSet row, String column) throws SQLException {
    return Instant.ofEpochMilli(row.getLong(column));
  }

  public static <E extends Enum<E>> E constant(ResultSet row, String column, Class<E> type)
      throws SQLException {
    return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
  }
}
