package crossdock.service;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.intake.Intake;
import crossdock.camel.records.Resources;
import crossdock.convert.Converter;
import crossdock.database.Databases;
import crossdock.format.Limits;
import crossdock.intake.Stores;
import crossdock.routes.cases.TestEnvironment;
import crossdock.settings.SettingGroup;
import crossdock.settings.Settings;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.Folders;
import crossdock.store.Store;
import crossdock.transform.LookupTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The parts of a service that a routes folder's cases need, in a temporary folder. It has no broker
 * and no server, and each of its databases is an empty one in memory.
 */
public final class ServiceTestEnvironment implements TestEnvironment, AutoCloseable {
  private static final Databases.Address NOWHERE =
      new Databases.Address("jdbc:sqlite::memory:", "", "");

  private final Path routes;
  private final Map<String, String> environment;
  private final Plugins plugins;
  private final Converter converter;
  private final Path folder;
  private final Store store;
  private final Intake intake;
  private final List<Databases> pools = new ArrayList<>();

  /** Its files lie in a new folder below {@code temporary} until it is closed. */
  public ServiceTestEnvironment(Path routes, Map<String, String> environment, Path temporary)
      throws IOException {
    this.routes = routes.toAbsolutePath().normalize();
    this.environment = environment;
    Settings settings = Settings.load(this.routes, environment, Map.of());
    Limits limits = Limits.from(settings::find);
    plugins = Plugins.in(this.routes.resolve(Plugins.FOLDER));
    converter = new Converter(plugins.formats(), limits);
    folder = Files.createTempDirectory(temporary, "crossdock-test-").toAbsolutePath().normalize();
    Files.createDirectory(data());
    store = Store.inFile(folder.resolve("crossdock.db"));
    store.migrate();
    Stores ledger = Stores.in(store, "test", Duration.ofDays(1), Clock.systemUTC());
    intake =
        new Intake(ledger, new DiskSpaceGuard(List.of(), 0, any -> 0), folder, settings.secrets());
  }

  @Override
  public Path routes() {
    return routes;
  }

  @Override
  public Path data() {
    return folder.resolve("data");
  }

  @Override
  public Intake intake() {
    return intake;
  }

  @Override
  public Converter converter() {
    return converter;
  }

  @Override
  public Setup setUp(Map<String, String> overrides) throws IOException {
    Settings settings = Settings.load(routes, environment, overrides);
    Resources real;
    try (RouteResources declared =
        new RouteResources(settings, routes, data(), folder, converter)) {
      real = declared.resources();
    }
    Databases databases =
        new Databases(
            real.databases().names().stream()
                .collect(Collectors.toMap(name -> name, name -> NOWHERE)));
    pools.add(databases);
    return new Setup(
        routeFiles(),
        plugins.loader(),
        new Routes.Placeholders(new Routes.Folders(routes, data(), folder), settings),
        settings.names().stream()
            .filter(name -> name.startsWith("camel."))
            .collect(
                Collectors.toMap(
                    name -> name, name -> requireNonNullElse(settings.find(name), ""))),
        real.lookups(),
        real.lookups().all().stream()
            .map(LookupTable::name)
            .filter(
                name ->
                    !new SettingGroup(settings, "crossdock.lookup.", name).text("query").isEmpty())
            .collect(Collectors.toSet()),
        lookups ->
            new Resources(
                converter,
                plugins.steps(),
                routes,
                real.schemas(),
                real.templates(),
                lookups,
                databases));
  }

  private List<Path> routeFiles() throws IOException {
    List<Path> files =
        RouteFolderSnapshot.read(routes).routeFiles().stream().map(routes::resolve).toList();
    if (files.isEmpty()) {
      throw new IOException(routes + " holds no route files (*.yaml)");
    }
    return files;
  }

  @Override
  public void close() throws IOException {
    pools.forEach(Databases::close);
    store.close();
    plugins.close();
    Folders.deleteTree(folder);
  }
}
