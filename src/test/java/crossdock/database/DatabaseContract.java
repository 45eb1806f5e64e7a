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
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import crossdock.testing.Records;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds on every database. */
abstract class DatabaseContract extends DatabaseFixture {
  @Test
  void aTableMadeFromTheSchemaGivesBackWhatItWasGiven() throws Exception {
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
            // The number has as many decimals as MariaDB gives back. The local time falls in a gap
            // of the zone that tests run in.
            "'); --017,7310582946120385571,2500.000000000000000000000000000000,true,2031-09-28T03:00:00,2031-02-03T04:05:06.5Z,x,AAE=");
    try (Job job = new Job("in", folder)) {
      RecordSource typed = Stages.validate(text, schema, ForeignTables.NONE, job);
      String table = "order \"lines\"?";
      TableLoad.of(Map.of("table", table, "create", "true"), schema).load(database, typed, null);
      RecordSource rows =
          new Query("select * from " + quoted(table)).records(database, job.scratch());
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

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 700})
  void anUpsertLeavesARequiredColumnAloneButANewRowNeedsIt(int rows) throws Exception {
    execute("create table c (id integer primary key, surname text not null, city text)");
    change("upsert", numbered(rows, "id: #, surname: Berg, city: Oslo"));
    change("upsert", numbered(rows, "id: #, city: Bergen"));
    assertThatThrownBy(() -> change("upsert", numbered(rows + 1, "id: #, city: Bern")))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("record " + (rows + 1))
        .hasMessageContaining("surname");
    assertThat(query("select * from c order by id"))
        .isEqualTo(
            Records.of(
                numbered(rows, "id: #, surname: Berg, city: Bergen").toArray(String[]::new)));
  }

  @Test
  void anUpsertIsCheckedAsTheRowThatItLeaves() throws Exception {
    execute(
        """
        create table c (id integer primary key, country text, city text,
          check (city is null or country is not null))
        """);
    change("upsert", List.of("id: 1, country: NO", "id: 1, city: Oslo", "id: 2"));
    assertThat(query("select * from c order by id"))
        .isEqualTo(
            Records.of("id: 1, country: NO, city: Oslo", "id: 2, country: null, city: null"));
  }

  @Test
  void anUpsertNeverChangesARowWithAnotherKey() throws Exception {
    execute("create table c (id integer primary key, mail varchar(9) unique, name text)");
    change("upsert", List.of("id: 1, mail: a, name: Ann"));
    assertThatThrownBy(
            () -> change("upsert", List.of("id: 3, mail: c, name: Cy", "id: 2, mail: a, name: Bo")))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("record 2");
    assertThat(query("select * from c")).isEqualTo(Records.of("id: 1, mail: a, name: Ann"));
  }

  @Test
  void anUpsertNeedsAUniqueKey() throws Exception {
    execute("create table c (id integer, name text)");
    assertThatThrownBy(() -> change("upsert", List.of("id: 1, name: a")))
        .isInstanceOf(UsageException.class);
  }

  @Test
  void theLastOfManyUpsertsOfAKeyWins() throws Exception {
    List<String> records = numbered(12_600, "id: #, name: first");
    records.addAll(numbered(600, "id: #, name: second"));
    records.add("id: 12500, name: third");
    assertThat(change("upsert", records)).isEqualTo(13_201);
    assertThat(query("select name, count(*) n from c group by name order by name"))
        .isEqualTo(
            Records.of("name: first, n: 11999", "name: second, n: 600", "name: third, n: 1"));
  }

  @Test
  void aFailedLoadIntoANewTableIsNotNotedAsDone() throws IOException {
    assertThatThrownBy(() -> load("mode", "insert", "d", "id: 1", "id: 2", "id: 1"))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("record 3");
    assertThat(load("mode", "insert", "d", "id: 1")).isEqualTo(new TableLoad.Result(1, false));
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
