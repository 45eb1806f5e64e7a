package crossdock.database;

import crossdock.record.DataException;
import crossdock.record.Messages;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A table as the database has it now. */
final class DatabaseTable {
  private final String name;
  private final SqlDialect dialect;
  private final Map<String, TableColumn> columns = new LinkedHashMap<>();

  DatabaseTable(Connection connection, SqlDialect dialect, String name) throws SQLException {
    this.name = name;
    this.dialect = dialect;
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("select * from " + quoted() + " where 1 = 0")) {
      ResultSetMetaData found = none.getMetaData();
      for (int i = 1; i <= found.getColumnCount(); i++) {
        columns.put(found.getColumnName(i), new TableColumn(found, i, dialect));
      }
    }
  }

  /** Must be asked outside a transaction, which a failed statement would spoil. */
  static boolean exists(Connection connection, SqlDialect dialect, String name)
      throws SQLException {
    try {
      return !new DatabaseTable(connection, dialect, name).columns.isEmpty();
    } catch (SQLException e) {
      if (SqlFaults.isOfUsage(e)) {
        return false;
      }
      throw e;
    }
  }

  /** Runs a statement that makes a table. */
  static void make(Connection connection, String definition) throws SQLException, IOException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(definition);
    } catch (SQLException e) {
      // Two that make one table at once collide in the catalog. The next try finds it made.
      if (SqlFaults.isOfData(e) || Set.of("42P07", "42710").contains("" + e.getSQLState())) {
        throw SqlFaults.passing(e);
      }
      throw e;
    }
  }

  String quoted() {
    return dialect.quoteTable(name);
  }

  SqlDialect dialect() {
    return dialect;
  }

  /** The column of a field's name, or else the only one that has it in another letter case. */
  Optional<TableColumn> column(String field) {
    if (columns.containsKey(field)) {
      return Optional.of(columns.get(field));
    }
    List<TableColumn> near =
        columns.values().stream().filter(each -> each.name().equalsIgnoreCase(field)).toList();
    return near.size() == 1 ? Optional.of(near.get(0)) : Optional.empty();
  }

  /** The columns of some fields. A field that has none is a fault, never dropped. */
  List<TableColumn> columns(List<String> fields) {
    List<String> unknown =
        fields.stream()
            .filter(field -> column(field).isEmpty())
            .map(field -> Messages.quote(field) + Messages.suggestion(field, columns.keySet()))
            .toList();
    if (!unknown.isEmpty()) {
      throw new DataException("the table " + name + " has no column " + String.join(", ", unknown))
          .advise("add the column, or use the step drop or rename");
    }
    List<TableColumn> found = fields.stream().map(field -> column(field).orElseThrow()).toList();
    if (Set.copyOf(found).size() < found.size()) {
      throw new DataException("two fields differ only in letter case, and would share a column");
    }
    return found;
  }
}
