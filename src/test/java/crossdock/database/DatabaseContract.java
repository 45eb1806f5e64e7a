package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.convert.Job;
import crossdock.convert.Stages;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import crossdock.testing.Records;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What holds on every database. */
abstract class DatabaseContract {
  static final Schema CUSTOMERS =
      Schema.parse(
          "customers.yaml",
          """
          fields: [{name: id, type: integer}, {name: name, type: string}]
          primaryKey: id
          """);

  @TempDir Path folder;
  private Databases databases;
  DataSource database;

  abstract String url();

  @BeforeEach
  void connect() {
    databases = new Databases(Map.of("shop", new Databases.Address(url(), "", "")));
    database = databases.named("shop");
  }

  @AfterEach
  void disconnect() {
    if (databases != null) {
      databases.close();
    }
  }

  void execute(String sql) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  List<DataRecord> query(String sql, Value... parameters) throws IOException {
    try (Scratch scratch = new Scratch(folder)) {
      return Records.all(new Query(sql, List.of(parameters)).records(database, scratch));
    }
  }

  TableLoad.Result load(String option, String value, String delivery, String... records)
      throws IOException {
    return TableLoad.of(Map.of("table", "c", "create", "true", option, value), CUSTOMERS)
        .load(database, Records.stream(records), delivery);
  }

  /** Stores one value in a new column of a type, and reads it back. */
  Value store(String type, Value value) throws Exception {
    execute("drop table if exists t");
    execute("create table t (v " + type + ")");
    List<DataRecord> one = List.of(DataRecord.of(Shape.of("v"), List.of(value)));
    TableLoad.of(Map.of("table", "t"), null)
        .load(database, RecordSource.of(Outline.UNDECLARED, one), null);
    return query("select v from t").get(0).value(0);
  }

