package crossdock.format.typed;

import static crossdock.format.conformance.Samples.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.Limits;
import crossdock.format.conformance.Trial;
import crossdock.record.BooleanValue;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.testing.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTableTest {
  private static DecimalValue decimal(String text) {
    return new DecimalValue(text);
  }

  private static Value moment(String text) {
    return Moments.ifSpelled(TextValue.of(text));
  }

  static Stream<List<Value>> awkwardFields() {
    return Stream.of(
        List.of(decimal("1.5"), decimal("2.25"), IntegerValue.of(3)),
        List.of(decimal("1.50"), decimal("2.5"), decimal("7"), IntegerValue.of(7)),
        List.of(decimal("7"), decimal("0.001")),
        List.of(decimal("1e3"), decimal("-0.0"), new IntegerValue("-0")),
        List.of(new IntegerValue("-0"), IntegerValue.of(Long.MIN_VALUE)),
        List.of(new IntegerValue("9223372036854775808"), IntegerValue.of(-1)),
        List.of(new IntegerValue("9".repeat(60)), decimal("0.5")),
        List.of(
            TextValue.of("7"),
            IntegerValue.of(7),
            BooleanValue.TRUE,
            new FloatValue(7),
            record("a", moment("2031-01-02"))),
        List.of(moment("2031-03-30T02:30:00+05:45"), moment("2031-03-30T02:30:00.123456789-03:00")),
        List.of(moment("23:59:59.999999999"), moment("00:00:00")),
        List.of(moment("1500-01-01T00:00:00.000000001"), moment("2031-01-01T00:00:00")),
        List.of(moment("1969-12-31T23:59:59.999999"), NullValue.NULL),
        List.of(record("a", "", "b", NullValue.NULL), record("b", "x", "a", "y"), record()),
        List.of(new FloatValue(-0.0), new FloatValue(Double.NaN)));
  }

  @ParameterizedTest
  @MethodSource("awkwardFields")
  void keepsWhatOneTypeCannotHold(List<Value> values) {
    List<DataRecord> records =
        new ArrayList<>(values.stream().map(value -> record("v", value)).toList());
    for (int round = 0; round < 2; round++) {
      for (String format : List.of("avro", "parquet")) {
        byte[] bytes = Trial.of(format).write(RecordSource.of(Outline.UNDECLARED, records));
        assertThat(Trial.of(format).read(bytes).records()).as(format).isEqualTo(records);
      }
      records.add(record());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"avro", "parquet", "xlsx"})
  void tellsEmptyTextFromNullFromAMissingField(String format) {
    RecordSource records =
        Records.stream(
            "a: '', b: x", "a: null, b: x", "b: x", "a: null, b: null", "a: '', b: ''", "");
    byte[] bytes = Trial.of(format).write(records);

    assertThat(Trial.of(format).read(bytes).records())
        .isEqualTo(
            Records.of(
                "a: '', b: x", "a: null, b: x", "b: x", "a: null, b: null", "a: '', b: ''", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"avro", "parquet", "xlsx"})
  void keepsAHeaderWithNoRowsAndOneThatLooksLikeData(String format) throws IOException {
    Trial trial = Trial.of(format);
    RecordSource table =
        Records.table("1,2.5,,_x0041_", "3,4.5, a\u0001,_x0041_\r\n", "_x0041\u0007,,,");

    assertThat(trial.read(trial.write(table)).records()).isEqualTo(Records.all(table));
    assertThat(trial.read(trial.write(Records.table("1,unit price"))).outline().fields())
        .isEqualTo(Shape.of("1", "unit price"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"avro", "parquet", "xlsx"})
  void countsWhatIsUnpackedInsideTheFile(String format) {
    byte[] bytes = Trial.of(format).write(Records.table("note", "x".repeat(30_000)));

    assertThatThrownBy(() -> Trial.of(format).limit(Limits.Limit.UNPACKED_SIZE, 20_000).read(bytes))
        .hasMessageContaining("crossdock.limits.unpackedSize");
  }

  @ParameterizedTest
  @ValueSource(strings = {"avro", "parquet", "xlsx"})
  void neverTakesACutFileForRecords(String format) {
    byte[] bytes = Trial.of(format).write(Records.table("id", "1", "2"));

    for (int lost : List.of(1, 10, 20, bytes.length / 2)) {
      assertThatThrownBy(() -> Trial.of(format).read(Arrays.copyOf(bytes, bytes.length - lost)))
          .hasMessageMatching("in byte \\d+: .*cut off.*");
    }
  }

  @Test
  void dropsTheNotesOnlyWhenAsked() {
    byte[] bytes =
        Trial.of("parquet").out("exact", "false").write(Records.stream("v: 1.50", "v: 2.5"));

    assertThat(Trial.of("parquet").read(bytes).records()).isEqualTo(Records.of("v: 1.5", "v: 2.5"));
  }

  @Test
  void letsNoNoteOverruleAChangedValue() {
    RecordSource rows =
        Records.stream("v: 9.0, _crossdock: '{\"within\":{\"v\":\"decimal:1.50\"}}'");

    assertThat(Trial.of("jsonl").writeText(Restoration.of(rows, "{\"notes\":\"_crossdock\"}")))
        .isEqualTo("{\"v\":9.0}\n");
  }

  @Test
  void refusesANumberThatTheSchemasScaleWouldRound() {
    String schema = "fields: [{name: v, type: number, precision: 5, scale: 2}]";

    assertThatThrownBy(
            () -> Trial.of("avro").schema(schema).write(Records.stream("v: 1.5", "v: 1.005")))
        .hasMessageContaining(
            "record 2, field v: the field holds a decimal of 5 digits, 2 after the point");
  }
}
