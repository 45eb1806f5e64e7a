package crossdock.routes.check;

import crossdock.convert.Converter;
import crossdock.convert.Explanation;
import crossdock.format.Limits;
import crossdock.record.UsageException;
import crossdock.routes.Plugins;
import crossdock.routes.RouteEnvironment;
import crossdock.routes.RouteFolders;
import crossdock.routes.RouteResources;
import crossdock.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds every mistake in a routes folder in one run. It consumes, sends, connects to and writes
 * nothing, and makes none of the routes' beans, so it may run beside the routes. It keeps what it
 * has read of Camel's catalog, so a second check is quick.
 */
public final class RoutesChecker {
  private final Plugins plugins;
  private final InstalledCatalog catalog;
  private final Function<Settings, List<UsageException>> serviceRules;

  /** {@code serviceRules} finds the mistakes that involve several of the service's settings. */
  public RoutesChecker(Plugins plugins, Function<Settings, List<UsageException>> serviceRules) {
    this.plugins = plugins;
    this.catalog = new InstalledCatalog(plugins);
    this.serviceRules = serviceRules;
  }

  public synchronized CheckReport check(RouteFolders folders, Settings given) {
    FindingCollector findings = new FindingCollector(folders.files(), given.secrets());
    plugins.warnings().forEach(warning -> findings.add(false, folders.routes(), 0, warning));
    SettingsCheck settingsCheck = new SettingsCheck(folders.routes(), given, findings);
    Settings settings = settingsCheck.observed();
    serviceRules.apply(settings).forEach(settingsCheck::report);
    Converter converter = new Converter(plugins.formats(), Limits.DEFAULT);
    Map<String, Set<String>> uses = Map.of();
    try (RouteResources declared =
        new RouteResources(settings, folders, converter, plugins.steps(), settingsCheck::report)) {
      RouteEnvironment environment =
          new RouteEnvironment(folders, settings, plugins, declared.resources());
      try (OfflineCamelContext camel = new OfflineCamelContext(environment)) {
        uses = new FolderCheck(environment, camel, catalog, findings).run();
      }
      settingsCheck.check(declared.resources().templates(), catalog.connectors().settings());
    } catch (IOException e) {
      findings.add(true, folders.routes(), 0, Explanation.of(e));
    }
    return new CheckReport(findings.all(), uses);
  }
}
