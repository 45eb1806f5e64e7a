package crossdock.format.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.ByteSource;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.ReadableFormat;
import crossdock.format.WritableFormat;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads and writes one format in memory, along the path that every conversion takes. */
public final class Trial {
  private static final Formats INSTALLED = Formats.installed();
  private static final Path SCRATCH = Path.of(System.getProperty("java.io.tmpdir"));

  private final Formats formats;
  private final Format format;
  private final Map<String, String> readOptions = new LinkedHashMap<>();
  private final Map<String, String> writeOptions = new LinkedHashMap<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private String notice = "";
  private Schema schema;

  /** What was read, and as what. */
  public record Result(String format, Outline outline, List<DataRecord> records) {}

  private Trial(Formats formats, Format format) {
    this.formats = formats;
    this.format = format;
  }

  public static Trial of(String format) {
    return of(INSTALLED, format);
  }

  public static Trial of(Formats formats, String format) {
    return new Trial(formats, formats.named(format));
  }

  public Trial in(String option, String value) {
    readOptions.put(option, value);
    return this;
  }

  public Trial out(String option, String value) {
    writeOptions.put(option, value);
    return this;
  }

  /** Reads and writes with a schema, which is given as YAML. */
  public Trial schema(String yaml) {
    return schema(Schema.parse("layout.yaml", yaml));
  }

  Trial schema(Schema newSchema) {
    schema = newSchema;
    return this;
  }

  public Trial limit(Limits.Limit limit, long value) {
    settings.put(limit.setting(), Long.toString(value));
    return this;
  }

  /** What users were told of the last reading. */
  public String notice() {
    return notice;
  }

  /** The records of a text as JSON Lines, without the last line end. */
  public String readAsJson(String text) {
    return Trial.of("jsonl").writeText(source(read(text.getBytes(UTF_8)))).stripTrailing();
  }

  /** What the format makes of records that are given as JSON Lines. */
  public String writeJson(String lines) {
    return writeText(source(Trial.of("jsonl").read(lines.getBytes(UTF_8))));
  }

  public static RecordSource source(Result result) {
    return RecordSource.of(result.outline(), result.records());
  }

  public Result read(byte[] bytes) {
    return read("in", bytes, new ReadRequest((ReadableFormat) format, null, readOptions), null);
  }

  /** Reads without naming the format. */
  public Result detect(String name, byte[] bytes) {
    return read(name, bytes, new ReadRequest(null, null, readOptions), null);
  }

  /** Reads on past the faults that allow it, and collects them. */
  public Result readSkipping(byte[] bytes, List<DataException> faults) {
    return read("in", bytes, new ReadRequest((ReadableFormat) format, null, readOptions), faults);
  }

  private Result read(String name, byte[] bytes, ReadRequest request, List<DataException> faults) {
    try (Job job = new Job(name, SCRATCH)) {
      Converter.Opened opened =
          converter()
              .read(
                  new Input(name, "", ByteSource.of(bytes)),
                  schema == null ? request : request.withSchema(schema, ForeignTables.NONE),
                  job);
      List<DataRecord> records = pass(opened.records(), faults);
      notice = job.findings().notice();
      if (faults == null) {
        assertThat(pass(opened.records(), null)).as("a second pass").isEqualTo(records);
      }
      Shape declared = opened.records().outline().fields();
      assertThat(records).allMatch(record -> declared == null || declared.equals(record.shape()));
      return new Result(opened.format().name(), opened.records().outline(), records);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<DataRecord> pass(RecordSource source, List<DataException> faults)
      throws IOException {
    List<DataRecord> records = new ArrayList<>();
    try (RecordReader reader = source.open()) {
      while (true) {
        try {
          DataRecord record = reader.next();
          if (record == null) {
            return records;
          }
          records.add(record);
        } catch (DataException e) {
          if (faults == null || !e.isSkippable()) {
            throw e;
          }
          faults.add(e);
        }
      }
    }
  }

  public String writeText(RecordSource records) {
    return new String(write(records), UTF_8);
  }

  public byte[] write(RecordSource records) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(records, out);
    return out.toByteArray();
  }

  public void write(RecordSource records, OutputStream out) {
    try (Job job = new Job("in", SCRATCH)) {
      converter()
          .write(
              records,
              Target.of((WritableFormat) format, writeOptions).withSchema(schema),
              out,
              job);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Converter converter() {
    return new Converter(formats, Limits.from(settings::get));
  }
}
