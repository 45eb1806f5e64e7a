package crossdock.database;

import crossdock.format.document.JsonValues;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.spill.RecordSpool;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;

/**
 * A query whose rows are records.
 *
 * @param parameters bound to the statement's question marks, in order
 */
public record Query(String sql, List<Value> parameters) {
  private static final int ROWS_FETCHED = 500;

  public Query {
    parameters = List.copyOf(parameters);
  }

  public Query(String sql) {
    this(sql, List.of());
  }

  /**
   * Runs the query once, streaming its rows to a scratch file. Every pass then sees the same
   * records whatever the table does meanwhile, and no connection is held while they are delivered.
   */
  public RecordSource records(DataSource database, Scratch scratch) throws IOException {
    RecordSpool spool = new RecordSpool(scratch);
    return spool.records(read(database, spool::add));
  }

  /**
   * Runs the query, and gives each row as it arrives.
   *
   * @throws UsageException if the database refuses the statement
   * @throws IOException if trying again may help
   */
  public Outline read(DataSource database, RecordSource.Visitor visitor) throws IOException {
    // Without a transaction, PostgreSQL's driver would fetch all the rows at once.
    try (Connection connection = SqlFaults.connect(database);
        JdbcTransaction transaction = new JdbcTransaction(connection);
        PreparedStatement statement = connection.prepareStatement(sql)) {
      SqlDialect dialect = SqlDialect.of(connection);
      bind(statement, dialect);
      statement.setFetchSize(ROWS_FETCHED);
      Outline outline = read(statement, dialect, visitor);
      transaction.commit();
      return outline;
    } catch (SQLException e) {
      throw SqlFaults.sort(e);
    }
  }

  private void bind(PreparedStatement statement, SqlDialect dialect) throws SQLException {
    int wanted = statement.getParameterMetaData().getParameterCount();
    if (wanted != parameters.size()) {
      throw new UsageException(
          "the query takes " + Messages.count(wanted, "parameter") + ", not " + parameters.size());
    }
    for (int i = 0; i < wanted; i++) {
      Value value = parameters.get(i);
      boolean nested = value instanceof ListValue || value instanceof DataRecord;
      dialect.bind(statement, i + 1, nested ? TextValue.of(JsonValues.toText(value)) : value);
    }
  }

  private static Outline read(
      PreparedStatement statement, SqlDialect dialect, RecordSource.Visitor visitor)
      throws SQLException, IOException {
    if (!statement.execute()) {
      throw new UsageException("the statement gives no rows, so it is not a query");
    }
    try (ResultSet rows = statement.getResultSet()) {
      ResultSetMetaData columns = rows.getMetaData();
      Set<String> names = new LinkedHashSet<>();
      List<ResultSetValues.Cell> cells = new ArrayList<>();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        String name = columns.getColumnLabel(i);
        for (int suffix = 2; !names.add(name); suffix++) {
          name = columns.getColumnLabel(i) + "_" + suffix;
        }
        cells.add(dialect.cell(columns, i));
      }
      Shape shape = Shape.of(List.copyOf(names));
      Value[] values = new Value[shape.size()];
      boolean flat = true;
      while (rows.next()) {
        for (int i = 0; i < values.length; i++) {
          values[i] = cells.get(i).read(rows, i + 1);
          flat &= !(values[i] instanceof ListValue || values[i] instanceof DataRecord);
        }
        visitor.visit(DataRecord.of(shape, Arrays.asList(values)));
      }
      return new Outline(shape, flat, false);
    }
  }
}
