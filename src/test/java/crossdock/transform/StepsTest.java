package crossdock.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.convert.Job;
import crossdock.convert.RejectLimit;
import crossdock.convert.Stages;
import crossdock.convert.StepCounts;
import crossdock.convert.StepHistory;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.schema.FieldType;
import crossdock.schema.Schema;
import crossdock.testing.Records;
import crossdock.transform.steps.DistinctStep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepsTest {
  @TempDir Path folder;
  private Job job;
  private final List<DataRecord> countries =
      new ArrayList<>(Records.of("code: NO, name: Norway", "code: 17, name: Seventeen"));
  private final LookupTable table =
      new LookupTable(
          "countries", rows -> RecordSource.of(Outline.UNDECLARED, countries).forEach(rows));

  @BeforeEach
  void start() {
    job = new Job("in", folder);
  }

  @AfterEach
  void end() throws IOException {
    job.close();
  }

  private PreparedStep step(String uri) {
    String[] parts = uri.split("[?&]");
    Map<String, String> options = new HashMap<>();
    Stream.of(parts).skip(1).map(pair -> pair.split("=", 2)).forEach(p -> options.put(p[0], p[1]));
    return Steps.installed().prepare(parts[0], options, new Lookups(List.of(table)));
  }

  private RecordSource apply(RecordSource source, String... uris) throws IOException {
    for (String uri : uris) {
      source = Stages.apply(step(uri), source, job);
    }
    return source;
  }

  private List<DataRecord> run(RecordSource source, String... uris) throws IOException {
    return Records.all(apply(source, uris));
  }

  private StepCounts lastCounts() {
    List<StepHistory.Entry> entries = job.trail().entries();
    return entries.get(entries.size() - 1).counts().orElseThrow();
  }

  @Test
  void stepsComposeAndDeclareTheirFields() throws IOException {
    RecordSource out =
        apply(
            Records.table("a,b,zip,x", "2,1.50,017,", "0,1,018,"),
            "drop?fields=x",
            "rename?fields=a:b,b:a",
            "set?field=total&value=a * b",
            "filter?where=total > 0",
            "select?fields=total,zip");
    assertThat(out.outline()).isEqualTo(Outline.table(Shape.of("total", "zip")));
    assertThat(Records.all(out)).isEqualTo(Records.of("total: 3.00, zip: '017'"));
  }

  @Test
  void countsOnceHoweverManyPassesAreMade() throws IOException {
    job.rejects().allow(RejectLimit.NONE);
    RecordSource out = apply(Records.table("n", "1", "x", "5"), "filter?where=n * 2 > 3");
    Records.all(out);
    Records.all(out);
    assertThat(job.trail().entries()).hasSize(1);
    assertThat(lastCounts()).isEqualTo(new StepCounts(3, 1, 1, 1, 1));
    assertThat(job.rejects().count()).isEqualTo(1);
  }

  @Test
  void namesAllMissingFieldsBeforeAnyRecord() {
    assertThatThrownBy(() -> apply(Records.table("price,qty"), "set?field=t&value=prise * n"))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(
            "the fields 'prise', 'n', which the records lack: did you mean 'price'?");
  }

  @Test
  void anUndeclaredFieldMayBeAbsentFromSomeRecordsButNotAll() throws IOException {
    RecordSource in = Records.stream("a: 1", "a: 2, s: {city: Oslo}");
    assertThat(run(in, "select?fields=s.city"))
        .isEqualTo(Records.of("s.city: null", "s.city: Oslo"));
    assertThatThrownBy(() -> run(in, "select?fields=s.town"))
        .hasMessageContaining("'s.town', which no record has");
    assertThatThrownBy(() -> run(in, "group?by=s.city")).hasMessageContaining("flatten");
    assertThatThrownBy(() -> run(in, "drop?fields=s.town")).hasMessageContaining("no record has");
  }

  @Test
  void aFieldThatNoRecordHasIsANoticeWhereItsAbsenceIsProvidedFor() throws IOException {
    RecordSource in = Records.stream("a: 1, l: [{n: 1}]");
    assertThat(run(in, "set?field=a&value=IF(IS_EMPTY(x), COALESCE(y, 7), x)"))
        .isEqualTo(Records.of("a: 7, l: [{n: 1}]"));
    assertThat(job.findings().notice()).isEqualTo("no record has 'x', 'y'");
    assertThatThrownBy(() -> run(in, "filter?where=ANY(i.m > 0 for i in l)"))
        .hasMessageContaining("'l.m', which no record has");
  }

  @Test
  void reachesNestedFieldsByTheirPaths() throws IOException {
    RecordSource in = Records.stream("b: {n: A, l: [{q: 1, c: 5}, {q: 2}]}", "b: null");
    assertThat(run(in, "drop?fields=b.l", "set?field=b.at.city&value='Oslo'"))
        .isEqualTo(Records.of("b: {n: A, at: {city: Oslo}}", "b: {at: {city: Oslo}}"));
    assertThat(run(in, "drop?fields=b.l.c", "rename?fields=b.n:b.name,b.l.q:qty"))
        .isEqualTo(Records.of("b: {name: A, l: [{qty: 1}, {qty: 2}]}", "b: null"));
    assertThat(run(in, "explode?field=b.l&merge=true"))
        .isEqualTo(Records.of("b: {n: A, q: 1, c: 5}", "b: {n: A, q: 2}", "b: null"));
    assertThat(run(Records.table("b", "x"), "set?field=b.n&value=SPLIT('1-2', '-')"))
        .isEqualTo(Records.of("b: x, b.n: ['1', '2']"));
    assertThatThrownBy(() -> run(in, "rename?fields=b.n:seller.n"))
        .hasMessageContaining("cannot move a nested field");
  }

  @Test
  void namesAKeyThatComesBackAfterItsGroupHasEnded() throws IOException {
    RecordSource in = Records.table("k,v", "a,1", "b,2", "a,3");
    assertThat(run(in, "group?by=k&adjacent=false")).hasSize(2);
    assertThat(job.findings().notice()).isEmpty();
    assertThat(run(in, "group?by=k")).hasSize(3);
    assertThat(job.findings().notice()).contains("more than one group of 'a'");
  }

  @Test
  void aBlockingStepReadsItsInputOnceHoweverOftenItsResultIsRead() throws IOException {
    RecordSource table = Records.table("k", "2", "10", "1");
    AtomicInteger passes = new AtomicInteger();
    RecordSource counted =
        RecordSource.of(
            table.outline(),
            () -> {
              passes.incrementAndGet();
              return table.open();
            });
    RecordSource sorted = apply(counted, "sort?by=-k", "select?fields=k");
    assertThat(Records.all(sorted))
        .isEqualTo(Records.all(sorted))
        .isEqualTo(Records.of("k: '10'", "k: '2'", "k: '1'"));
    assertThat(passes).hasValue(1);
  }

  @Test
  void followsASchemasFieldsWithoutData() {
    Schema schema = Schema.parse("s.yaml", "fields: [{name: a, type: date}, {name: b}]");
    DeclaredFields after = step("rename?fields=a:day").follow(DeclaredFields.of(schema));
    assertThat(after.type("day")).isEqualTo(FieldType.DATE);
    assertThatThrownBy(() -> step("select?fields=a").follow(after))
        .isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> step("rename?fields=day:b").follow(after))
        .hasMessage("two fields would be named 'b'");
  }

  @Test
  void refusesBadOptionsWhenPrepared() {
    assertThatThrownBy(() -> step("selct")).hasMessageContaining("did you mean 'select'?");
    assertThatThrownBy(() -> step("select")).hasMessage("the select option fields must be given");
    assertThatThrownBy(() -> step("rename?fields=a")).hasMessageContaining("old:new");
    assertThatThrownBy(() -> step("lookup?table=countrys&by=a"))
        .hasMessageContaining("did you mean 'countries'?");
  }

  @Test
  void aStepOutOfOrderIsRefusedWithWhatIsMissing() throws IOException {
    Step late =
        new Step() {
          @Override
          public Description description() {
            return new Description("late", "Comes late.", List.of(), List.of("distinct"));
          }

          @Override
          public Operation prepare(Options options, Lookups lookups) {
            return new DistinctStep().prepare(options, lookups);
          }
        };
    PreparedStep step = new Steps(List.of(late)).prepare("late", Map.of(), Lookups.NONE);
    RecordSource in = Records.stream("a: 1");
    assertThatThrownBy(() -> Stages.apply(step, in, job))
        .hasMessage("the step late must come after distinct");
    assertThat(Records.all(Stages.apply(step, apply(in, "distinct"), job))).hasSize(1);
    assertThatThrownBy(() -> new Steps(List.of(late, late))).hasMessageContaining("claim the name");
  }

  @Test
  void filtersAndSetsRecordTypes() throws IOException {
    RecordSource in = Records.stream("_type: car, a: 1", "_type: truck, a: 2", "a: 3");
    assertThat(run(in, "filter?type=truck", "set?field=#type&value=UPPER(`#type`)"))
        .isEqualTo(Records.of("_type: TRUCK, a: 2"));
  }

  @Test
  void flattensWithoutLosingAValue() throws IOException {
    assertThat(run(Records.stream("a: {b: {c: 1}, d: [2]}, e: {}"), "flatten?separator=_"))
        .isEqualTo(Records.of("a_b_c: 1, a_d: [2], e: {}"));
    assertThatThrownBy(() -> run(Records.stream("a: {b: 1}, a.b: 2"), "flatten"))
        .hasMessageContaining("line 1: two fields would be named 'a.b'");
  }

  @Test
  void explodeUndoesGroup() throws IOException {
    RecordSource in = Records.table("id,sku", "1,A", "1,B", "2,C", "1,D");
    assertThat(run(in, "group?by=id&into=lines"))
        .isEqualTo(
            Records.of(
                "id: '1', lines: [{sku: A}, {sku: B}]",
                "id: '2', lines: [{sku: C}]",
                "id: '1', lines: [{sku: D}]"));
    assertThat(lastCounts()).isEqualTo(new StepCounts(4, 4, 0, 0, 3));
    assertThat(run(in, "group?by=id", "explode?field=items&merge=true")).isEqualTo(Records.all(in));
  }

  @Test
  void anOversizedGroupFailsTheInputEvenWithRejects() {
    job.rejects().allow(RejectLimit.NONE);
    assertThatThrownBy(() -> run(Records.table("id", "1", "1"), "group?by=id&most=1"))
        .hasMessageContaining("the group '1' has more than 1 record");
  }

  @Test
  void explodeKeepsARecordWithAnEmptyListUnlessTold() throws IOException {
    RecordSource in = Records.stream("id: 1, l: []", "id: 2, l: [a, b]");
    assertThat(run(in, "explode?field=l"))
        .isEqualTo(Records.of("id: 1, l: null", "id: 2, l: a", "id: 2, l: b"));
    assertThat(run(in, "explode?field=l&empty=drop")).hasSize(2);
    assertThat(lastCounts()).isEqualTo(new StepCounts(2, 1, 0, 1, 2));
  }

  @Test
  void batchesKeepRecordTypesAsAField() throws IOException {
    assertThat(run(Records.stream("_type: car, a: 1", "a: 2", "a: 3"), "batch?size=2"))
        .isEqualTo(Records.of("items: [{'#type': car, a: 1}, {a: 2}]", "items: [{a: 3}]"));
  }

  @Test
  void dropsDuplicatesButNotRecordsWithoutAKey() throws IOException {
    RecordSource in = Records.stream("k: 1.5, n: 1", "k: 1.50, n: 2", "n: 3", "n: 4", "n: 4");
    assertThat(run(in, "distinct?by=k"))
        .hasSize(4)
        .doesNotContain(Records.of("k: 1.50, n: 2").get(0));
    assertThat(run(in, "distinct")).hasSize(4).containsOnlyOnce(Records.of("n: 4").get(0));
  }

  @Test
  void aMissDoesWhatTheUserChose() throws IOException {
    RecordSource in = Records.table("c", "17", "017");
    String lookup = "lookup?table=countries&by=c&key=code&take=name:country";
    assertThat(run(in, lookup + "&miss=keep"))
        .isEqualTo(Records.of("c: '17', country: Seventeen", "c: '017', country: null"));
    assertThat(run(in, lookup + "&miss=drop")).hasSize(1);
    assertThatThrownBy(() -> run(in, lookup))
        .hasMessageContaining("line 3: field c: '017' is not in the lookup table countries");
    assertThatThrownBy(() -> run(in, lookup + ",nme")).hasMessageContaining("did you mean 'name'?");
  }

  @Test
  void aRefreshReachesOnlyLaterInputs() throws IOException {
    String lookup = "lookup?table=countries&by=code&take=name";
    RecordSource begun = apply(Records.table("code", "NO"), lookup);
    countries.set(0, Records.of("code: NO, name: Norge").get(0));
    table.refresh();
    assertThat(Records.all(begun)).isEqualTo(Records.of("code: NO, name: Norway"));
    assertThat(run(Records.table("code", "NO"), lookup))
        .isEqualTo(Records.of("code: NO, name: Norge"));
    countries.addAll(Records.of("code: NO, name: Noreg"));
    table.refresh();
    assertThatThrownBy(() -> run(Records.table("code", "NO"), lookup))
        .hasMessageContaining("matches rows that differ");
  }

  @Test
  void aFailedRefreshKeepsTheLastGoodRows() throws IOException {
    AtomicBoolean down = new AtomicBoolean(true);
    LookupTable flaky =
        new LookupTable(
            "t",
            rows -> {
              rows.visit(countries.get(0));
              if (down.get()) {
                throw new IOException("down");
              }
            });
    Lookups lookups = new Lookups(List.of(flaky));
    assertThatThrownBy(() -> lookups.records("t", List.of())).hasMessageEndingWith("down");
    down.set(false);
    assertThat(Records.all(lookups.records("t", List.of()))).hasSize(1);
    down.set(true);
    assertThatThrownBy(flaky::refresh).hasMessageEndingWith("down");
    assertThat(Records.all(lookups.records("t", List.of()))).hasSize(1);
  }

  @Test
  void splitsByTypeOrValueAndKeepsTheOrder() throws IOException {
    RecordSource mixed = Records.stream("_type: b, n: 1", "_type: a, n: 2", "_type: b, n: 3");
    List<Stages.Part> parts = Stages.split(step("split"), mixed, job);
    assertThat(parts).extracting(Stages.Part::name).containsExactly("b", "a");
    assertThat(parts.get(0).records().outline().typesMatter()).isFalse();
    assertThat(Records.all(parts.get(0).records()))
        .isEqualTo(Records.of("_type: b, n: 1", "_type: b, n: 3"));
    assertThat(Stages.split(step("split?by=n"), mixed, job)).hasSize(3);
    assertThatThrownBy(() -> Stages.split(step("split?by=n&most=2"), mixed, job))
        .hasMessageContaining("more than 2 parts");
  }
}
