package crossdock.cli;

import crossdock.convert.Explanation;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.routes.Plugins;
import crossdock.routes.RouteFolders;
import crossdock.routes.check.CheckReport;
import crossdock.routes.check.Finding;
import crossdock.routes.check.RoutesChecker;
import crossdock.service.access.AccessSettings;
import crossdock.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** {@code crossdock check}: every mistake in a routes folder, found without running it. */
final class CheckCommand {
  private final Terminal terminal;
  private final RoutesOption routes = new RoutesOption();

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax(
            "check",
            "List the mistakes and risks in a routes folder, without running anything.",
            this::call)
        .with(routes::declareIn);
  }

  private int call() throws IOException {
    Path folder = routes.folder();
    Settings settings = Settings.load(folder, terminal.environment(), Map.of());
    CheckReport report;
    try (Plugins plugins = Plugins.in(folder.resolve(Plugins.FOLDER))) {
      report =
          new RoutesChecker(plugins, AccessSettings::mistakesIn)
              .check(RouteFolders.ofCommand(folder, settings), settings);
    } catch (UsageException refused) {
      terminal.fail(Explanation.of(refused), refused);
      return ExitStatus.REFUSED;
    }
    for (Finding finding : report.findings()) {
      terminal.err().println(finding.describe());
    }
    int errors = report.errors().size();
    terminal
        .err()
        .printf(
            "Checked %s in %s: %s, %s.%n",
            Messages.count(report.usesByFile().size(), "route file"),
            RoutesFolder.shown(folder),
            Messages.count(errors, "error"),
            Messages.count(report.findings().size() - errors, "warning"));
    return errors == 0 ? ExitStatus.DONE : ExitStatus.REFUSED;
  }
}
