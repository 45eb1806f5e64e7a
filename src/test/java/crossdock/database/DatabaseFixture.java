package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.OutageException;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An empty database for each test, and ways to load and read it. */
abstract class DatabaseFixture {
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
    databases = connect(url());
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

  String quoted(String name) throws SQLException {
    try (Connection connection = database.getConnection()) {
      return SqlDialect.of(connection).quote(name);
    }
  }

  /** Loads records into the table c, whose key is id. */
  long change(String mode, List<String> records) throws IOException {
    return load("mode", mode, null, records.toArray(String[]::new)).records();
  }

  /** Records from a pattern in which # stands for each of the numbers from 1. */
  static List<String> numbered(int count, String pattern) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> pattern.replace("#", Integer.toString(i)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The first value of a query, as text. */
  String one(String sql) throws IOException {
    return ((Scalar) query(sql).get(0).value(0)).text();
  }

  /** A value written in YAML. */
  static Value value(String yaml) {
    return Records.of("v: " + yaml).get(0).value(0);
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

  /** A pool of further connections, for the caller to close. */
  static Databases connect(String url) {
    return new Databases(Map.of("shop", new Databases.Address(url, "", "")));
  }

  /** A user who may load the table c, and no more, is told what an administrator must run. */
  void assertNamesTheMissingRight(String usersUrl) throws Exception {
    TableLoad load = TableLoad.of(Map.of("table", "c"), null);
    try (Databases limited = connect(usersUrl)) {
      DataSource pool = limited.named("shop");
      Throwable refusal = catchThrowable(() -> load.load(pool, Records.stream("id: 1"), "d"));
      assertThat(refusal)
          .isInstanceOf(OutageException.class)
          .hasMessageContaining("lacks the right to create or use the table crossdock_deliveries");
      String statements = refusal.getMessage().replaceAll(".*can run: |;\\)$", "");
      for (String statement : statements.split(";")) {
        execute(statement);
      }
      assertThat(load.load(pool, Records.stream("id: 1"), "d").records()).isOne();
      assertThat(Deliveries.forget(pool, Instant.now().plusSeconds(60))).isOne();
    }
  }
}
