package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The {@code crossdock} command. */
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
    if (arguments.length > 0
        && arguments[0].equals("test")
        && !terminal.environment().containsKey("CROSSDOCK_LOG_LEVEL")) {
      // The results say what came of each input.
      System.setProperty("crossdock.inputLogLevel", "OFF");
    }
    System.exit(run(terminal, arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    CommandSyntax syntax =
        new CommandSyntax(
            "crossdock",
            "Takes records from files, queues and HTTP, and delivers them in any format.");
    Map<String, Supplier<CommandSyntax>> all = commands(terminal);
    // A command starts sooner if the others are left out.
    if (arguments.length > 0 && all.containsKey(arguments[0])) {
      all.keySet().retainAll(List.of(arguments[0]));
    }
    all.values().forEach(command -> syntax.subcommand(command.get()));
    CommandErrors failures = new CommandErrors(terminal);
    CommandLine commands = new CommandLine(syntax.finish());
    commands
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8), true))
        .setErr(terminal.err())
        .setParameterExceptionHandler(failures)
        .setExecutionExceptionHandler(failures);
    try {
      return commands.execute(arguments);
    } catch (OutOfMemoryError e) {
      return failures.explain(e);
    }
  }

  private static Map<String, Supplier<CommandSyntax>> commands(Terminal terminal) {
    Map<String, Supplier<CommandSyntax>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(terminal).syntax());
    commands.put("convert", () -> new ConvertCommand(terminal).syntax());
    commands.put("inspect", () -> new InspectCommand(terminal).syntax());
    commands.put("report", () -> new ReportCommand(terminal).syntax());
    commands.put("map", () -> new MapCommand(terminal).syntax());
    commands.put("formats", () -> new FormatsCommand(terminal).syntax());
    commands.put("test", () -> new TestCommand(terminal).syntax());
    commands.put("check", () -> new CheckCommand(terminal).syntax());
    commands.put("dead", () -> new DeadCommand(terminal).syntax());
    commands.put("marks", () -> new MarksCommand(terminal).syntax());
    commands.put("init", () -> new InitCommand(terminal).syntax());
    return commands;
  }
}
