package crossdock.cli;

import crossdock.convert.Converter;
import crossdock.convert.Explanation;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Stages;
import crossdock.format.FileNames;
import crossdock.format.Input;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.report.Document;
import crossdock.report.DocumentWriter;
import crossdock.report.DocumentWriters;
import crossdock.report.template.ReportTemplate;
import crossdock.report.template.Templates;
import crossdock.routes.RouteFolders;
import crossdock.routes.RouteResources;
import crossdock.settings.Settings;
import crossdock.transform.Lookups;
import crossdock.transform.PreparedStep;
import crossdock.transform.Steps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code crossdock report}: one input to one document, without the service. */
final class ReportCommand {
  private final Terminal terminal;
  private String template = "";
  private final InputArguments input = new InputArguments();
  private String output = OutputFile.STANDARD_OUTPUT;
  private @Nullable String format;
  private String skip = "";

  private final MapArgument map;

  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
    this.map = new MapArgument(terminal);
  }

  CommandSyntax syntax() {
    return new CommandSyntax(
            "report", "Make a document of a file's records: text, HTML, PDF or Word.", this::call)
        .operand(
            "TEMPLATE",
            "A template's file, or the name of one in routes/reports.",
            text -> template = text)
        .with(input::declareIn)
        .with(map::declareIn)
        .operand("OUT", "The file to write, or - for standard output.", text -> output = text)
        .option(
            "--to",
            "FORMAT",
            String.class,
            "txt, html, pdf or docx. Taken from OUT's extension if not given.",
            text -> format = text)
        .option(
            "--skip",
            "A,B",
            String.class,
            "The names or kinds of blocks to leave out.",
            text -> skip = text);
  }

  private int call() throws IOException {
    try (map) {
      report();
      return ExitStatus.DONE;
    } catch (DataException | UsageException e) {
      terminal.fail(String.join(System.lineSeparator(), Explanation.lines(e)), e);
      return e instanceof UsageException ? ExitStatus.USAGE : ExitStatus.REFUSED;
    }
  }

  private void report() throws IOException {
    DocumentWriter writer = writer();
    Converter converter = terminal.converter();
    Path file = templateFile();
    // A template outside a routes folder finds its schema beside it.
    Path folder = file.resolveSibling("");
    boolean inRoutes = folder.toAbsolutePath().normalize().endsWith(Templates.FOLDER);
    Path routes = inRoutes ? folder.resolve("..").normalize() : folder;
    Settings settings = Settings.load(routes, terminal.environment(), Map.of());
    try (Job job = terminal.newJob(input.name());
        RouteResources declared =
            new RouteResources(
                settings, RouteFolders.ofCommand(routes, settings), converter, Steps.installed())) {
      Templates templates = declared.resources().templates();
      Path schemas = Files.isDirectory(templates.schemas()) ? templates.schemas() : folder;
      ReportTemplate chosen =
          new Templates(folder, schemas, templates.fonts(), templates.settings())
              .read(file)
              .without(skip);
      ReadRequest request = input.request(converter.formats());
      Lookups lookups = declared.resources().lookups();
      PreparedStep mapping = map.step(converter).orElse(null);
      if (mapping == null && request.schema() == null && chosen.schema().isPresent()) {
        request = request.withSchema(chosen.schema().get(), lookups);
      }
      try (OutputFile out = OutputFile.open(output, terminal, job.scratch())) {
        Document document = fill(chosen, request, mapping, lookups, job);
        writer.write(document, out.aside(), templates.fonts(), job.findings());
        out.publish();
      }
      if (!job.findings().notice().isEmpty()) {
        terminal.err().println(input.name() + ": " + job.findings().notice());
      }
    }
  }

  /** The template's schema is that of the records which reach it, and so comes after any map. */
  private Document fill(
      ReportTemplate chosen,
      ReadRequest request,
      @Nullable PreparedStep mapping,
      Lookups lookups,
      Job job)
      throws IOException {
    try (Progress progress = new Progress(input.bytes(terminal, job), terminal)) {
      RecordSource records =
          terminal.converter().read(new Input(input.name(), "", progress), request, job).records();
      if (mapping != null) {
        records = Stages.apply(mapping, records, job);
        if (chosen.schema().isPresent()) {
          records = Stages.validate(records, chosen.schema().get(), lookups, job);
        }
      }
      return chosen.fill(records, job.scratch()).document();
    } catch (DataException e) {
      throw e.inInput(input.name());
    }
  }

  private Path templateFile() throws IOException {
    Path file = Path.of(template);
    if (Files.isDirectory(file) && file.getNameCount() > 1) {
      throw new UsageException(template + " is a folder, not a template");
    }
    return Files.isRegularFile(file) || file.getNameCount() > 1
        ? file
        : Templates.in(RoutesFolder.usual()).file(template);
  }

  private DocumentWriter writer() {
    DocumentWriters writers = new DocumentWriters();
    if (format != null) {
      return writers.named(format);
    }
    String extension =
        output.equals(OutputFile.STANDARD_OUTPUT) ? "txt" : FileNames.extension(output);
    if (extension.isEmpty()) {
      throw new UsageException(
          "the name %s does not say which format to write (give --to with one of: %s)"
              .formatted(Messages.quote(output), String.join(", ", writers.names())));
    }
    return writers.named(extension);
  }
}
