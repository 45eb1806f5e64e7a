package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
    // Otherwise picocli searches every JAR for Groovy, and loads classes for types that no option
    // has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    Terminal terminal = Terminal.ofProcess();
    if (arguments.length > 0
        && arguments[0].equals("convert")
        && !terminal.environment().containsKey("CROSSDOCK_LOG_LEVEL")) {
      // It speaks through notices, and some formats' libraries would take long to start the log.
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
    System.exit(run(terminal, arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    CommandLine commands = new CommandLine(new Crossdock());
    Map<String, Supplier<Object>> all = commands(terminal);
    // Describing a command takes longer than converting a small file, so the others are left out.
    if (arguments.length > 0 && all.containsKey(arguments[0])) {
      all.keySet().retainAll(List.of(arguments[0]));
    }
    all.values().forEach(command -> commands.addSubcommand(command.get()));
    commands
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

  private static Map<String, Supplier<Object>> commands(Terminal terminal) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(terminal));
    commands.put("convert", () -> new ConvertCommand(terminal));
    commands.put("inspect", () -> new InspectCommand(terminal));
    commands.put("report", () -> new ReportCommand(terminal));
    commands.put("formats", () -> new FormatsCommand(terminal));
    commands.put("test", () -> new TestCommand(terminal));
    commands.put("check", () -> new CheckCommand(terminal));
    commands.put("dead", () -> new DeadCommand(terminal));
    commands.put("init", () -> new InitCommand(terminal));
    return commands;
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
