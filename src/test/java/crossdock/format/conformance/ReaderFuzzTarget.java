package crossdock.format.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.ByteSource;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.record.DataException;
import crossdock.record.UsageException;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * The entry point for Jazzer. Any input must give records or a refusal, and no other exception. The
 * property {@code fuzz.format} names a format, or {@code schema} for the parser of schemas, and
 * {@code fuzz.schema} a layout. Without a format, it is detected.
 */
public final class ReaderFuzzTarget {
  private static final String FORMAT = System.getProperty("fuzz.format", "");
  private static final Path SCRATCH = Path.of(System.getProperty("java.io.tmpdir"));
  private static final Map<String, String> SETTINGS =
      Map.of(Limits.Limit.UNPACKED_SIZE.setting(), "4MB");
  private static final Converter CONVERTER =
      new Converter(Formats.installed(), Limits.from(SETTINGS::get));
  private static final ReadRequest REQUEST = request();

  /** A few bytes of a workbook can stand for a million rows. */
  private static final int MOST_RECORDS = 2000;

  private ReaderFuzzTarget() {}

  private static ReadRequest request() {
    ReadRequest request =
        FORMAT.isEmpty() || FORMAT.equals("schema")
            ? ReadRequest.UNAIDED
            : new ReadRequest(CONVERTER.formats().readable(FORMAT), null, Map.of());
    String schema = System.getProperty("fuzz.schema", "");
    try {
      return schema.isEmpty()
          ? request
          : request.withSchema(Schema.read(Path.of(schema)), ForeignTables.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    try (Job job = new Job("in", SCRATCH)) {
      if (FORMAT.equals("schema")) {
        Schema.parse("schema.json", new String(bytes, UTF_8));
        return;
      }
      Input input = new Input("in", "", ByteSource.of(bytes));
      CONVERTER.read(input, REQUEST, job).records().first(MOST_RECORDS).forEach(record -> {});
    } catch (DataException | UsageException refusal) {
      // A refusal is a right answer.
    }
  }
}
