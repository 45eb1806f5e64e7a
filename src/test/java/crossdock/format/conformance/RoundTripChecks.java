package crossdock.format.conformance;

import static crossdock.format.conformance.Samples.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
import crossdock.record.Value;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a format writes with default options, it reads back unaided and unchanged. */
record RoundTripChecks(Subject subject) {
  private static final int SEEDS = Integer.getInteger("conformance.seeds", 80);

  Map<String, Runnable> all() {
    Map<String, Runnable> checks = new LinkedHashMap<>();
    checks.put("keeps a table", this::keepsATable);
    if (!subject.isLaidOut()) {
      checks.put("is told from its content", this::isToldFromContent);
    }
    checks.put("is read when packed", this::isReadWhenPacked);
    if (subject.isText()) {
      checks.put("is read in any form of Unicode", this::isReadInAnyUnicode);
    }
    checks.put("keeps a stream with no records", this::keepsNoRecords);
    checks.put("keeps the kinds that it declares, and the text of others", this::keepsKinds);
    checks.put("keeps awkward text", this::keepsAwkwardText);
    checks.put("keeps awkward names", this::keepsAwkwardNames);
    checks.put("keeps or refuses what not every format can hold", this::keepsOrRefuses);
    checks.put("keeps the order and types of mixed records", this::keepsTypes);
    checks.put("keeps random tables", this::keepsRandomTables);
    checks.put("keeps characters across its buffers", this::keepsLongInput);
    checks.put("gives each record its position", this::givesPositions);
    if (subject.nests()) {
      checks.put("keeps awkward structures", () -> Samples.structures().forEach(this::keepsTrees));
      checks.put("keeps random trees", this::keepsRandomTrees);
    }
    return checks;
  }

  private void keepsATable() {
    subject.assertComesBack(subject.orders());
    subject.assertComesBack(subject.orders().subList(0, 1));
    subject.assertComesBack(Outline.table(subject.orders().get(0).shape()), subject.orders());
  }

  private void isToldFromContent() {
    byte[] bytes = subject.write(subject.orders());

    subject.assertSame(subject.orders(), subject.trial().detect("in", bytes).records());
  }

  private void isReadWhenPacked() {
    RecordSource orders = RecordSource.of(Outline.UNDECLARED, subject.orders());
    for (String compression : List.of("gzip", "zip")) {
      byte[] bytes =
          subject.trialFor(subject.orders()).out("compression", compression).write(orders);
      subject.assertSame(subject.orders(), subject.readUnaided("in", bytes));
    }
  }

  private void isReadInAnyUnicode() {
    List<DataRecord> records = List.of(record("id", "1", "name", "Zoë 中国人 \uD83D\uDE9A"));
    String text = new String(subject.write(records), UTF_8).replace("\n", "\r\n");
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      for (String mark : List.of("", "\uFEFF")) {
        byte[] bytes = (mark + text).getBytes(Charset.forName(charset));

        subject.assertSame(records, subject.trial().read(bytes).records());
      }
    }
  }

  private void keepsNoRecords() {
    subject.assertComesBack(List.of());
    subject.assertComesBack(Outline.table(Shape.of("id", "part")), List.of());
  }

  private void keepsKinds() {
    for (Value value : Samples.SCALARS) {
      subject.assertComesBack(List.of(record("id", "1", "field", value)));
    }
  }

  private void keepsAwkwardText() {
    for (String text : Samples.TEXTS) {
      subject.assertComesBack(List.of(record("note", text)));
      subject.assertComesBack(List.of(record("a", text, "b", text), record("a", "x", "b", text)));
    }
  }

  private void keepsAwkwardNames() {
    for (String name : Samples.NAMES) {
      subject.assertComesBack(List.of(record(name, "x")));
      subject.assertComesBack(List.of(record("id", "1", name, ""), record("id", "2", name, "y")));
    }
  }

  private void keepsOrRefuses() {
    Stream<Value> numbers =
        Stream.of(
            new FloatValue(Double.NaN),
            new FloatValue(Double.NEGATIVE_INFINITY),
            new IntegerValue("9".repeat(60)),
            new DecimalValue("1e400"));
    for (Value value :
        Stream.concat(Samples.CONTROLS.stream().map(TextValue::of), numbers).toList()) {
      try {
        subject.assertComesBack(List.of(record("id", "1", "note", value)));
      } catch (DataException e) {
        assertThat(e).hasMessageContaining("record 1, field note");
      }
    }
  }

  private void keepsTypes() {
    subject.assertComesBack(
        Stream.of("car", "truck", null, "car", "record", "two words")
            .filter(type -> type != null || !subject.isLaidOut())
            .map(type -> record("wheels", "4").withType(type))
            .toList());
  }

  private void keepsRandomTables() {
    for (int seed = 0; seed < SEEDS; seed++) {
      List<DataRecord> table = new Samples(seed).table();
      subject.assertComesBack(
          seed % 2 == 0 ? Outline.UNDECLARED : Outline.table(table.get(0).shape()), table);
    }
  }

  private void keepsLongInput() {
    subject.assertComesBack(
        IntStream.range(0, 40)
            .mapToObj(i -> record("id", "x".repeat(i), "note", "é\uD83D\uDE9A\r\n\"&".repeat(1500)))
            .toList());
  }

  private void givesPositions() {
    byte[] bytes = subject.write(subject.orders());
    List<DataRecord> records = subject.trial().read(bytes).records();

    assertThat(records.stream().map(DataRecord::position))
        .doesNotContain(Position.UNKNOWN)
        .doesNotHaveDuplicates();
  }

  private void keepsRandomTrees() {
    for (int seed = 0; seed < 4 * SEEDS; seed++) {
      keepsTrees(new Samples(seed).trees());
    }
  }

  /** A binary format gives each field one kind, so it may refuse these, by record and field. */
  private void keepsTrees(List<DataRecord> records) {
    try {
      subject.assertComesBack(records);
    } catch (DataException e) {
      if (subject.isText() || e.recordNumber() == 0 || e.field() == null) {
        throw e;
      }
    }
  }
}
