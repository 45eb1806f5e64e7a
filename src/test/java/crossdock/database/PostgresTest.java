package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.testing.Records;
import crossdock.testing.Servers;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostgresTest extends DatabaseContract {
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
          """)
  void refusesWhatItWouldRoundCutOrGuess(String type, String text, String reason) {
    refuses(type, text, reason);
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
