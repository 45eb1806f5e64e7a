package crossdock.format.typed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.Spool;
import crossdock.format.csv.Tables;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.testing.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedWriterTest {
  private static final int ROWS = 45_000;
  private static final Shape FIELDS = Shape.of("id", "b");

  private static DataRecord text(int id) {
    byte[] row = ("x" + id).getBytes(UTF_8);
    return DataRecord.ofText(FIELDS, row, new int[] {1, row.length, 0, 1}, Position.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource({"parquet,,1", "avro,,1", "parquet,'id: 7, b: null',3", "avro,'id: 7, b: null',3"})
  void writesTextInOnePassAndStartsAgainAtAnythingElse(String format, String last, int passes)
      throws IOException {
    List<DataRecord> records = new ArrayList<>();
    for (int i = 0; i < ROWS; i++) {
      records.add(text(i));
    }
    if (last != null) {
      records.addAll(Records.of(last));
    }
    AtomicInteger read = new AtomicInteger();
    RecordSource counted =
        RecordSource.of(Outline.table(FIELDS), records)
            .map(
                Outline.table(FIELDS),
                () ->
                    record -> {
                      read.incrementAndGet();
                      return record;
                    });
    Converter converter = new Converter(Tables.FORMATS, Limits.DEFAULT);
    List<DataRecord> back = new ArrayList<>();

    try (Job job = Tables.job("t");
        Spool spool = new Spool(job.scratch())) {
      converter.write(counted, Target.of(Tables.FORMATS.writable(format), Map.of()), spool, job);
      converter
          .read(new Input("t", "", spool.finish()), ReadRequest.UNAIDED, job)
          .records()
          .forEach(back::add);
    }

    assertThat(read.get() / ROWS).isEqualTo(passes);
    assertThat(back).isEqualTo(records);
  }
}
