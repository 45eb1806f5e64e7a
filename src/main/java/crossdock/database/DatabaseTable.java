package crossdock.database;

import crossdock.record.DataException;
import crossdock.record.Messages;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table as the database has it now. */
final class DatabaseTable {
  private final String name;
  private final SqlDialect dialect;
  private final Map<String, TableColumn> columns = new LinkedHashMap<>();

  DatabaseTable(Connection connection, SqlDialect dialect, String name) throws SQLException {
    this.name = name;
    this.dialect = dialect;
    // Selecting from the table also keeps it from being altered until the transaction ends.
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery(selectNothing(dialect, name))) {
      for (TableColumn column : dialect.columns(connection, name, none.getMetaData())) {
        columns.put(column.name(), column);
      }
    }
  }

  private static String selectNothing(SqlDialect dialect, String name) {
    return "select * from " + dialect.quoteTable(name) + " where 1 = 0";
  }

  /** Must be asked outside a transaction, which a failed statement would spoil. */
  static boolean exists(Connection connection, SqlDialect dialect, String name)
      throws SQLException {
    try {
      CatalogQuery.execute(connection, selectNothing(dialect, name));
      return true;
    } catch (SQLException e) {
      if (SqlFaults.isOfUsage(e)) {
        return false;
      }
      throw e;
    }
  }

  /** What stands before the dot in a table's name, if it has one. */
  static @Nullable String schemaName(String name) {
    int dot = name.indexOf('.');
    return dot < 0 ? null : name.substring(0, dot);
  }

  /** A table's name without that of its schema. */
  static String ownName(String name) {
    return name.substring(name.indexOf('.') + 1);
  }

  /** Runs a statement that makes a table. */
  static void make(Connection connection, String definition) throws SQLException, IOException {
    try {
      CatalogQuery.execute(connection, definition);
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

  /** Whether these are all the columns that a new row is known to need. */
  boolean canInsert(List<TableColumn> named) {
    return columns.values().stream().filter(TableColumn::required).allMatch(named::contains);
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
