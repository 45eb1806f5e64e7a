package crossdock.database;

import crossdock.record.BytesValue;
import crossdock.record.Marks;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Utf8Buffer;
import crossdock.record.Value;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Writes inserts with {@code COPY}, and upserts and updates with {@code COPY} into a temporary
 * table and one statement from there. A copy stays open between batches, so that the server works
 * on one while the next is read.
 */
final class PostgresCopy implements Batch.BulkWriter {
  private static final int FEWEST_COPIED = 20;
  private static final int FEWEST_STAGED = 500;

  /** Bounds the keys in memory, and how long one statement runs. */
  private static final int MOST_ROWS = 100_000;

  private static final String STAGE = "pg_temp.crossdock_stage";
  private static final Marks ESCAPED = new Marks('\\', 0, 0);

  // COPY ignores rules, overrides identity columns, and is refused under row security. Triggers
  // after one large upsert would see other rows than after each of its records.
  private static final String ABILITIES =
      """
      select relkind in ('r', 'p') and not relhasrules and not row_security_active(oid),
        has_database_privilege(current_database(), 'temporary')
          and not exists (select from pg_trigger where tgrelid = c.oid and not tgisinternal),
        array(select attname::text from pg_attribute where attrelid = c.oid and attidentity = 'a')
      from pg_class c where oid = ?::text::regclass
      """;

  private final Connection connection;
  private final DatabaseTable table;
  private final Utf8Buffer buffer = new Utf8Buffer();
  private final Set<Long> stagedKeys = new HashSet<>();
  private @Nullable Abilities abilities;
  private @Nullable StatementPlan stageMadeFor;
  private @Nullable OpenCopy open;
  private int rowsCopied;

  private record Abilities(boolean copies, boolean stages, List<Object> identityColumns) {}

  private record OpenCopy(StatementPlan plan, CopyIn stream, long firstNumber) {}

  PostgresCopy(Connection connection, DatabaseTable table) {
    this.connection = connection;
    this.table = table;
  }

  @Override
  public boolean write(StatementPlan plan, List<Batch.Row> rows, boolean more)
      throws SQLException, Batch.Refusal {
    boolean staged = plan.batchChange() != Change.INSERT;
    Set<Long> keys = staged ? keys(plan, rows) : Set.of();
    // One statement cannot change a row twice.
    if (plan.batchChange() == Change.DELETE || (staged && keys.size() < rows.size())) {
      return false;
    }
    if (open != null
        && (!open.plan().equals(plan)
            || rowsCopied >= MOST_ROWS
            || !Collections.disjoint(stagedKeys, keys))) {
      finish();
    }
    if (open == null
        && !((more || rows.size() >= (staged ? FEWEST_STAGED : FEWEST_COPIED))
            && isAllowed(plan, staged))) {
      return false;
    }
    long first = open == null ? rows.get(0).number() : open.firstNumber();
    try {
      if (open == null) {
        open = new OpenCopy(plan, start(plan, staged), first);
      }
      CopyIn stream = open.stream();
      rows.forEach(row -> add(row, staged));
      byte[] bytes = buffer.drain();
      stream.writeToCopy(bytes, 0, bytes.length);
      stream.flushCopy();
    } catch (SQLException e) {
      throw refusal(first, e);
    }
    stagedKeys.addAll(keys);
    rowsCopied += rows.size();
    return true;
  }

  /** Hashes of the keys. Two that collide only cost speed. */
  private static Set<Long> keys(StatementPlan plan, List<Batch.Row> rows) {
    Set<Long> keys = new HashSet<>();
    for (Batch.Row row : rows) {
      long hash = 0;
      for (int i = plan.width() - plan.keyWidth(); i < plan.width(); i++) {
        String text = ((Scalar) row.values()[i]).text();
        for (int at = 0; at < text.length(); at++) {
          hash = hash * 1_000_003 + text.charAt(at);
        }
        hash *= 1_000_003;
      }
      keys.add(hash);
    }
    return keys;
  }

