package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.ByteSource;
import crossdock.format.Findings;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes through the real conversion path, with tables as lists of text. */
public final class Tables {
  public static final Formats FORMATS = Formats.installed();

  private Tables() {}

  /** What came of reading an input. */
  public record Read(
      String format,
      Outline outline,
      List<DataRecord> records,
      String notice,
      Map<String, String> settled) {
    /** The header, then each record's cells. */
    public List<List<String>> rows() {
      List<List<String>> rows = new ArrayList<>();
      rows.add((outline.fields() != null ? outline.fields() : records.get(0).shape()).names());
      records.forEach(
          record ->
              rows.add(
                  record.values().stream()
                      .map(value -> value instanceof Scalar scalar ? scalar.text() : "<null>")
                      .toList()));
      return rows;
    }

    /** The rows as {@code [a][b] / [1][2]}. */
    public String shown() {
      return rows().stream()
          .map(row -> "[" + String.join("][", row) + "]")
          .collect(Collectors.joining(" / "));
    }
  }

  public static Read read(String text, String... options) {
    return read("t.csv", text.getBytes(UTF_8), options);
  }

  public static Read read(String name, byte[] bytes, String... options) {
    return read(new Input(name, "", ByteSource.of(bytes)), Limits.DEFAULT, options);
  }

  public static Read read(Input input, Limits limits, String... options) {
    try (Job job = job(input.name())) {
      Converter.Opened opened =
          new Converter(FORMATS, limits)
              .read(input, new ReadRequest(null, null, map(options)), job);
      List<DataRecord> records = new ArrayList<>();
      opened.records().forEach(records::add);
      Findings findings = job.findings();
      return new Read(
          opened.format().name(),
          opened.records().outline(),
          records,
          findings.notice(),
          findings.settled());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a header and rows. */
  public static byte[] write(String format, List<List<String>> rows, String... options) {
    Shape shape = Shape.of(rows.get(0));
    List<DataRecord> records =
        rows.stream()
            .skip(1)
            .map(row -> DataRecord.of(shape, row.stream().map(TextValue::of).toList()))
            .toList();
    return write(format, RecordSource.of(Outline.table(shape), records), options);
  }

  public static byte[] write(String format, RecordSource records, String... options) {
    try (Job job = job("t")) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      new Converter(FORMATS, Limits.DEFAULT)
          .write(records, Target.of(FORMATS.writable(format), map(options)), out, job);
      return out.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Job job(String name) {
    return new Job(name, Path.of(System.getProperty("java.io.tmpdir")));
  }

  private static Map<String, String> map(String... options) {
    return Stream.of(options)
        .map(option -> option.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }
}
