package crossdock.transform.steps;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.convert.Job;
import crossdock.convert.Stages;
import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.testing.Records;
import crossdock.transform.Lookups;
import crossdock.transform.PreparedStep;
import crossdock.transform.StepResources;
import crossdock.transform.Steps;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the blocking steps against SQL, on seeded tables with nulls, ties and repeated keys. */
class SqliteAgreementTest {
  private static final Shape OURS = Shape.of("id", "k", "t", "n");
  private static final Shape THEIRS = Shape.of("row", "key", "word", "m");
  private static final List<String> WORDS = List.of("a", "B", "b", "ab", "é", "\ufffd", "😀");

  @TempDir Path folder;

  private static List<DataRecord> table(Shape shape, int rows, Random random, Connection sqlite)
      throws SQLException {
    String name = shape.equals(OURS) ? "ours" : "theirs";
    try (Statement create = sqlite.createStatement()) {
      create.execute("create table %s (%s)".formatted(name, String.join(",", shape.names())));
    }
    List<DataRecord> records = new ArrayList<>();
    try (PreparedStatement insert =
        sqlite.prepareStatement("insert into " + name + " values (?, ?, ?, ?)")) {
      for (int id = 0; id < rows; id++) {
        List<Object> cells =
            Arrays.asList(
                id,
                random.nextInt(8) == 0 ? null : random.nextInt(25) - 5,
                random.nextInt(8) == 0 ? null : WORDS.get(random.nextInt(WORDS.size())),
                random.nextInt(4) == 0 ? null : random.nextInt(2001) - 1000);
        for (int i = 0; i < cells.size(); i++) {
          insert.setObject(i + 1, cells.get(i));
        }
        insert.execute();
        records.add(DataRecord.of(shape, cells.stream().map(SqliteAgreementTest::value).toList()));
      }
    }
    return records;
  }

  private static Value value(Object cell) {
    if (cell instanceof Number number) {
      return IntegerValue.of(number.longValue());
    }
    return cell == null ? NullValue.NULL : TextValue.of((String) cell);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          sort?by=k,-t | select * from ours order by k nulls last, t desc nulls last, id
          sort?by=t,-n | select * from ours order by t nulls last, n desc nulls last, id
          group?by=k,t&adjacent=false;explode?field=items&merge=true \
            | select k, t, id, n from ours order by min(id) over (partition by k, t), id
          aggregate?by=k&c=COUNT(rows)&s=SUM(r.n * r.id for r in rows)&lo=MIN(rows.t)&hi=MAX(rows.n) \
            | select k, count(*), coalesce(sum(n * id), 0), min(t), max(n) from ours group by k order by min(id)
          aggregate?by=t&d=COUNT(DISTINCT(r.k for r in rows if r.k > 0))&a=ROUND(AVG(rows.n) * 8, 0) \
            | select t, count(distinct iif(k > 0, k, null)), cast(round(sum(n) * 8.0 / count(n)) as int) from ours group by t order by min(id)
          aggregate?c=COUNT(rows)&m=MIN(rows.n) | select count(*), min(n) from ours
          join?with=f&by=k&key=key \
            | select ours.*, row, word, m from ours left join theirs on k = key order by id, row
          join?with=f&by=k,t&key=key,word&kind=inner&take=m:other \
            | select ours.*, m from ours join theirs on k = key and t = word order by id, row
          join?with=f&by=k&key=key&kind=anti \
            | select * from ours where not exists (select 1 from theirs where k = key) order by id
          """)
  void givesWhatSqlGives(String steps, String query) throws IOException, SQLException {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      try (Connection sqlite = DriverManager.getConnection("jdbc:sqlite::memory:");
          Job job = new Job("in", folder)) {
        RecordSource records =
            RecordSource.of(Outline.table(OURS), table(OURS, seed * seed * 4, random, sqlite));
        RecordSource theirs =
            RecordSource.of(
                Outline.table(THEIRS), table(THEIRS, random.nextInt(40), random, sqlite));
        for (String step : steps.split(";")) {
          records = Stages.apply(prepare(step, theirs), records, job);
        }

        assertThat(Records.all(records).stream().map(DataRecord::values).toList())
            .as("seed %d", seed)
            .isEqualTo(rows(sqlite, query));
        assertThat(job.trail().entries())
            .allMatch(entry -> entry.counts().orElseThrow().balances());
      }
    }
  }

  private PreparedStep prepare(String uri, RecordSource theirs) {
    String[] parts = uri.split("[?&]");
    Map<String, String> options = new LinkedHashMap<>();
    Stream.of(parts).skip(1).map(pair -> pair.split("=", 2)).forEach(p -> options.put(p[0], p[1]));
    StepResources resources =
        new StepResources(Lookups.NONE, folder, text -> text, (file, given) -> context -> theirs);
    return Steps.installed().prepare(parts[0], options, resources);
  }

  private static List<List<Value>> rows(Connection sqlite, String query) throws SQLException {
    List<List<Value>> rows = new ArrayList<>();
    try (Statement select = sqlite.createStatement();
        ResultSet result = select.executeQuery(query)) {
      while (result.next()) {
        List<Value> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(value(result.getObject(i)));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
