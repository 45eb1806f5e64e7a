package crossdock.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.StagedFile;
import crossdock.convert.Target;
import crossdock.format.Limits;
import crossdock.format.Spool;
import crossdock.format.csv.Tables;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.testing.Records;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnePassWriterTest {
  private static final int ROWS = 30_000;

  @TempDir Path folder;
  private final AtomicInteger recordsRead = new AtomicInteger();

  private RecordSource stream(String usual, String last) {
    List<DataRecord> records = new ArrayList<>(Collections.nCopies(ROWS, Records.of(usual).get(0)));
    records.addAll(Records.of(last));
    return RecordSource.of(Outline.UNDECLARED, records)
        .map(
            Outline.UNDECLARED,
            () ->
                record -> {
                  recordsRead.incrementAndGet();
                  return record;
                });
  }

  private void write(RecordSource records, OutputStream out, Job job) throws IOException {
    Target target = Target.of(Tables.FORMATS.writable("csv"), Map.of("bom", "true"));
    new Converter(Tables.FORMATS, Limits.DEFAULT).write(records, target, out, job);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id: 1234567890, b: x | b: y | 1",
        "id: 1234567890, b: null | id: 2, b: y | 1",
        "id: 1234567890, b: {c: 1} | id: 2, b: null | 2",
        "id: 1234567890, b: x | late: 2 | 2",
        "id: 1234567890, b: null | id: 2, b: {c: 1} | 2"
      })
  void givesWhatTwoPassesGiveInOneWhereTheFirstRecordsTell(String usual, String last, int passes)
      throws IOException {
    RecordSource records = stream(usual, last);
    byte[] expected = Tables.write("csv", records, "bom=true");
    Path file = folder.resolve("t.csv");
    recordsRead.set(0);

    try (Job job = Tables.job("t");
        StagedFile staged = StagedFile.beside(file);
        Spool spool = new Spool(job.scratch())) {
      write(records, staged.out(), job);
      staged.replace(file);
      assertThat(recordsRead.get() / ROWS).isEqualTo(passes);
      write(records, spool, job);

      assertThat(file).hasBinaryContent(expected);
      assertThat(spool.finish().open()).hasBinaryContent(expected);
    }
  }
}
