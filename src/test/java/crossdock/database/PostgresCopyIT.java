package crossdock.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.BytesValue;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.testing.Records;
import crossdock.testing.Servers;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The column {@code way} records the statement that added each row. */
class PostgresCopyIT extends DatabaseFixture {
  private static final String TABLE =
      """
      create table c (id numeric primary key, name text check (name <> 'bad'), n serial,
        way text default case when current_query() like 'copy%' then 'copy'
          when current_query() like '%crossdock_stage%' then 'stage' else 'statement' end)
      """;

  private Servers.PostgresSchema schema;

  @Override
  String url() {
    schema = Servers.postgres();
    return schema.url();
  }

  @AfterEach
  void drop() throws SQLException {
    if (schema != null) {
      schema.close();
    }
  }

  private String ways() throws IOException {
    return one("select string_agg(distinct way, ', ') from c");
  }

  @ParameterizedTest
  @CsvSource({"insert, copy", "upsert, stage"})
  void manyRowsGoInBulkAndInOrder(String mode, String way) throws Exception {
    execute(TABLE);
    change(mode, numbered(13_000, "id: #, name: a"));
    assertThat(ways()).isEqualTo(way);
    assertThat(one("select count(*) from c where id = n")).isEqualTo("13000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"insert", "upsert"})
  void theRecordAtFaultIsNamed(String mode) throws Exception {
    execute(TABLE);
    List<String> records = numbered(600, "id: #, name: a");
    for (String name : List.of("bad", "\"a\\0b\"")) {
      records.set(554, "id: 555, name: " + name);
      assertThatThrownBy(() -> change(mode, records))
          .hasMessageStartingWith("line 555: record 555: the database refuses it");
    }
    assertThat(query("select * from c")).isEmpty();
  }

  @Test
  void aRecordThatIsRefusedWhileACopyIsOpenLeavesNothing() throws Exception {
    execute(TABLE);
    List<String> records = numbered(12_100, "id: #, name: a");
    records.add("id: x, name: a");
    assertThatThrownBy(() -> change("insert", records))
        .hasMessageContaining("record 12101, field id");
    assertThat(query("select * from c")).isEmpty();
  }

  @Test
  void aCopyKeepsEveryValue() throws Exception {
    execute("create table c (t text, b bytea, a text[])");
    List<DataRecord> records = new ArrayList<>();
    for (String text : List.of("", "\\N", "\\.", "a\tb\r\nc", "\\", "é😀\u0001", " \" ")) {
      Value list = new ListValue(List.of(TextValue.of(text), NullValue.NULL));
      List<Value> values = List.of(TextValue.of(text), BytesValue.of(text.getBytes(UTF_8)), list);
      records.addAll(Collections.nCopies(5, DataRecord.of(Shape.of("t", "b", "a"), values)));
    }
    records.add(DataRecord.of(Shape.of("t", "b", "a"), Collections.nCopies(3, NullValue.NULL)));
    TableLoad.of(Map.of("table", "c"), null)
        .load(database, RecordSource.of(Outline.UNDECLARED, records), null);
    assertThat(query("select * from c")).isEqualTo(records);
    assertThat(one("select count(distinct cmin::text) from c")).isEqualTo("1");
  }

  @Test
  void keysThatOnlyTheServerTakesForOneAreAppliedInOrder() throws Exception {
    execute(TABLE);
    List<String> records = numbered(600, "id: #, name: a");
    records.add("id: 7.0, name: last");
    change("upsert", records);
    assertThat(one("select name from c where id = 7")).isEqualTo("last");
  }

  @Test
  void changesOfOtherKindsWaitForTheCopyBeforeThem() throws Exception {
    execute(TABLE);
    List<String> records = numbered(600, "op: I, id: #, name: a");
    records.addAll(numbered(550, "op: U, id: #, name: b"));
    records.addAll(numbered(500, "op: D, id: #"));
    records.addAll(numbered(520, "op: upsert, id: #, name: c"));
    load("modeField", "op", null, records.toArray(String[]::new));
    assertThat(query("select name, count(*) n from c group by name order by name"))
        .isEqualTo(Records.of("name: a, n: 50", "name: b, n: 30", "name: c, n: 520"));
  }

  @Test
  void aRuleAndAViewAreHeeded() throws Exception {
    execute("create table kept (id integer); create table c (id integer)");
    execute("create rule away as on insert to c do instead insert into kept values (new.id)");
    change("insert", numbered(100, "id: #"));
    execute("drop table c; create view c as select * from kept");
    change("insert", numbered(100, "id: #"));
    assertThat(one("select count(*) from kept")).isEqualTo("200");
  }

  @Test
  void anIdentityThatIsAlwaysGeneratedIsNotOverridden() throws Exception {
    execute("create table c (id integer generated always as identity)");
    assertThatThrownBy(() -> change("insert", numbered(100, "id: #")))
        .isInstanceOf(UsageException.class);
  }

  @Test
  void anUpsertIntoATableWithATriggerGoesRowByRow() throws Exception {
    execute(TABLE);
    execute(
        """
        create trigger quiet before update on c
        for each row execute function suppress_redundant_updates_trigger()
        """);
    change("upsert", numbered(600, "id: #, name: a"));
    assertThat(ways()).isEqualTo("statement");
  }

  @Test
  void aPartitionedTableIsUpsertedInBulk() throws Exception {
    execute(TABLE + " partition by hash (id)");
    execute("create table c0 partition of c for values with (modulus 2, remainder 0)");
    execute("create table c1 partition of c for values with (modulus 2, remainder 1)");
    change("upsert", numbered(600, "id: #, name: a"));
    change("upsert", numbered(700, "id: #, name: b"));
    assertThat(ways()).isEqualTo("stage");
    assertThat(one("select count(*) from c where name = 'b'")).isEqualTo("700");
  }

  @Test
  void aUserWithFewRightsLoadsByStatements() throws Exception {
    String user = schema.name();
    String url = schema.url() + "&options=-c%20role=" + user;
    execute(TABLE);
    execute(
        """
        create role %1$s;
        grant usage on schema %1$s to %1$s;
        grant select, insert on c to %1$s;
        grant usage on c_n_seq to %1$s;
        alter table c enable row level security;
        create policy everything on c using (true)
        """
            .formatted(user));
    try (Databases limited = connect(url)) {
      RecordSource records = Records.stream(numbered(100, "id: 10#").toArray(String[]::new));
      TableLoad.of(Map.of("table", "c"), null).load(limited.named("shop"), records, null);
      assertThat(ways()).isEqualTo("statement");
      assertNamesTheMissingRight(url);
    } finally {
      execute("drop owned by %1$s; drop role %1$s".formatted(user));
    }
  }
}
