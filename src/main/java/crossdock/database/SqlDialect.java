package crossdock.database;

import crossdock.database.TableColumn.ScalarCheck;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Kind;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Field;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Standard SQL and plain JDBC, which any driver gets. Subclasses hold what a database does else.
 */
sealed class SqlDialect permits PostgresDialect, SqliteDialect, MySqlDialect {
  static final int ROWS_IN_AN_INSERT = 50;

  private final String quoteMark;

  SqlDialect(String quoteMark) {
    this.quoteMark = quoteMark;
  }

  static SqlDialect of(Connection connection) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    return switch (database.getDatabaseProductName()) {
      case "PostgreSQL" -> new PostgresDialect();
      case "SQLite" -> new SqliteDialect();
      case "MariaDB", "MySQL" -> new MySqlDialect(database);
      default -> new SqlDialect("`".equals(database.getIdentifierQuoteString()) ? "`" : "\"");
    };
  }

  String quote(String name) {
    if (name.isEmpty() || name.indexOf('\0') >= 0) {
      throw new UsageException(Messages.quote(name) + " cannot name a table or column");
    }
    return quoteMark + name.replace(quoteMark, quoteMark + quoteMark) + quoteMark;
  }

  final String quoteAll(List<String> names) {
    return joined(names, this::quote, ", ");
  }

  /** A dot parts the name of a database schema from that of a table. */
  final String quoteTable(String name) {
    return joined(List.of(name.split("\\.", 2)), this::quote, ".");
  }

  /** The connection's user, as a {@code grant} statement names it. */
  String grantee(Connection connection) throws SQLException {
    return quote(connection.getMetaData().getUserName());
  }

  /** Whether {@code create table} is known to leave the open transaction uncommitted. */
  boolean hasTransactionalDdl() {
    return false;
  }

  /**
   * The column type that holds every value of a field as it is.
   *
   * @param indexWidth the number of columns in the widest key that has this field, or 0
   */
  String columnType(Field field, boolean hasOffset, int indexWidth) {
    return switch (field.type()) {
      case INTEGER, YEAR -> "bigint";
      case NUMBER -> "numeric";
      case BOOLEAN -> "boolean";
      case DATE -> "date";
      case TIME -> "time";
      case DATETIME -> hasOffset ? "timestamp with time zone" : "timestamp";
      case OBJECT, ARRAY, LIST, GEOJSON -> "json";
      case STRING, YEARMONTH, DURATION, GEOPOINT, ANY -> isBinary(field) ? "bytea" : "text";
    };
  }

  /** What follows the columns in {@code create table}. */
  String tableOptions() {
    return "";
  }

  /** Readies the session for loading. */
  void prepareToLoad(Connection connection) throws SQLException {}

  /** Throws a {@link UsageException} if a rollback would leave rows in the table. */
  void requireTransactions(Connection connection, String table) throws SQLException {}

  /** Throws a {@link UsageException} if {@link #upsertClause} would add rows that exist. */
  void requireUniqueKey(Connection connection, String table, List<String> key)
      throws SQLException {}

  /**
   * The columns of a table.
   *
   * @param selected describes the result of selecting all of them
   */
  List<TableColumn> columns(Connection connection, String table, ResultSetMetaData selected)
      throws SQLException {
    List<TableColumn> columns = new ArrayList<>();
    for (int i = 1; i <= selected.getColumnCount(); i++) {
      String name = selected.getColumnName(i);
      ValueChecks checks = new ValueChecks(name, selected.getColumnTypeName(i));
      ScalarCheck check =
          check(checks, selected.getColumnType(i), selected.getPrecision(i), selected.getScale(i));
      columns.add(TableColumn.ofScalars(name, false, check));
    }
    return columns;
  }

  private static ScalarCheck check(ValueChecks checks, int type, int size, int scale) {
    return switch (type) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> checks::whole;
      case Types.NUMERIC, Types.DECIMAL ->
          value -> checks.decimal(value, size == 0 ? ValueChecks.UNLIMITED : scale);
      case Types.REAL -> value -> checks.floating(value, true);
      case Types.FLOAT, Types.DOUBLE -> value -> checks.floating(value, false);
      case Types.DATE -> value -> checks.moment(value, Kind.DATE, 0);
      case Types.TIME -> value -> checks.moment(value, Kind.TIME, scale);
      case Types.TIMESTAMP -> value -> checks.moment(value, Kind.TIMESTAMP, scale);
      case Types.TIMESTAMP_WITH_TIMEZONE ->
          value -> checks.moment(value, Kind.OFFSET_TIMESTAMP, scale);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> checks::bytes;
      case Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR ->
          value -> checks.sized(value, size > 0 ? size : ValueChecks.UNLIMITED);
      case Types.BIT, Types.BOOLEAN -> value -> value;
      default -> checks::text;
    };
  }

  /** What turns an insert into an upsert, if the database has such a clause. Names are quoted. */
  Optional<String> upsertClause(List<String> key, List<String> rest) {
    return Optional.empty();
  }

  /** How many rows one statement of this kind takes. */
  int rowsPerStatement(Change change) {
    return 1;
  }

  /** A faster way into a table than statements, if the database has one. */
  Optional<Batch.BulkWriter> bulkWriter(Connection connection, DatabaseTable table) {
    return Optional.empty();
  }

  void bind(PreparedStatement statement, int index, Value value) throws SQLException {
    if (value instanceof BytesValue bytes) {
      statement.setBytes(index, bytes.bytes());
    } else if (value instanceof BooleanValue flag) {
      statement.setBoolean(index, flag.value());
    } else if (value instanceof FloatValue number) {
      statement.setDouble(index, number.value());
    } else if (value instanceof IntegerValue number && ValueChecks.fitsLong(number)) {
      statement.setLong(index, Long.parseLong(number.text()));
    } else if (value instanceof ExactNumber number) {
      statement.setBigDecimal(index, number.toBigDecimal());
    } else {
      statement.setString(index, value instanceof Scalar one ? one.text() : null);
    }
  }

  /** The reader of one column of a query's rows. */
  ResultSetValues.Cell cell(ResultSetMetaData columns, int index) throws SQLException {
    return ResultSetValues.of(columns, index);
  }

  /** The upsert clause that PostgreSQL and SQLite share. */
  static String onConflict(List<String> key, List<String> rest) {
    String action =
        rest.isEmpty()
            ? "nothing"
            : "update set " + joined(rest, name -> name + " = excluded." + name, ", ");
    return "on conflict (%s) do %s".formatted(String.join(", ", key), action);
  }

  static boolean isBinary(Field field) {
    return field.format().equals("binary");
  }

  static String joined(List<String> names, UnaryOperator<String> clause, String between) {
    return names.stream().map(clause).collect(Collectors.joining(between));
  }
}
