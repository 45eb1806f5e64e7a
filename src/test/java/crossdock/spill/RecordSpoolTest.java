package crossdock.spill;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import crossdock.testing.Records;
import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordSpoolTest {
  @TempDir Path folder;

  @Test
  void givesBackEveryKindWithTypesPositionsAndOrigins() throws IOException {
    OffsetDateTime at = OffsetDateTime.parse("2031-02-03T04:05:06.000000007+05:30");
    List<Value> values =
        List.of(
            NullValue.NULL,
            BooleanValue.TRUE,
            new DecimalValue("2500.00"),
            new FloatValue(Double.NaN),
            BytesValue.of(new byte[] {0, -1}),
            new DateValue(at.toLocalDate()),
            new TimeValue(at.toLocalTime()),
            new TimestampValue(at.toLocalDateTime()),
            new OffsetTimestampValue(at),
            new ListValue(List.copyOf(Records.of("a: [1]"))),
            TextValue.of("\ud83d".repeat(40_000)));
    List<DataRecord> records = new ArrayList<>();
    try (Scratch scratch = new Scratch(folder)) {
      RecordSpool spool = new RecordSpool(scratch);
      for (int i = 0; i < 300; i++) {
        Position position = new Position.InSheet("s", i, "");
        DataRecord record =
            DataRecord.of(Shape.of("f" + i), List.of(values.get(i % values.size())), position);
        records.add(record.withType("t").withOrigins(List.of(record)));
        spool.add(records.get(i));
      }
      List<DataRecord> read = Records.all(spool.records(Outline.UNDECLARED));
      assertThat(read).isEqualTo(records);
      assertThat(read.get(299).position()).isEqualTo(records.get(299).position());
      assertThat(read.get(299).origins()).isEqualTo(records.get(299).origins());
    }
  }
}