  void refuses(String type, String text, String reason) {
    assertThatThrownBy(() -> store(type, TextValue.of(text)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("record 1")
        .hasMessageContaining(reason);
  }

  @Test
  void aTableMadeFromTheSchemaGivesBackWhatItWasGiven() throws IOException {
    Schema schema =
        Schema.parse(
            "s.yaml",
            """
            fields:
              - {name: 'a "b"; drop', type: string}
              - {name: n, type: integer}
              - {name: price, type: number}
              - {name: paid, type: boolean}
              - {name: local, type: datetime}
              - {name: instant, type: datetime}
              - {name: tags, type: list}
              - {name: photo, type: string, format: binary}
            """);
    RecordSource text =
        Records.table(
            "a \"b\"; drop,n,price,paid,local,instant,tags,photo",
            ",,,,,,,",
            // The local time falls in a gap of the zone that tests run in.
            "'); --017,7310582946120385571,2500.00,true,2031-09-28T03:00:00,2031-02-03T04:05:06.5Z,x,AAE=");
    try (Job job = new Job("in", folder)) {
      RecordSource typed = Stages.validate(text, schema, ForeignTables.NONE, job);
      String table = "order \"lines\"?";
      TableLoad.of(Map.of("table", table, "create", "true"), schema).load(database, typed, null);
      RecordSource rows =
          new Query("select * from \"order \"\"lines\"\"?\"").records(database, job.scratch());
      assertThat(Records.all(Stages.validate(rows, schema, ForeignTables.NONE, job)))
          .isEqualTo(Records.all(typed));
    }
  }

  @Test
  void aReplayDoublesNothing() throws Exception {
    execute("create table c (id integer, name text)");
    assertThat(load("mode", "insert", "d1", "id: 1")).isEqualTo(new TableLoad.Result(1, false));
    assertThat(load("mode", "insert", "d1", "id: 1").replayed()).isTrue();
    assertThat(load("mode", "insert", "d2", "id: 1").replayed()).isFalse();
    assertThat(query("select * from c")).hasSize(2);
    assertThat(Deliveries.forget(database, Instant.EPOCH)).isZero();
    assertThat(Deliveries.forget(database, Instant.now().plusSeconds(60))).isEqualTo(2);
  }

  @Test
  void aFailureNamesItsRecordLeavesNothingAndCanBeTriedAgain() throws IOException {
    load("mode", "insert", "d0", "id: 0");
    List<DataRecord> records = new ArrayList<>();
    for (int i = 1; i <= 24_300; i++) {
      Value id = IntegerValue.of(i == 24_077 ? 5 : i);
      records.add(DataRecord.of(Shape.of("id"), List.of(id), Position.line(i + 1)));
    }
    TableLoad load = TableLoad.of(Map.of("table", "c"), null);
    RecordSource source = RecordSource.of(Outline.UNDECLARED, records);
    assertThatThrownBy(() -> load.load(database, source, "d1"))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("line 24078: record 24077: the database refuses it");
    assertThat(query("select * from c")).hasSize(1);
    records.remove(24_076);
    assertThat(load.load(database, source, "d1").records()).isEqualTo(24_299);
    assertThat(query("select * from c")).hasSize(24_300);
  }

  @Test
  void upsertsByTheSchemasKeyInOrder() throws IOException {
    load("mode", "upsert", null, "id: 1, name: a", "id: 2, name: b", "id: 1, name: c", "id: 2");
    assertThat(query("select * from c order by id"))
        .isEqualTo(Records.of("id: 1, name: c", "id: 2, name: b"));
  }

  @Test
  void eachRecordDoesWhatItsFieldSays() throws IOException {
    load(
        "modeField",
        "op",
        null,
        "op: I, id: 1, name: a",
        "op: insert, id: 2, name: b",
        "op: U, id: 1, name: z",
        "op: DELETE, id: 2, name: b",
        "op: d, id: 9");
    assertThat(query("select * from c")).isEqualTo(Records.of("id: 1, name: z"));
    assertThatThrownBy(() -> load("modeField", "op", null, "op: d, id: 1", "op: u, id: 9"))
        .hasMessageStartingWith("line 2: record 2: no row has this record's key");
    assertThatThrownBy(() -> load("modeField", "op", null, "op: x, id: 1"))
        .hasMessageContaining("field op: 'x' is not one of");
    assertThatThrownBy(() -> load("modeField", "op", null, "op: d, id: null"))
        .hasMessageContaining("field id: a field of the key needs a value");
    assertThat(query("select * from c")).hasSize(1);
  }

  @Test
  void neitherAFieldNorATypeIsDropped() {
    assertThatThrownBy(() -> load("mode", "insert", null, "ID: 1, nme: a"))
        .hasMessageContaining("has no column 'nme': did you mean 'name'?");
    assertThatThrownBy(() -> load("mode", "insert", null, "_type: car, id: 1"))
        .hasMessageContaining("no place for the record type 'car'");
  }

  @Test
  void mistakesAreNotTriedAgain() {
    assertThatThrownBy(
            () -> TableLoad.of(Map.of("table", "no"), null).load(database, Records.stream(), "d"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("no table 'no'");
    assertThatThrownBy(() -> query("selct 1")).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> query("select 1 where 1 = ?")).hasMessageContaining("1 parameter");
    assertThatThrownBy(() -> TableLoad.of(Map.of("table", "c", "mode", "upsert"), null))
        .hasMessageContaining("only by a key");
  }

  @Test
  void noNumberIsChangedOnTheWayIn() throws Exception {
    refuses("integer", "017", "not a plain number");
    refuses("double precision", "7310582946120385571", "would be rounded");
    refuses("text", "\ud83d", "half a character");
    assertThat(store("double precision", new DecimalValue("0.1"))).isEqualTo(new FloatValue(0.1));
    assertThat(store("integer", new DecimalValue("5.0"))).isEqualTo(IntegerValue.of(5));
  }

  @Test
  void aQueryBindsItsValuesAndDeclaresItsFields() throws IOException {
    load("mode", "insert", null, "id: 1, name: a");
    assertThat(query("select id, id from c where name = ?", TextValue.of("a")))
        .isEqualTo(Records.of("id: 1, id_2: 1"));
    assertThat(query("select id from c where name = ?", TextValue.of("' or ''='"))).isEmpty();
    assertThat(new Query("select * from c where 1 = 0").read(database, row -> {}))
        .isEqualTo(Outline.table(Shape.of("id", "name")));
  }
}
