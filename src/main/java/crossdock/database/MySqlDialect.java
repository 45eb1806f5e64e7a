package crossdock.database;

import crossdock.record.UsageException;
import crossdock.schema.Field;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** MariaDB and MySQL, through the driver of either. */
final class MySqlDialect extends SqlDialect {
  /** InnoDB's 3,072 bytes in an index, at four a character. */
  private static final int CHARACTERS_IN_AN_INDEX = 768;

  // Without these the server cuts what does not fit, and takes 0 as a call for the next id.
  private static final String STRICT_SESSION =
      """
      set session sql_mode = concat_ws(',',
        nullif(replace(@@session.sql_mode, 'EMPTY_STRING_IS_NULL', ''), ''),
        'STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO')
      """;
  private static final String ENGINE_WITHOUT_TRANSACTIONS =
      """
      select t.engine from information_schema.tables t
      join information_schema.engines e on e.engine = t.engine
      where t.table_schema = coalesce(?, database()) and t.table_name = ? and e.transactions <> 'YES'
      """;

  private final boolean mariaDb;
  private final boolean mySqlDriver;

  MySqlDialect(DatabaseMetaData database) throws SQLException {
    super("`");
    mariaDb = database.getDatabaseProductVersion().contains("MariaDB");
    mySqlDriver = database.getDriverName().startsWith("MySQL");
  }

  @Override
  String grantee(Connection connection) throws SQLException {
    String account =
        CatalogQuery.rows(connection, "select current_user()", row -> row.getString(1)).get(0);
    int at = account.lastIndexOf('@');
    return quote(account.substring(0, at)) + "@" + quote(account.substring(at + 1));
  }

  @Override
  String columnType(Field field, boolean hasOffset, int indexWidth) {
    String text = isBinary(field) ? "longblob" : "longtext";
    if (indexWidth > 0) {
      int length = CHARACTERS_IN_AN_INDEX / indexWidth;
      text = (isBinary(field) ? "varbinary(" : "varchar(") + length + ")";
    }
    return switch (field.type()) {
      case INTEGER, YEAR, BOOLEAN, DATE -> super.columnType(field, hasOffset, indexWidth);
      case NUMBER -> "decimal(65,30)";
      case TIME -> "time(6)";
      // The type timestamp drops the offset, and ends in 2038.
      case DATETIME -> hasOffset ? "varchar(48)" : "datetime(6)";
      case OBJECT, ARRAY, LIST, GEOJSON -> "json";
      case STRING, YEARMONTH, DURATION, GEOPOINT, ANY -> text;
    };
  }

  /** The default collation would take keys that differ in case, accents or spaces for one. */
  @Override
  String tableOptions() {
    return " engine = InnoDB character set utf8mb4 collate "
        + (mariaDb ? "utf8mb4_nopad_bin" : "utf8mb4_0900_bin");
  }

  @Override
  void prepareToLoad(Connection connection) throws SQLException {
    CatalogQuery.execute(connection, STRICT_SESSION);
  }

  @Override
  void requireTransactions(Connection connection, String table) throws SQLException {
    List<String> engine =
        CatalogQuery.rows(
            connection,
            ENGINE_WITHOUT_TRANSACTIONS,
            row -> row.getString(1),
            DatabaseTable.schemaName(table),
            DatabaseTable.ownName(table));
    if (!engine.isEmpty()) {
      throw new UsageException(
          "the table %s has the engine %s, which cannot undo a failed load (%s)"
              .formatted(
                  table, engine.get(0), "alter table " + quoteTable(table) + " engine = InnoDB"));
    }
  }

  @Override
  void requireUniqueKey(Connection connection, String table, List<String> key) throws SQLException {
    record Part(String index, boolean unique, @Nullable String column) {}
    Map<String, List<Part>> indexes =
        CatalogQuery.rows(
                connection,
                "show index from " + quoteTable(table),
                row ->
                    new Part(
                        row.getString("Key_name"),
                        row.getInt("Non_unique") == 0,
                        row.getString("Column_name")))
            .stream()
            .collect(Collectors.groupingBy(Part::index));
    Predicate<Part> ofKey =
        part -> part.unique() && key.stream().anyMatch(name -> name.equals(part.column()));
    if (indexes.values().stream().noneMatch(parts -> parts.stream().allMatch(ofKey))) {
      throw new UsageException(
          "an upsert needs a primary key or unique index on %s, and the table %s has none"
              .formatted(String.join(", ", key), table));
    }
  }

  @Override
  List<TableColumn> columns(Connection connection, String table, ResultSetMetaData selected)
      throws SQLException {
    return MySqlColumns.of(connection, quoteTable(table));
  }

  /**
   * The clause acts on a duplicate in any unique index. Where that row has another key, a subquery
   * of two rows fails the statement, and the record is then tried as an update and an insert.
   */
  @Override
  Optional<String> upsertClause(List<String> key, List<String> rest) {
    String guard =
        "%1$s = if(%2$s, %1$s, (select null union all select null))"
            .formatted(key.get(0), joined(key, name -> name + " = values(" + name + ")", " and "));
    return Optional.of(
        "on duplicate key update "
            + guard
            + joined(rest, name -> ", " + name + " = values(" + name + ")", ""));
  }

  @Override
  int rowsPerStatement(Change change) {
    return change == Change.INSERT || change == Change.UPSERT ? ROWS_IN_AN_INSERT : 1;
  }

  @Override
  ResultSetValues.Cell cell(ResultSetMetaData columns, int index) throws SQLException {
    return MySqlValues.of(columns, index, mySqlDriver);
  }
}
