package crossdock.cli;

import crossdock.convert.Converter;
import crossdock.convert.FileLookup;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.ByteSource;
import crossdock.format.FileNames;
import crossdock.format.Formats;
import crossdock.format.Limits;
import crossdock.format.Spool;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.schema.ForeignKey;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import crossdock.transform.LookupTable;
import crossdock.transform.Lookups;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arguments of every command that reads an input. */
final class InputArguments {
  private static final String STANDARD_INPUT = "-";
  private String source = STANDARD_INPUT;
  private @Nullable String format;
  private final Map<String, String> options = new LinkedHashMap<>();
  private @Nullable Path schemaFile;

  void declareIn(CommandSyntax syntax) {
    syntax
        .operand("IN", "The file to read, or - for standard input.", text -> source = text)
        .option(
            "--from",
            "FORMAT",
            String.class,
            "The input's format. Detected if not given.",
            text -> format = text)
        .pairs("--in", "A read option; see 'crossdock formats NAME'.", options)
        .option(
            "--schema",
            "FILE",
            Path.class,
            "A Table Schema, in JSON or YAML, that checks and types the records.",
            value -> schemaFile = value);
  }

  /** What messages call the input. */
  String name() {
    return source.equals(STANDARD_INPUT) ? "stdin" : source;
  }

  /** The file to read, unless the input is standard input. */
  Optional<Path> file() {
    return source.equals(STANDARD_INPUT) ? Optional.empty() : Optional.of(Path.of(source));
  }

  ReadRequest request(Formats formats) throws IOException {
    ReadRequest request =
        new ReadRequest(format == null ? null : formats.readable(format), null, options);
    if (schemaFile == null) {
      return request;
    }
    Schema schema = Schema.read(schemaFile);
    return request.withSchema(schema, tablesBeside(schemaFile, schema, formats));
  }

  /** With no routes folder to name them, lookup tables are the files beside the schema. */
  static ForeignTables tablesBeside(Path schemaFile, Schema schema, Formats formats)
      throws IOException {
    List<LookupTable> tables = new ArrayList<>();
    Converter converter = new Converter(formats, Limits.DEFAULT);
    Path scratchFolder = Path.of(System.getProperty("java.io.tmpdir"));
    for (String name : schema.lookupKeys().stream().map(ForeignKey::resource).distinct().toList()) {
      try (Stream<Path> beside = Files.list(schemaFile.toAbsolutePath().resolveSibling(""))) {
        List<Path> files =
            beside
                .filter(file -> FileNames.stem(file.getFileName().toString()).equals(name))
                .toList();
        if (files.size() != 1) {
          throw new UsageException(
                  "a foreign key refers to %s, so one file such as %s.csv must lie beside the schema, but there are %d"
                      .formatted(Messages.quote(name), name, files.size()))
              .at(schemaFile.toString(), 0);
        }
        tables.add(
            new LookupTable(
                name, new FileLookup(files.get(0), ReadRequest.UNAIDED, converter, scratchFolder)));
      }
    }
    return new Lookups(tables);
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
