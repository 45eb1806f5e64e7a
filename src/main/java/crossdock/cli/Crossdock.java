package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code crossdock} command. */
@Command(
    name = "crossdock",
    description = "Takes records from files, queues and HTTP, and delivers them in any format.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Crossdock.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "1:input or routes refused", "2:wrong usage", "3:done with rejects"})
public final class Crossdock {
  private Crossdock() {}

  public static void main(String[] arguments) {
    System.exit(run(Terminal.ofProcess(), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    CommandLine commands =
        new CommandLine(new Crossdock())
            .addSubcommand(new RunCommand(terminal))
            .addSubcommand(new ConvertCommand(terminal))
            .addSubcommand(new InspectCommand(terminal))
            .addSubcommand(new FormatsCommand(terminal))
            .addSubcommand(new TestCommand(terminal))
            .addSubcommand(new CheckCommand(terminal))
            .addSubcommand(new DeadCommand(terminal))
            .addSubcommand(new InitCommand(terminal))
            .setExpandAtFiles(false)
            .setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8), true))
            .setErr(terminal.err())
            .setParameterExceptionHandler((fault, ignored) -> misused(terminal, fault))
            .setExecutionExceptionHandler((fault, command, parsed) -> failed(terminal, fault));
    try {
      return commands.execute(arguments);
    } catch (OutOfMemoryError e) {
      return failed(terminal, e);
    }
  }

  private static int misused(Terminal terminal, ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    terminal.err().println(fault.getMessage());
    if (!command.getSubcommands().isEmpty() && !(fault instanceof UnmatchedArgumentException)) {
      command.usage(terminal.err());
    } else {
      UnmatchedArgumentException.printSuggestions(fault, terminal.err());
      terminal.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.USAGE;
  }

  private static int failed(Terminal terminal, Throwable fault) {
    terminal.fail(Explanation.of(fault), fault);
    return fault instanceof UsageException ? ExitStatus.USAGE : ExitStatus.REFUSED;
  }

  /** Gives the version in the JAR's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Crossdock.class.getPackage().getImplementationVersion();
      return new String[] {"crossdock " + requireNonNullElse(version, "(not packaged)")};
    }
  }
}
