package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.ByteSource;
import crossdock.format.FileNames;
import crossdock.format.Input;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.schema.Schema;
import crossdock.transform.map.CompiledMap;
import crossdock.transform.map.draft.FieldOutline;
import crossdock.transform.map.draft.MapDraft;
import crossdock.transform.map.draft.XsdOutline;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code crossdock map}: what helps to write a map. */
final class MapCommand {
  private static final int RECORDS_SAMPLED = 100;

  private final Terminal terminal;
  private String target = "";
  private @Nullable Path input;
  private final Map<String, String> readOptions = new LinkedHashMap<>();

  MapCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax("map", "Help to write a map.")
        .subcommand(
            new CommandSyntax(
                    "draft", "Print a map to start from, in a receiver's shape.", this::draft)
                .operand(
                    "TARGET",
                    "The receiver's sample (JSON, XML, CSV), Table Schema or XSD.",
                    text -> target = text)
                .option(
                    "--input",
                    "IN",
                    Path.class,
                    "A sample of the input. Its fields are filled in where their names match.",
                    file -> input = file)
                .pairs("--in", "A read option for that input.", readOptions))
        .subcommand(
            new CommandSyntax(
                "schema",
                "Print the JSON Schema of maps, for an editor's completion.",
                this::schema));
  }

  private int schema() throws IOException {
    try (InputStream in =
        requireNonNull(CompiledMap.class.getResourceAsStream("map.schema.json"))) {
      return print(in.readAllBytes());
    }
  }

  private int print(byte[] bytes) throws IOException {
    terminal.out().write(bytes);
    terminal.out().flush();
    return ExitStatus.DONE;
  }

  private int draft() throws IOException {
    FieldOutline given =
        FieldOutline.ofSamples(input == null ? List.of() : sample(input, readOptions).records());
    return print(draft(Path.of(target), given).getBytes(UTF_8));
  }

  private String draft(Path file, FieldOutline given) throws IOException {
    if (FileNames.extension(target).equalsIgnoreCase("xsd")) {
      return MapDraft.of(XsdOutline.of(file), true, given);
    }
    Sampled sampled = sample(file, Map.of());
    String format = sampled.format();
    if (format.matches("json|yaml|xml|soap")) {
      // The whole document, and not only what would be read as its records.
      sampled = sample(file, Map.of("path", "/"));
    }
    if (sampled.records().isEmpty()) {
      throw new DataException("it shows no fields").inInput(target);
    }
    DataRecord first = sampled.records().get(0);
    if (format.matches("xml|soap")) {
      return MapDraft.of(FieldOutline.ofXmlSample(first), true, given);
    }
    return MapDraft.of(
        isTableSchema(first)
            ? FieldOutline.ofSchema(Schema.read(file))
            : FieldOutline.ofSamples(sampled.records()),
        false,
        given);
  }

  private static boolean isTableSchema(DataRecord document) {
    if (document.value("schema") instanceof DataRecord inner) {
      return isTableSchema(inner);
    }
    return document.value("recordTypes") instanceof DataRecord
        || (document.value("fields") instanceof ListValue fields
            && !fields.items().isEmpty()
            && fields.items().stream()
                .allMatch(
                    each ->
                        each instanceof DataRecord field
                            && field.value("name") != null
                            && field.value("value") == null));
  }

  private record Sampled(String format, List<DataRecord> records) {}

  /** The first records. A header alone gives one of nulls. */
  private Sampled sample(Path file, Map<String, String> options) throws IOException {
    try (Job job = terminal.newJob(file.toString())) {
      Converter.Opened opened =
          terminal
              .converter()
              .read(
                  new Input(file.toString(), "", ByteSource.of(file)),
                  new ReadRequest(null, null, options),
                  job);
      List<DataRecord> records = new ArrayList<>();
      opened.records().first(RECORDS_SAMPLED).forEach(records::add);
      Shape header = opened.records().outline().fields();
      if (records.isEmpty() && header != null && header.size() > 0) {
        records.add(DataRecord.of(header, Collections.nCopies(header.size(), NullValue.NULL)));
      }
      return new Sampled(opened.format().name(), records);
    }
  }
}
