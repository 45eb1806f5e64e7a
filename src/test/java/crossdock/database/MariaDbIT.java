package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.BytesValue;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.schema.Schema;
import crossdock.testing.Records;
import crossdock.testing.Servers;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MariaDbIT extends DatabaseContract {
  private Servers.MariaDbDatabase server;

  /** The session starts with no strict mode, as on a server that was set up without one. */
  @Override
  String url() {
    server = Servers.mariaDb();
    return withDriver(server.url() + "&sessionVariables=sql_mode='',time_zone='+00:00'");
  }

  String withDriver(String url) {
    return url;
  }

  @AfterEach
  void drop() throws SQLException {
    if (server != null) {
      server.close();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          decimal(10,2)  | 1.005                     | would be rounded
          decimal        | 1.5                       | would be rounded
          decimal(4,2)   | 123.4                     | the database refuses it
          float          | 16777217                  | would be rounded
          double(6,2)    | 1.005                     | would be rounded
          tinyint(1)     | 300                       | the database refuses it
          int unsigned   | -1                        | the database refuses it
          bit(64)        | -1                        | would lose its sign
          year           | 31                        | is before 1901
          varchar(2)     | "ab "                     | longer than the 2 characters
          time           | 36:00:00.5                | would be rounded
          time           | 900:00:00                 | the database refuses it
          date           | 2031-02-03T10:00:00       | of the kind timestamp
          date           | 2031-02-30                | not a date or time in ISO form
          datetime       | 2031-02-03T10:00:00.5     | would be rounded
          datetime       | 2031-02-03T10:00:00+01:00 | of the kind offset timestamp
          enum('a','b')  | 2                         | not among the values
          set('a','b')   | a,B                       | not among the values
          json           | {                         | the database refuses it
          text character set latin1 | 大             | the database refuses it
          """)
  void refusesWhatItWouldRoundCutOrGuess(String type, String text, String reason) {
    refuses(type, text, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          time                  | 36:00:00                  | text      | 36:00:00
          time(1)               | -01:00:00.5               | text      | -01:00:00.5
          time(3)               | 10:00:00.05               | time      | 10:00:00.05
          time(2)               | -00:30:00                 | text      | -00:30:00
          time                  | -838:59:59                | text      | -838:59:59
          time                  | -25:00:00                 | text      | -25:00:00
          time                  | 00:00:00                  | time      | 00:00:00
          datetime              | 2031-09-28 03:00:00       | timestamp | 2031-09-28T03:00:00
          datetime(6)           | 2031-02-03T00:00:00.00005 | timestamp | 2031-02-03T00:00:00.00005
          datetime              | 2031-02-03                | timestamp | 2031-02-03T00:00:00
          timestamp null        | 2031-02-03T10:00:00+01:00 | timestamp | 2031-02-03T09:00:00
          date                  | 1582-10-10                | date      | 1582-10-10
          tinyint(1)            | 5                         | integer   | 5
          tinyint(1)            | -1                        | integer   | -1
          boolean               | true                      | boolean   | true
          bit(1)                | 0                         | boolean   | false
          bit(64)               | 18446744073709551615      | integer   | 18446744073709551615
          year                  | 2031                      | integer   | 2031
          int(5) zerofill       | 42                        | integer   | 42
          decimal(6,2) zerofill | 1.5                       | decimal   | 1.50
          bigint unsigned       | 18446744073709551615      | integer   | 18446744073709551615
          float                 | 1.2345678                 | float     | 1.2345678
          enum('b','it''s','1') | it's                      | text      | it's
          enum('b','it''s','1') | 1                         | text      | 1
          int auto_increment primary key | 0                | integer   | 0
          """)
  void givesBackWhatItWasGiven(String type, String text, String kind, String back)
      throws Exception {
    Scalar stored = (Scalar) store(type, TextValue.of(text));
    assertThat(stored.text()).isEqualTo(back);
    assertThat(stored.kind().label()).isEqualTo(kind);
  }

  @Test
  void refusesWhatAStrictSessionStillChanges() {
    refuses("tinytext", "a".repeat(255) + " ", "longer than the 255 bytes");
    assertThatThrownBy(() -> store("binary(4)", BytesValue.of(new byte[] {1})))
        .hasMessageContaining("padded with zeros");
    assertThatThrownBy(() -> store("timestamp not null", NullValue.NULL))
        .hasMessageContaining("would become the current time");
  }

  @Test
  void aDateWithZerosIsReadAsText() throws Exception {
    execute("create table c (a date, c datetime, d datetime)");
    execute("insert into c values ('0000-00-00', '0000-00-00', null)");
    assertThat(query("select * from c"))
        .isEqualTo(Records.of("a: '0000-00-00', c: '0000-00-00 00:00:00', d: null"));
  }

  @Test
  void aNewTableTellsApartKeysThatDifferInCaseOrSpaces() throws Exception {
    Schema schema = Schema.parse("s.yaml", "{fields: [{name: key}], primaryKey: key}");
    TableLoad.of(Map.of("table", "order", "create", "true", "mode", "upsert"), schema)
        .load(database, Records.stream("key: a", "key: A", "key: 'a '", "key: á", "key: a"), "d");
    assertThat(one("select count(*) from `order`")).isEqualTo("4");
  }

  @Test
  void aTableThatCannotRollBackIsRefused() throws Exception {
    execute("create table c (id integer) engine = MyISAM");
    assertThatThrownBy(() -> change("insert", List.of("id: 1")))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("alter table `c` engine = InnoDB");
  }

  @Test
  void aMissingRightIsNamedWithTheStatementsThatGrantIt() throws Exception {
    String name = server.name().substring(0, 30);
    String user = name + "@'127.0.0.1'";
    execute("create table c (id integer)");
    execute("create user " + user);
    try {
      execute("grant select, insert on c to " + user);
      String url = withDriver(server.url()).replaceAll("&?(user|password)=[^&]*", "");
      assertNamesTheMissingRight(url + "&user=" + name);
    } finally {
      execute("drop user " + user);
    }
  }
}
