package crossdock.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.csv.Tables;
import crossdock.format.document.RecordGauge;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.testing.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a record holds its text shows nowhere. */
class SlicesTest {
  private static final Shape SHAPE = Shape.of("a", "b \"é\"", "c");

  private final List<DataRecord> strings = new ArrayList<>();
  private final List<DataRecord> slices = new ArrayList<>();

  @BeforeEach
  void makeRecords() {
    Random random = new Random(1);
    for (int i = 0; i < 600; i++) {
      List<String> cells = Stream.generate(() -> Texts.awkward(random)).limit(3).toList();
      strings.add(Texts.strings(SHAPE, cells));
      slices.add(Texts.slices(SHAPE, cells, random.nextInt(10)));
    }
  }

  @Test
  void recordsAreEqualWithEqualHashes() {
    assertThat(slices).isEqualTo(strings).hasSameHashCodeAs(strings).hasToString("" + strings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "tsv", "json", "jsonl", "xml", "yaml", "parquet", "html"})
  void outputIsTheSameAndReadsBack(String format) {
    byte[] written = Tables.write(format, RecordSource.of(Outline.table(SHAPE), slices));

    assertThat(written)
        .isEqualTo(Tables.write(format, RecordSource.of(Outline.table(SHAPE), strings)));
    assertThat(Tables.read("t." + format, written).records())
        .extracting(record -> record.withType(null))
        .isEqualTo(strings);
  }

  @Test
  void theLimitOnARecordCountsCharactersAndNotBytes() {
    RecordGauge gauge =
        new RecordGauge(Limits.from(name -> name.endsWith("recordSize") ? "1000" : null));
    Shape one = Shape.of("a");

    gauge.checkWritable(Texts.slices(one, List.of("東".repeat(951)), 0));

    assertThatThrownBy(() -> gauge.checkWritable(Texts.slices(one, List.of("x".repeat(952)), 0)))
        .hasMessageContaining("over the limit of 1,000 bytes in a record");
  }
}
