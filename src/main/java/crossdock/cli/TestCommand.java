package crossdock.cli;

import static java.util.Objects.requireNonNull;

import crossdock.convert.Explanation;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.routes.cases.JunitReport;
import crossdock.routes.cases.TestEnvironment;
import crossdock.routes.cases.TestResult;
import crossdock.routes.cases.TestSuiteRunner;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code crossdock test}: runs the cases of a routes folder. */
final class TestCommand {
  private final Terminal terminal;
  private final RoutesOption routes = new RoutesOption();
  private @Nullable Path junit;

  TestCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax(
            "test",
            "Run the cases in the routes' tests folder. Nothing is sent, moved or connected to.",
            this::call)
        .with(routes::declareIn)
        .option(
            "--junit",
            "FILE",
            Path.class,
            "Also write the results as JUnit XML.",
            value -> junit = value);
  }

  private int call() throws IOException {
    Path folder = routes.folder();
    Path temporary =
        Path.of(
            terminal.environment().getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir")));
    List<TestResult> results;
    try (TestEnvironment environment =
        new TestEnvironment(folder, terminal.environment(), temporary)) {
      results = new TestSuiteRunner(environment).run(result -> show(result, folder));
    } catch (UsageException refused) {
      terminal.fail(Explanation.of(refused), refused);
      return ExitStatus.REFUSED;
    }
    long failed = results.stream().filter(result -> !result.passed()).count();
    terminal.print("\n" + (results.size() - failed) + " passed, " + failed + " failed\n");
    if (junit != null) {
      Files.createDirectories(requireNonNull(junit.toAbsolutePath().getParent()));
      try (OutputStream out = Files.newOutputStream(junit)) {
        JunitReport.write(results, out);
      }
    }
    return failed == 0 ? ExitStatus.DONE : ExitStatus.REFUSED;
  }

  private void show(TestResult result, Path folder) {
    StringBuilder text =
        new StringBuilder(result.passed() ? "ok    " : "FAIL  ").append(result.name());
    if (!result.passed()) {
      text.append(" (").append(RoutesFolder.shown(folder.resolve(result.file())));
      text.append(result.line() > 0 ? " line " + result.line() : "").append(')');
    }
    result.failures().forEach(line -> text.append("\n        ").append(Messages.oneLine(line)));
    try {
      terminal.print(text + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
