package crossdock.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.conformance.Samples;
import crossdock.format.conformance.Trial;
import crossdock.format.csv.Tables;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.testing.Records;
import crossdock.testing.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetFormatTest {
  private static Connection duckDb;

  @TempDir Path folder;

  @BeforeAll
  static void connect() throws SQLException {
    duckDb = DriverManager.getConnection("jdbc:duckdb:");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    duckDb.close();
  }

  private List<String> ask(byte[] file, String query) throws IOException, SQLException {
    Path path = Files.write(Files.createTempFile(folder, "", ".parquet"), file);
    List<String> cells = new ArrayList<>();
    try (Statement statement = duckDb.createStatement();
        ResultSet rows = statement.executeQuery(query.replace("FILE", "'" + path + "'"))) {
      while (rows.next()) {
        cells.add(rows.getString(1));
      }
    }
    return cells;
  }

  private byte[] writtenByDuckDb(String select, String options) throws IOException, SQLException {
    Path path = folder.resolve("duck.parquet");
    try (Statement statement = duckDb.createStatement()) {
      statement.execute("copy (" + select + ") to '" + path + "' (" + options + ")");
    }
    return Files.readAllBytes(path);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "gzip", "zstd"})
  void isReadByDuckDb(String codec) throws Exception {
    byte[] file =
        Trial.of("parquet")
            .out("codec", codec)
            .write(
                Records.stream(
                    "id: 1, price: 2.5, lines: [{sku: a, bins: [1, null]}, null], big: -12345678901234567890.5",
                    "id: 2, price: 0.25, lines: []",
                    "id: 3"));

    assertThat(ask(file, "select t::varchar from FILE t"))
        .containsExactly(
            "{'id': 1, 'price': 2.50, 'lines': [{'sku': a, 'bins': [1, NULL]}, NULL], 'big': -12345678901234567890.5}",
            "{'id': 2, 'price': 0.25, 'lines': [], 'big': NULL}",
            "{'id': 3, 'price': NULL, 'lines': NULL, 'big': NULL}");
  }

  @Test
  void writesTextByDictionaryWhileThatPaysWithTrueBounds() throws Exception {
    Random random = new Random(4);
    Shape shape = Shape.of("few", "many", "late");
    List<DataRecord> records = new ArrayList<>();
    for (int i = 0; i < 45_000; i++) {
      String text = Texts.awkward(random);
      List<String> cells = List.of("東" + i % 7, text + i, i < 25_000 ? "b" + i % 3 : text + i);
      records.add(Texts.slices(shape, cells, i % 9));
    }

    byte[] file = Tables.write("parquet", RecordSource.of(Outline.table(shape), records));

    assertThat(Tables.read("t.parquet", file).records()).isEqualTo(records);
    for (String name : shape.names()) {
      String column = " from parquet_metadata(FILE) where path_in_schema = '" + name + "'";
      assertThat(ask(file, "select " + name + " from FILE"))
          .isEqualTo(records.stream().map(row -> ((TextValue) row.value(name)).text()).toList());
      assertThat(ask(file, "select stats_min_value || stats_max_value" + column))
          .isEqualTo(ask(file, "select min(%s) || max(%1$s) from FILE".formatted(name)));
      assertThat(ask(file, "select encodings like '%DICTIONARY%'" + column))
          .containsExactly("" + !name.equals("many"));
    }
  }

  @Test
  void takesTheTypesOfAnEmptyStreamFromItsSchema() throws Exception {
    String schema =
        "fields: [{name: a, type: date}, {name: b, type: datetime}, {name: c, type: time}, {name: d, type: number, precision: 9, scale: 2}]";
    byte[] file = Trial.of("parquet").schema(schema).write(Records.stream());

    assertThat(ask(file, "select column_type from (describe from FILE)"))
        .containsExactly("DATE", "TIMESTAMP", "TIME", "DECIMAL(9,2)");
  }

  @Test
  void writesManyPagesWithTrueStatistics() throws Exception {
    List<DataRecord> records =
        IntStream.range(0, 45_000)
            .mapToObj(
                i ->
                    Samples.record(
                        "id", IntegerValue.of(i - 5), "name", (i % 2 == 0 ? "é" : "a") + i))
            .toList();
    byte[] file = Trial.of("parquet").write(RecordSource.of(Outline.UNDECLARED, records));

    assertThat(ask(file, "select name from FILE where id = -5 or name = 'é44998' order by id"))
        .containsExactly("é0", "é44998");
    assertThat(
            ask(
                file,
                "select stats_min_value || ' ' || stats_max_value from parquet_metadata(FILE)"))
        .containsExactly("-5 44994", "a1 é9998");
    assertThat(Trial.of("parquet").read(file).records()).isEqualTo(records);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compression snappy",
        "compression brotli",
        "compression lz4_raw",
        "compression zstd, parquet_version v2"
      })
  void readsNestedAndLogicalTypes(String options) throws Exception {
    byte[] file =
        writtenByDuckDb(
            """
            select 18446744073709551615::ubigint u, -1.50::decimal(30,2) d, date '2031-02-28' e,
              timestamptz '2031-02-28 10:00:00+02' z, '2031-02-28 10:00:00.123456789'::timestamp_ns n,
              '00000000-0000-0000-0000-00000000000a'::uuid i, map {'k': [[1], []]} m, {'a': null::int} s""",
            options);

    assertThat(
            Trial.of("jsonl")
                .writeText(Trial.source(Trial.of("parquet").read(file)))
                .replace('"', '\''))
        .isEqualTo(
            "{'u':18446744073709551615,'d':-1.50,'e':'2031-02-28','z':'2031-02-28T08:00:00Z','n':'2031-02-28T10:00:00.123456789',"
                + "'i':'00000000-0000-0000-0000-00000000000a','m':{'k':[[1],[]]},'s':{'a':null}}\n");
  }

  @Test
  void refusesDamageInPagesThatHaveNoChecksum() throws Exception {
    byte[] file =
        writtenByDuckDb(
            "select i, [i % 3, null] l, 'n' || i s from range(40) t(i)",
            "compression uncompressed, parquet_version v2");
    List<String> refusals = new ArrayList<>();
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      byte[] changed = file.clone();
      changed[random.nextInt(file.length)] = (byte) random.nextInt(256);
      try {
        Trial.of("parquet").read(changed);
      } catch (DataException e) {
        refusals.add(e.getMessage());
      }
    }
    assertThat(refusals)
        .anyMatch(
            message -> message.matches("in byte \\d+: .*a page of the column 's' is damaged.*"));
    assertThat(refusals).noneMatch(message -> message.contains("Exception"));
  }
}
