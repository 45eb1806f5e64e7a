package crossdock.database;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.schema.Field;
import crossdock.schema.Schema;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Loads inputs into one table, each whole or not at all. Any number of threads may share it. */
public final class TableLoad {
  private static final Option<String> TABLE =
      Option.text("table", "The table, or schema.table.").required();
  private static final Option<Change> MODE =
      Option.choice("mode", Change.class, "What every record does.").orElse("insert");
  private static final Option<String> MODE_FIELD =
      Option.text("modeField", "The field that says what each record does.");
  private static final Option<List<String>> KEY =
      Option.names("key", "The fields that find a row. If not given, the schema's primary key.");
  private static final Option<Boolean> CREATE =
      Option.flag("create", "Makes the table from the schema if it is not there.").orElse("false");

  /** The options that {@link #of} takes. */
  public static final List<Option<?>> OPTIONS = List.of(TABLE, MODE, MODE_FIELD, KEY, CREATE);

  private final String table;
  private final Change mode;
  private final @Nullable String modeField;
  private final List<String> key;
  private final @Nullable Schema definition;

  /**
   * What became of one input.
   *
   * @param records how many were applied now
   * @param replayed whether the delivery had been loaded before, so that nothing was done
   */
  public record Result(long records, boolean replayed) {}

  private TableLoad(Options options, @Nullable Schema schema) {
    table = options.get(TABLE);
    mode = options.get(MODE);
    modeField = options.given(MODE_FIELD).orElse(null);
    key = options.given(KEY).orElse(schema == null ? List.of() : schema.primaryKey());
    definition = options.get(CREATE) ? schema : null;
    if (modeField != null && options.given(MODE).isPresent()) {
      throw new UsageException("give the option mode or modeField, not both");
    }
    if (key.isEmpty() && (modeField != null || mode != Change.INSERT)) {
      throw new UsageException(
          "rows can be found only by a key (give the option key, or a schema with a primaryKey)");
    }
    if (options.get(CREATE) && (schema == null || schema.fields().isEmpty())) {
      throw new UsageException("create=true needs a schema with fields to make the table from");
    }
  }

  /**
   * Checks the options, without connecting.
   *
   * @param schema gives the key, and the columns of a table that is made
   */
  public static TableLoad of(Map<String, String> options, @Nullable Schema schema) {
    return new TableLoad(Options.check("table option", OPTIONS, options), schema);
  }

  public String table() {
    return table;
  }

  /**
   * Applies all the records in one transaction.
   *
   * @param delivery names this delivery however often it is tried, so that it is applied once; null
   *     to apply it regardless
   * @throws DataException that names the record which the table cannot take
   * @throws UsageException if there is no such table, or it has no such key
   * @throws IOException if trying again may help
   */
  public Result load(DataSource database, RecordSource records, @Nullable String delivery)
      throws IOException {
    Batch.Fallback fallback = Batch.Fallback.NONE;
    while (true) {
      try (Connection connection = SqlFaults.connect(database)) {
        return attempt(connection, records, delivery, fallback);
      } catch (Batch.Refusal e) {
        // All is rolled back. Going again in smaller steps from there finds the record at fault.
        fallback = fallback.after(e);
      } catch (SQLException e) {
        throw SqlFaults.sort(e);
      }
    }
  }

  private Result attempt(
      Connection connection,
      RecordSource records,
      @Nullable String delivery,
      Batch.Fallback fallback)
      throws SQLException, IOException, Batch.Refusal {
    SqlDialect dialect = SqlDialect.of(connection);
    connection.setAutoCommit(true);
    boolean exists = DatabaseTable.exists(connection, dialect, table);
    if (!exists && definition == null) {
      throw new UsageException(
          "the database has no table %s (create=true makes it from the schema)"
              .formatted(Messages.quote(table)));
    }
    dialect.prepareToLoad(connection);
    if (delivery != null) {
      Deliveries.prepare(connection, dialect);
    }
    // Inside the transaction, making the table would commit the delivery's note without its rows.
    if (!exists && !dialect.hasTransactionalDdl()) {
      create(connection, dialect, records);
    }
    dialect.requireTransactions(connection, table);
    try (JdbcTransaction transaction = new JdbcTransaction(connection)) {
      if (delivery != null && !Deliveries.note(connection, dialect, delivery, table)) {
        return new Result(0, true);
      }
      if (!exists && dialect.hasTransactionalDdl()) {
        create(connection, dialect, records);
      }
      long count =
          apply(records, connection, new DatabaseTable(connection, dialect, table), fallback);
      transaction.commit();
      return new Result(count, false);
    }
  }

  private void create(Connection connection, SqlDialect dialect, RecordSource records)
      throws SQLException, IOException {
    Schema schema = requireNonNull(definition);
    List<Field> fields =
        schema.fields().stream().filter(field -> !field.name().equals(modeField)).toList();
    DatabaseTable.make(
        connection, TableDefinition.of(table, fields, key, schema.uniqueKeys(), records, dialect));
  }

  private long apply(
      RecordSource records, Connection connection, DatabaseTable target, Batch.Fallback fallback)
      throws SQLException, IOException, Batch.Refusal {
    ShapeCache<Map<Change, StatementPlan>> plans =
        new ShapeCache<>(shape -> new EnumMap<>(Change.class));
    boolean typesMatter = records.outline().typesMatter();
    boolean keyChecked = false;
    long count = 0;
    try (Batch batch = new Batch(connection, target, fallback);
        RecordReader reader = records.open()) {
      for (DataRecord record = reader.next(); record != null; record = reader.next()) {
        count++;
        try {
          Shape shape = record.shape();
          StatementPlan plan =
              plans
                  .get(shape)
                  .computeIfAbsent(changeOf(record, typesMatter), its -> plan(its, shape, target));
          if (!keyChecked && plan.change() == Change.UPSERT) {
            List<String> names = target.columns(key).stream().map(TableColumn::name).toList();
            target.dialect().requireUniqueKey(connection, table, names);
            keyChecked = true;
          }
          batch.add(plan, new Batch.Row(plan.values(record), count, record.position()));
        } catch (DataException e) {
          throw e.inRecord(count).at(record.position());
        }
      }
      batch.finish();
    }
    return count;
  }

  private Change changeOf(DataRecord record, boolean typesMatter) {
    String type = record.type();
    if (DataRecord.TYPE_FIELD.equals(modeField)) {
      return Change.of(TextValue.of(requireNonNullElse(type, "")));
    }
    if (typesMatter && type != null) {
      throw new DataException("a table has no place for the record type " + Messages.quote(type))
          .advise("filter or split by type, or drop the field " + DataRecord.TYPE_FIELD);
    }
    if (modeField == null) {
      return mode;
    }
    try {
      return Change.of(requireNonNullElse(record.value(modeField), NullValue.NULL));
    } catch (DataException e) {
      throw e.inField(modeField);
    }
  }

  private StatementPlan plan(Change change, Shape shape, DatabaseTable target) {
    List<String> stored =
        shape.names().stream()
            .filter(name -> !name.equals(modeField) || target.column(name).isPresent())
            .toList();
    return new StatementPlan(change, target, shape, stored, key);
  }
}
