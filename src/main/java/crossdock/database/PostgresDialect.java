package crossdock.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.BytesValue;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Optional;

/** PostgreSQL. */
final class PostgresDialect extends SqlDialect {
  static final int LONGEST_NAME = 63;

  PostgresDialect() {
    super("\"");
  }

  @Override
  String quote(String name) {
    if (name.getBytes(UTF_8).length > LONGEST_NAME) {
      throw new UsageException(
          "PostgreSQL would cut the name %s to %d bytes"
              .formatted(Messages.quote(name), LONGEST_NAME));
    }
    return super.quote(name);
  }

  @Override
  String grantee(Connection connection) throws SQLException {
    return quote(
        CatalogQuery.rows(connection, "select current_user", row -> row.getString(1)).get(0));
  }

  @Override
  boolean hasTransactionalDdl() {
    return true;
  }

  @Override
  List<TableColumn> columns(Connection connection, String table, ResultSetMetaData selected)
      throws SQLException {
    return new PostgresColumns(connection).of(quoteTable(table));
  }

  @Override
  Optional<String> upsertClause(List<String> key, List<String> rest) {
    return Optional.of(onConflict(key, rest));
  }

  @Override
  int rowsPerStatement(Change change) {
    return change == Change.INSERT ? ROWS_IN_AN_INSERT : 1;
  }

  @Override
  Optional<Batch.BulkWriter> bulkWriter(Connection connection, DatabaseTable table) {
    return Optional.of(new PostgresCopy(connection, table));
  }

  /** The server reads text as the type that the place calls for, with no zone of ours between. */
  @Override
  void bind(PreparedStatement statement, int index, Value value) throws SQLException {
    if (value instanceof BytesValue) {
      super.bind(statement, index, value);
    } else {
      statement.setObject(index, value instanceof Scalar one ? one.text() : null, Types.OTHER);
    }
  }
}
