package crossdock.cli;

import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.ByteSource;
import crossdock.format.Formats;
import crossdock.format.Spool;
import crossdock.record.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads an input. */
final class InputArguments {
  private static final String STANDARD_INPUT = "-";

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "The file to read, or - for standard input.")
  private String source = STANDARD_INPUT;

  @Option(
      names = "--from",
      paramLabel = "FORMAT",
      description = "The input's format. Detected if not given.")
  private @Nullable String format;

  @Option(
      names = "--in",
      paramLabel = "KEY=VALUE",
      description = "A read option; see 'crossdock formats NAME'.")
  private Map<String, String> options = new LinkedHashMap<>();

  /** What messages call the input. */
  String name() {
    return source.equals(STANDARD_INPUT) ? "stdin" : source;
  }

  ReadRequest request(Formats formats) {
    return new ReadRequest(format == null ? null : formats.readable(format), null, options);
  }

  /** The input's bytes. Those of a pipe are spooled, so that they can be read again. */
  ByteSource bytes(Terminal terminal, Job job) throws IOException {
    if (source.equals(STANDARD_INPUT)) {
      return Spool.copyOf(terminal.in(), job.scratch());
    }
    Path file = Path.of(source);
    if (Files.isRegularFile(file)) {
      return ByteSource.of(file);
    }
    if (Files.isDirectory(file)) {
      throw new DataException("this is a folder, not a file").inInput(source);
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return Spool.copyOf(pipe, job.scratch());
    }
  }
}
