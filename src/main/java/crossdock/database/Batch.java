package crossdock.database;

import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.Position;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Consecutive records that share a statement, sent together. Their order is kept. */
final class Batch {
  private static final int MOST_VALUES = 24_000;
  private static final int MOST_CHARACTERS = 4_000_000;
  private static final int ROWS_IN_AN_INSERT = 50;

  private final Connection connection;
  private final SqlDialect dialect;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable StatementPlan plan;
  private long characters;

  private record Row(List<Value> values, long number, Position position) {}

  /** The database refused one of the records from this number on, and did not say which. */
  static final class Refusal extends Exception {
    private final long firstNumber;

    Refusal(long firstNumber, SQLException cause) {
      super(cause);
      this.firstNumber = firstNumber;
    }

    long firstNumber() {
      return firstNumber;
    }
  }

  Batch(Connection connection, SqlDialect dialect) {
    this.connection = connection;
    this.dialect = dialect;
  }

  void add(StatementPlan its, List<Value> values, long number, Position position)
      throws SQLException, Refusal {
    if (!its.equals(plan)
        || characters > MOST_CHARACTERS
        || (rows.size() + 1L) * its.width() > MOST_VALUES) {
      send();
    }
    plan = its;
    rows.add(new Row(values, number, position));
    for (Value value : values) {
      if (value instanceof TextValue || value instanceof BytesValue) {
        characters += ((Scalar) value).text().length();
      }
    }
  }

  void send() throws SQLException, Refusal {
    if (plan == null || rows.isEmpty()) {
      return;
    }
    // Inserts of many rows each take a fraction of the time.
    int joined = plan.change() == Change.INSERT ? rows.size() / ROWS_IN_AN_INSERT : 0;
    int split = dialect == SqlDialect.OTHER ? 0 : joined * ROWS_IN_AN_INSERT;
    try {
      execute(plan, rows.subList(0, split), ROWS_IN_AN_INSERT);
      execute(plan, rows.subList(split, rows.size()), 1);
    } catch (SQLException e) {
      if (!SqlFaults.isOfData(e)) {
        throw e;
      }
      if (rows.size() > 1) {
        throw new Refusal(rows.get(0).number(), e);
      }
      throw in(rows.get(0), SqlFaults.refusal(e));
    }
    rows.clear();
    characters = 0;
  }

  private void execute(StatementPlan its, List<Row> some, int rowsEach) throws SQLException {
    if (some.isEmpty()) {
      return;
    }
    try (PreparedStatement statement = connection.prepareStatement(its.sql(rowsEach))) {
      int index = 0;
      for (Row row : some) {
        for (Value value : row.values()) {
          dialect.bind(statement, ++index, value);
        }
        if (index == rowsEach * its.width()) {
          statement.addBatch();
          index = 0;
        }
      }
      int[] counts = statement.executeBatch();
      for (int i = 0; its.change() == Change.UPDATE && i < counts.length; i++) {
        if (counts[i] == 0) {
          throw in(
              some.get(i),
              new DataException("no row has this record's key, so there is nothing to update")
                  .advise("upsert adds the row where there is none"));
        }
      }
    }
  }

  private static DataException in(Row row, DataException fault) {
    return fault.inRecord(row.number()).at(row.position());
  }
}
