package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.DataException;
import crossdock.record.TextValue;
import crossdock.testing.Records;
import crossdock.testing.Servers;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostgresIT extends DatabaseContract {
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          numeric(10,2) | 1.005                         | would be rounded
          numeric(4,2)  | 123.4                         | overflow
          money         | 1.005                         | would be rounded
          integer       | 1.5                           | would be rounded
          integer       | 3000000000                    | out of range
          real          | 16777217                      | would be rounded
          varchar(2)    | 'ab '                         | longer than the 2 characters
          date          | 01/02/2031                    | not a date or time in ISO form
          date          | 2031-02-03T10:00:00           | of the kind timestamp
          timestamp     | 2031-02-03T10:00:00+01:00     | of the kind offset timestamp
          timestamptz   | 2031-02-03T10:00:00           | of the kind timestamp
          timestamp     | 2031-02-03T10:00:00.1234567   | would be rounded
          time(0)       | 10:00:00.5                    | would be rounded
          uuid          | x                             | the database refuses it
          numeric(3,-1) | 15                            | would be rounded
          timetz(0)     | 10:00:00.5+02                 | would be rounded
          timetz        | 10:00:00                      | not a time with an offset
          "char"        | ab                            | longer than the 1 byte
          oid           | -1                            | would lose its sign
          jsonb         | [{"a": {"b": 1, "b": 2}}]     | repeats the key 'b'
          interval(0)   | 00:00:01.6                    | would become '00:00:02'
          interval year | 1 year 2 months               | would become '1 year'
          interval      | 0.0000001 seconds             | would be rounded
          interval      | P1.55Y                        | would be rounded
          interval(0)[] | {00:00:01.6}                  | would become
          numeric(5,1)[] | {{1.3},{"1.25"}}             | would be rounded
          varchar(2)[]  | {"ab "}                       | longer than the 2 characters
          real[]        | {16777217}                    | would be rounded
          date[]        | {01/02/2031}                  | not a date or time in ISO form
          tsrange       | [2031-02-03 10:00+01,)        | of the kind offset timestamp
          datemultirange | {[2031-01-01,2031-01-02),[2031-02-03 10:00,)} | of the kind timestamp
          point         | (0.12345678901234567891,1)    | would become
          point         | nowhere                       | invalid input syntax
          tsvector      | a:20000                       | would become
          """)
  void refusesWhatItWouldRoundCutOrGuess(String type, String text, String reason) {
    refuses(type, text, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          interval(0)    | PT90M                     | 01:30:00
          interval       | 0.25 years 1.5 ms         | 3 mons 00:00:00.0015
          interval hour  | 180 minutes               | 03:00:00
          timetz         | 10:00:00.5+02             | 10:00:00.5+02
          date           | infinity                  | infinity
          jsonb          | {"b":1.50,"a":{"b":2}}    | {"a": {"b": 2}, "b": 1.50}
          numeric(5,1)[] | [0:2]={ 1.20 , null,NaN}  | [0:2]={1.2,NULL,NaN}
          bytea[]        | {"\\\\x00"}               | {"\\\\x00"}
          int4range      | [1, 2]                    | [1,3)
          daterange      | empty                     | empty
          inet           | 2001:0DB8::0001           | 2001:db8::1/128
          point          | 1.50, 0.30000000000000004 | (1.5,0.30000000000000004)
          box            | (1,2),(3,4)               | (3,4),(1,2)
          line           | [(0,1),(2,5)]             | {2,-1,1}
          """)
  void takesWhatItOnlySpellsAnotherWay(String type, String text, String stored) throws Exception {
    store(type, TextValue.of(text));
    assertThat(one("select v::text from t")).isEqualTo(stored);
  }

  @Test
  void aNameIsLimitedInBytes() throws Exception {
    refuses("name", "é".repeat(32), "longer than the 63 bytes");
    assertThat(store("name", TextValue.of("n".repeat(63)))).isEqualTo(TextValue.of("n".repeat(63)));
  }

  @Test
  void aUsersTypeHasTheLimitsOfItsParts() throws Exception {
    execute("create domain price as numeric(5,1)");
    execute("create domain pause as interval(0)");
    execute("create type item as (code varchar(2), cost price, wait interval(0))");
    refuses("price", "1.25", "would be rounded");
    refuses("price[]", "{1.25}", "would be rounded");
    refuses("pause", "00:00:01.5", "would become");
    refuses("pause[]", "{00:00:01.4}", "would become");
    refuses("item", "(ab ,1,)", "longer than the 2 characters");
    refuses("item[]", "{\"(a,1.25,)\"}", "would be rounded");
    refuses("item", "(a,1,00:00:01.6)", "would become");
    assertThat(store("item", TextValue.of("(a, 1.20,1 second)")))
        .isEqualTo(TextValue.of("(a,1.2,00:00:01)"));
  }

  @Test
  void anExtensionsTypeIsAskedWhatItWouldLose() throws Exception {
    execute("create extension hstore schema " + schema.name());
    refuses("hstore", "a=>x, a=>y", "would become");
    assertThat(store("hstore", TextValue.of("b=>x,a=>x")))
        .isEqualTo(TextValue.of("\"a\"=>\"x\", \"b\"=>\"x\""));
  }

  @Test
  void aValueThatOnlyTheServerCanJudgeIsNamedAmongMany() throws Exception {
    execute("create table c (id integer, spot point)");
    List<String> records = numbered(100, "id: #, spot: '(#.50,1)'");
    change("insert", records);
    records.set(76, "id: 77, spot: '(1,0.12345678901234567891)'");
    assertThatThrownBy(() -> change("insert", records))
        .hasMessageContaining("record 77, field spot");
    assertThat(one("select count(*) from c")).isEqualTo("100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          integer[]      | [[1, 2], [3, null]]
          integer[]      | []
          numeric(5,1)[] | [1.2]
          text[]         | ['a,b', 'NULL', null, '', ' {"\\} ']
          jsonb[]        | [{a: 1}, [1, 2]]
          box[]          | ['(3,4),(1,2)', '(1,1),(0,0)']
          """)
  void aListLoadsIntoAnArray(String type, String list) throws Exception {
    assertThat(store(type, value(list))).isEqualTo(value(list));
  }

  @Test
  void theItemsOfAListAreCheckedAsValuesAre() {
    assertThatThrownBy(() -> store("numeric(5,1)[]", value("[1.2, 1.25]")))
        .hasMessageContaining("field v: '1.25' would be rounded in the numeric(5,1)[] column v");
    assertThatThrownBy(() -> store("integer[]", value("[[]]"))).isInstanceOf(DataException.class);
    assertThatThrownBy(() -> store("integer[]", value("[[1], [2, 3]]")))
        .isInstanceOf(DataException.class);
  }

  @Test
  void aQueryGivesTheSameEveryTimeAndFollowsItsTable() throws Exception {
    execute("create table c as select '10:00:00.5+02'::timetz t, point(1, 2) p");
    for (int run = 0; run < 12; run++) {
      assertThat(query("select * from c")).isEqualTo(Records.of("t: '10:00:00.5+02', p: '(1,2)'"));
    }
    execute("alter table c drop column t");
    assertThat(query("select * from c")).isEqualTo(Records.of("p: '(1,2)'"));
  }

  @Test
  void aLoadFollowsAColumnWhoseTypeIsAltered() throws Exception {
    execute("create table c (id integer)");
    for (int run = 0; run < 12; run++) {
      change("insert", List.of("id: 1"));
    }
    execute("truncate c; alter table c alter id type text");
    change("insert", List.of("id: '017'"));
    assertThat(one("select id from c")).isEqualTo("017");
  }

  @Test
  void refusesTextWithANullCharacter() {
    refuses("text", "a\0b", "the database refuses it");
  }

  @Test
  void readsItsOwnTypes() throws IOException {
    assertThat(
            query(
                """
                select array[[1, null]] a, '{"n": 1.50}'::jsonb j, 'infinity'::date d,
                  0.00000001::numeric n, '2031-02-03 04:00+01'::timestamptz::text t
                """))
        .isEqualTo(
            Records.of(
                "a: [[1, null]], j: {n: 1.50}, d: infinity, n: 0.00000001, t: '2031-02-03 03:00:00+00'"));
  }

  @Test
  void aConnectionLostMidwayLeavesNothingAndMayBeTriedAgain() throws Exception {
    execute("create table c (id integer check (id < 2 or pg_terminate_backend(pg_backend_pid())))");
    assertThatThrownBy(() -> load("mode", "insert", "d", "id: 1", "id: 2", "id: 3"))
        .isInstanceOf(IOException.class);
    assertThat(query("select * from c")).isEmpty();
    assertThat(load("mode", "insert", "d", "id: 1").replayed()).isFalse();
  }

  @Test
  void twoTriesOfOneDeliveryAtOnceLoadItOnce() throws Exception {
    execute("create table c (id integer)");
    load("mode", "insert", "first");
    ExecutorService threads = Executors.newFixedThreadPool(4);
    Callable<TableLoad.Result> delivery = () -> load("mode", "insert", "d", "id: 1");
    for (Future<TableLoad.Result> done : threads.invokeAll(Collections.nCopies(4, delivery))) {
      done.get();
    }
    threads.shutdown();
    assertThat(query("select * from c")).hasSize(1);
  }
}
