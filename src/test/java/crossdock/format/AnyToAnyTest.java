package crossdock.format;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.conformance.Samples;
import crossdock.format.conformance.Trial;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.testing.Records;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AnyToAnyTest {
  private static final List<String> FORMATS =
      List.of(
          "csv", "tsv", "psv", "json", "jsonl", "xml", "soap", "yaml", "xlsx", "html", "avro",
          "parquet");

  private static final List<DataRecord> TABLE =
      Samples.TEXTS.stream()
          .map(
              text ->
                  Samples.record(
                      "id", "017", "unit price", text, "価格", "a" + text + "b", "in/out", ""))
          .toList();

  static List<String> formats() {
    return FORMATS;
  }

  @ParameterizedTest
  @MethodSource("formats")
  void textGoesToEveryOtherFormatAndBackUnchanged(String from) throws IOException {
    RecordSource original = through(from, RecordSource.of(Outline.UNDECLARED, TABLE));
    for (String to : FORMATS) {
      assertThat(Records.all(through(from, through(to, original))))
          .as(from + " to " + to + " and back")
          .isEqualTo(TABLE);
    }
  }

  /** Written with no options, and read with only a file's name. */
  private static RecordSource through(String format, RecordSource records) {
    String name = "in." + Formats.installed().named(format).declaration().extension();
    return Trial.source(Trial.of(format).detect(name, Trial.of(format).write(records)));
  }
}