  private boolean isAllowed(StatementPlan plan, boolean staged) throws SQLException {
    if (abilities == null) {
      abilities =
          CatalogQuery.rows(
                  connection,
                  ABILITIES,
                  row ->
                      new Abilities(
                          row.getBoolean(1),
                          row.getBoolean(2),
                          List.of((Object[]) row.getArray(3).getArray())),
                  table.quoted())
              .get(0);
    }
    List<String> names = plan.columns().stream().map(TableColumn::name).toList();
    return abilities.copies()
        && (staged ? abilities.stages() : Collections.disjoint(names, abilities.identityColumns()))
        && connection.isWrapperFor(PGConnection.class);
  }

  private CopyIn start(StatementPlan plan, boolean staged) throws SQLException {
    String columns = String.join(", ", plan.quotedNames());
    if (staged && plan.equals(stageMadeFor)) {
      CatalogQuery.execute(connection, "truncate " + STAGE);
    } else if (staged) {
      CatalogQuery.execute(
          connection,
          """
          drop table if exists %1$s;
          create temporary table %1$s (n, %2$s) on commit drop
          as select 0::bigint, %3$s from %4$s with no data
          """
              .formatted(STAGE, stageColumns(plan), columns, table.quoted()));
      stageMadeFor = plan;
    }
    String target = staged ? STAGE : table.quoted() + " (" + columns + ")";
    return connection
        .unwrap(PGConnection.class)
        .getCopyAPI()
        .copyIn("copy " + target + " from stdin");
  }

  private static String stageColumns(StatementPlan plan) {
    return IntStream.range(0, plan.width())
        .mapToObj(i -> "c" + i)
        .collect(Collectors.joining(", "));
  }

  private void add(Batch.Row row, boolean numbered) {
    if (numbered) {
      buffer.add(Long.toString(row.number()));
      buffer.add('\t');
    }
    Value[] values = row.values();
    for (int i = 0; i < values.length; i++) {
      add(values[i]);
      buffer.add(i == values.length - 1 ? '\n' : '\t');
    }
  }

  private void add(Value value) {
    if (buffer.addPlain(value, ESCAPED)) {
      return;
    }
    if (value instanceof TextValue || value instanceof BytesValue) {
      buffer.add(
          PostgresLiterals.text((Scalar) value)
              .replace("\\", "\\\\")
              .replace("\n", "\\n")
              .replace("\r", "\\r")
              .replace("\t", "\\t"));
    } else {
      buffer.add(value instanceof Scalar scalar ? scalar.text() : "\\N");
    }
  }

  @Override
  public void finish() throws SQLException, Batch.Refusal {
    if (open == null) {
      return;
    }
    OpenCopy copy = open;
    try {
      copy.stream().endCopy();
      if (copy.plan().batchChange() == Change.UPSERT) {
        String rows = "select %s from %s order by n".formatted(stageColumns(copy.plan()), STAGE);
        CatalogQuery.execute(connection, copy.plan().upsertFrom(rows));
      } else if (copy.plan().batchChange() == Change.UPDATE
          && updateFromStage(copy.plan()) < rowsCopied) {
        throw Batch.Refusal.ofBulk(copy.firstNumber());
      }
    } catch (SQLException e) {
      throw refusal(copy.firstNumber(), e);
    }
    open = null;
    rowsCopied = 0;
    stagedKeys.clear();
  }

  /** Gives the number of staged records that found a row. */
  private int updateFromStage(StatementPlan plan) throws SQLException {
    List<String> names = plan.quotedNames();
    UnaryOperator<String> fromStage = name -> name + " = s.c" + names.indexOf(name);
    List<String> key = plan.quotedKey();
    String sql =
        """
        with found as (update %s t set %s from %s s where %s returning s.n)
        select count(distinct n) from found
        """
            .formatted(
                table.quoted(),
                plan.assignments(fromStage, "t."),
                STAGE,
                SqlDialect.joined(key, name -> "t." + fromStage.apply(name), " and "));
    return CatalogQuery.rows(connection, sql, row -> row.getInt(1)).get(0);
  }

  /** Statements then name the record at fault, or work where a copy is not allowed. */
  private static Batch.Refusal refusal(long firstNumber, SQLException e) throws SQLException {
    if (SqlFaults.isOfServer(e)) {
      throw e;
    }
    return Batch.Refusal.ofBulk(firstNumber);
  }

  /** The connection takes nothing else, not even a rollback, while a copy is open. */
  @Override
  public void close() throws SQLException {
    if (open != null && open.stream().isActive()) {
      open.stream().cancelCopy();
    }
  }
}
