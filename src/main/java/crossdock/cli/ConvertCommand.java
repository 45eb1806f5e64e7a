package crossdock.cli;

import crossdock.convert.Converter;
import crossdock.convert.Explanation;
import crossdock.convert.Job;
import crossdock.convert.MappedDocument;
import crossdock.convert.ReadRequest;
import crossdock.convert.SchemaStages;
import crossdock.convert.Stages;
import crossdock.convert.Target;
import crossdock.format.Compression;
import crossdock.format.FileNames;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import crossdock.transform.Lookups;
import crossdock.transform.PreparedStep;
import crossdock.transform.Steps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code crossdock convert}: one input to one output, without the service. */
final class ConvertCommand {
  private final Terminal terminal;
  private final InputArguments input = new InputArguments();
  private String output = OutputFile.STANDARD_OUTPUT;
  private @Nullable String format;
  private final Map<String, String> options = new LinkedHashMap<>();
  private @Nullable String fields;
  private final RejectArguments rejects = new RejectArguments();

  private final MapArgument map;
  private @Nullable Path outSchema;

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
    this.map = new MapArgument(terminal);
  }

  CommandSyntax syntax() {
    return new CommandSyntax(
            "convert",
            "Convert one file to another format. Without --rejects, nothing is written unless all of it converts.",
            this::call)
        .with(input::declareIn)
        .with(map::declareIn)
        .operand("OUT", "The file to write, or - for standard output.", text -> output = text)
        .option(
            "--to",
            "FORMAT",
            String.class,
            "The output's format. Taken from OUT's extension if not given.",
            text -> format = text)
        .pairs("--out", "A write option; see 'crossdock formats NAME'.", options)
        .option(
            "--out-schema",
            "FILE",
            Path.class,
            "A Table Schema that checks the output, and spells its values in a text format.",
            file -> outSchema = file)
        .option(
            "--fields",
            "A,B",
            String.class,
            "The fields to write, in order.",
            text -> fields = text)
        .with(rejects::declareIn);
  }

  private int call() throws IOException {
    try (map) {
      return convert(terminal.converter());
    } catch (DataException | UsageException e) {
      // Several faults that were found together are easier to mend with a line for each.
      if (Explanation.lines(e).size() == 1) {
        throw e;
      }
      Explanation.lines(e).forEach(terminal.err()::println);
      return e instanceof UsageException ? ExitStatus.USAGE : ExitStatus.REFUSED;
    }
  }

  private int convert(Converter converter) throws IOException {
    ReadRequest request = input.request(converter.formats());
    Schema written = outSchema == null ? null : Schema.read(outSchema);
    Target target =
        target(converter.formats()).withSchema(written != null ? written : request.schema());
    PreparedStep mapping = map.step(converter).orElse(null);
    if (mapping != null && mapping.makesDocument()) {
      MappedDocument.writerIn(target.format());
    }
    PreparedStep selection =
        fields == null
            ? null
            : Steps.installed().prepare("select", Map.of("fields", fields), Lookups.NONE);
    rejects.check(input.file(), output, converter.formats());
    try (Job job = terminal.newJob(input.name());
        OutputFile out = OutputFile.open(output, terminal, job.scratch())) {
      rejects.allowIn(job);
      try (Progress progress = new Progress(input.bytes(terminal, job), terminal)) {
        RecordSource records =
            converter.read(new Input(input.name(), "", progress), request, job).records();
        records = mapping == null ? records : Stages.apply(mapping, records, job);
        if (written != null && outSchema != null) {
          ForeignTables tables =
              InputArguments.tablesBeside(outSchema, written, converter.formats());
          records = SchemaStages.formatted(records, written, tables, target.format(), job);
        }
        records = selection == null ? records : Stages.apply(selection, records, job);
        converter.write(records, target, out.aside(), job);
        // Rejects first: good records must never appear while the bad ones are nowhere.
        rejects.publish(job, converter, terminal);
      }
      out.publish();
      for (String notice : List.of(job.findings().notice(), rejects.notice(job))) {
        if (!notice.isEmpty()) {
          terminal.err().println(input.name() + ": " + notice);
        }
      }
      return job.rejects().count() > 0 ? ExitStatus.DONE_WITH_REJECTS : ExitStatus.DONE;
    }
  }

  private Target target(Formats formats) {
    Map<String, String> all = new LinkedHashMap<>(options);
    all.putIfAbsent(Compression.OPTION.name(), Compression.of(output).name());
    return Target.of(formats.writable(format != null ? format : formatOfOutput(formats)), all);
  }

  private String formatOfOutput(Formats formats) {
    String name = Compression.unpackedName(output);
    return formats
        .forFileName(name)
        .map(Format::name)
        .orElseThrow(
            () ->
                new UsageException(
                    "the name %s does not say which format to write%s (give --to with one of: %s)"
                        .formatted(
                            Messages.quote(output),
                            Messages.suggestion(FileNames.extension(name), formats.names()),
                            String.join(", ", formats.names()))));
  }
}
