package crossdock.database;

import static java.util.Objects.requireNonNull;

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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Consecutive records that share a statement, sent together. Their order is kept. */
final class Batch implements AutoCloseable {
  private static final int MOST_VALUES = 6_000;
  private static final int MOST_CHARACTERS = 4_000_000;

  private final Connection connection;
  private final SqlDialect dialect;
  private final @Nullable BulkWriter bulk;
  private final Fallback fallback;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable StatementPlan plan;
  private long characters;

  /** The values that one record binds, and where the record is from. */
  static final class Row {
    private final Value[] values;
    private final long number;
    private final Position position;

    Row(Value[] values, long number, Position position) {
      this.values = values;
      this.number = number;
      this.position = position;
    }

    Value[] values() {
      return values;
    }

    long number() {
      return number;
    }

    private DataException locate(DataException fault) {
      return fault.inRecord(number).at(position);
    }
  }

  /** A faster way into a table than statements. Closing it abandons what is not finished. */
  interface BulkWriter extends AutoCloseable {
    /**
     * Takes all the rows, or else none.
     *
     * @param more whether further rows of the same plan follow
     */
    boolean write(StatementPlan plan, List<Row> rows, boolean more) throws SQLException, Refusal;

    /** Applies all that it took, and frees the connection for other statements. */
    void finish() throws SQLException, Refusal;

    @Override
    void close() throws SQLException;
  }

  /** The numbers of the records from which a load does without bulk writes, and without batches. */
  record Fallback(long statementsFrom, long singlyFrom) {
    static final Fallback NONE = new Fallback(Long.MAX_VALUE, Long.MAX_VALUE);

    Fallback after(Refusal refusal) {
      return new Fallback(
          Math.min(statementsFrom, refusal.firstNumber),
          refusal.ofBulk ? singlyFrom : refusal.firstNumber);
    }
  }

  /** Records that were sent together failed, and the database did not say which of them. */
  static final class Refusal extends Exception {
    private final long firstNumber;
    private final boolean ofBulk;

    private Refusal(long firstNumber, boolean ofBulk) {
      this.firstNumber = firstNumber;
      this.ofBulk = ofBulk;
    }

    static Refusal ofBulk(long firstNumber) {
      return new Refusal(firstNumber, true);
    }
  }

  Batch(Connection connection, DatabaseTable table, Fallback fallback) {
    this.connection = connection;
    this.fallback = fallback;
    dialect = table.dialect();
    bulk = dialect.bulkWriter(connection, table).orElse(null);
  }

  void add(StatementPlan its, Row row) throws SQLException, Refusal {
    if (!its.equals(plan)) {
      send(false);
    } else if (characters > MOST_CHARACTERS || (rows.size() + 1L) * its.width() > MOST_VALUES) {
      send(true);
    }
    plan = its;
    rows.add(row);
    for (Value value : row.values()) {
      if (value instanceof TextValue text) {
        characters += text.roughLength();
      } else if (value instanceof BytesValue bytes) {
        characters += bytes.size();
      }
    }
  }

  /** Applies every record that was added. */
  void finish() throws SQLException, Refusal {
    send(false);
    finishBulk();
  }

  private void finishBulk() throws SQLException, Refusal {
    if (bulk != null) {
      bulk.finish();
    }
  }

  private void send(boolean more) throws SQLException, Refusal {
    StatementPlan its = plan;
    if (its == null || rows.isEmpty()) {
      return;
    }
    checkOnServer(its);
    long last = rows.get(rows.size() - 1).number();
    if (bulk == null || last >= fallback.statementsFrom() || !bulk.write(its, rows, more)) {
      finishBulk();
      if (last >= fallback.singlyFrom()
          || !its.canBatch()
          || (rows.size() == 1 && its.batchChange() != Change.UPSERT)) {
        sendSingly(its);
      } else {
        sendTogether(its);
      }
    }
    rows.clear();
    characters = 0;
  }

  private void checkOnServer(StatementPlan its) throws SQLException, Refusal {
    for (int i = 0; i < its.width(); i++) {
      TableColumn.ServerCheck check = its.columns().get(i).serverCheck();
      if (check == null) {
        continue;
      }
      Map<String, Row> firstRows = new LinkedHashMap<>();
      for (Row row : rows) {
        if (row.values()[i] instanceof Scalar value) {
          firstRows.putIfAbsent(value.text(), row);
        }
      }
      finishBulk();
      Optional<TableColumn.Changed> changed = check.firstChanged(List.copyOf(firstRows.keySet()));
      if (changed.isPresent()) {
        Row row = requireNonNull(firstRows.get(changed.get().text()));
        throw row.locate(changed.get().refusal().inField(its.field(i)));
      }
    }
  }

  private void sendTogether(StatementPlan its) throws SQLException, Refusal {
    int rowsEach = dialect.rowsPerStatement(its.batchChange());
    int split = rows.size() - rows.size() % rowsEach;
    try {
      if (execute(its, rows.subList(0, split), rowsEach)
          && execute(its, rows.subList(split, rows.size()), 1)) {
        return;
      }
    } catch (SQLException e) {
      if (!SqlFaults.isOfData(e)) {
        throw e;
      }
    }
    throw new Refusal(rows.get(0).number(), false);
  }

  /** Gives false unless every update is known to have found a row. */
  private boolean execute(StatementPlan its, List<Row> some, int rowsEach) throws SQLException {
    if (some.isEmpty()) {
      return true;
    }
    Change change = its.batchChange();
    try (PreparedStatement statement = connection.prepareStatement(its.sql(change, rowsEach))) {
      for (int i = 0; i < some.size(); i++) {
        bind(statement, i % rowsEach * its.width(), some.get(i));
        if ((i + 1) % rowsEach == 0) {
          statement.addBatch();
        }
      }
      int[] counts = statement.executeBatch();
      return change != Change.UPDATE || Arrays.stream(counts).allMatch(count -> count > 0);
    }
  }

  /**
   * Here an upsert is an update, and an insert if that finds no row. An upsert statement would
   * check the row that it proposes, even where it goes on to update another.
   */
  private void sendSingly(StatementPlan its) throws SQLException {
    boolean upsert = its.change() == Change.UPSERT;
    Change first = upsert ? Change.UPDATE : its.change();
    try (PreparedStatement statement = connection.prepareStatement(its.sql(first, 1));
        PreparedStatement insert =
            upsert ? connection.prepareStatement(its.sql(Change.INSERT, 1)) : null) {
      for (Row row : rows) {
        if (execute(statement, row) > 0 || first != Change.UPDATE) {
          continue;
        }
        if (insert == null) {
          throw row.locate(
              new DataException("no row has this record's key, so there is nothing to update")
                  .advise("upsert adds the row where there is none"));
        }
        execute(insert, row);
      }
    }
  }

  private int execute(PreparedStatement statement, Row row) throws SQLException {
    try {
      bind(statement, 0, row);
      return statement.executeUpdate();
    } catch (SQLException e) {
      if (SqlFaults.isOfData(e)) {
        throw row.locate(SqlFaults.refusal(e));
      }
      throw e;
    }
  }

  private void bind(PreparedStatement statement, int bound, Row row) throws SQLException {
    for (int i = 0; i < row.values().length; i++) {
      dialect.bind(statement, bound + i + 1, row.values()[i]);
    }
  }

  @Override
  public void close() throws SQLException {
    if (bulk != null) {
      bulk.close();
    }
  }
}
