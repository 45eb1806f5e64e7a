package crossdock.cli;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.record.DataException;
import crossdock.record.RecordSource;
import crossdock.schema.infer.Draft;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** {@code crossdock inspect}: how an input is read, and what is in it. */
final class InspectCommand {
  private final Terminal terminal;
  private final InputArguments input = new InputArguments();
  private boolean draftSchema;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax("inspect", "Show how a file is read, and what is in it.", this::call)
        .with(input::declareIn)
        .flag(
            "--draft-schema",
            "Print a schema in YAML that accepts the input, in place of the report.",
            value -> draftSchema = value);
  }

  private int call() throws IOException {
    Converter converter = terminal.converter();
    ReadRequest request = input.request(converter.formats());
    try (Job job = terminal.newJob(input.name())) {
      Converter.Opened opened =
          converter.read(new Input(input.name(), "", input.bytes(terminal, job)), request, job);
      if (draftSchema) {
        printDraft(opened.records(), converter.limits(), job);
        return ExitStatus.DONE;
      }
      InputInspection inspection = InputInspection.of(opened.records(), converter.limits());
      Map<String, String> options = job.findings().settled();
      options.putAll(new TreeMap<>(request.options()));
      terminal.print(inspection.report(opened.format().name(), options, job.findings()));
      Optional<DataException> fault = inspection.fault();
      if (fault.isPresent()) {
        throw fault.get().inInput(input.name());
      }
    }
    return ExitStatus.DONE;
  }

  private void printDraft(RecordSource records, Limits limits, Job job) throws IOException {
    try {
      terminal.print(Draft.of(records, fields -> limits.check(Limits.Limit.FIELDS, fields)));
    } catch (DataException e) {
      throw e.inInput(input.name());
    }
    if (!job.findings().notice().isEmpty()) {
      terminal.err().println(input.name() + ": " + job.findings().notice());
    }
  }
}
