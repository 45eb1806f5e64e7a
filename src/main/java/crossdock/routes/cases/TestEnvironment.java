package crossdock.routes.cases;

import crossdock.apiclient.ApiTransport;
import crossdock.camel.records.Resources;
import crossdock.convert.Converter;
import crossdock.database.Databases;
import crossdock.format.Limits;
import crossdock.intake.Intake;
import crossdock.intake.Stores;
import crossdock.record.UsageException;
import crossdock.routes.Plugins;
import crossdock.routes.RouteEnvironment;
import crossdock.routes.RouteFolderSnapshot;
import crossdock.routes.RouteFolders;
import crossdock.routes.RouteResources;
import crossdock.settings.Settings;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.Folders;
import crossdock.store.Store;
import crossdock.transform.Lookups;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The parts of a service that a routes folder's cases need, in a temporary folder. It has no broker
 * and no server, and each of its databases is an empty one in memory.
 */
public final class TestEnvironment implements AutoCloseable {

  private final Path routes;
  private final Map<String, String> environment;
  private final Plugins plugins;
  private final Converter converter;
  private final Path folder;
  private final Store store;
  private final Intake intake;
  private final List<Databases> pools = new ArrayList<>();

  /** Its files lie in a new folder below {@code temporary} until it is closed. */
  public TestEnvironment(Path routes, Map<String, String> environment, Path temporary)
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
    Stores stores = Stores.in(store, "test", Duration.ofDays(1), Clock.systemUTC());
    intake =
        new Intake(stores, new DiskSpaceGuard(List.of(), 0, any -> 0), folder, settings.secrets());
  }

  Path routes() {
    return routes;
  }

  /** An empty folder that the routes take for {@code {{data}}}. */
  Path data() {
    return folder.resolve("data");
  }

  Intake intake() {
    return intake;
  }

  Converter converter() {
    return converter;
  }

  /**
   * The routes' environment under a case's settings.
   *
   * @param lookups gives the case's lookup tables for those that the settings declare
   * @throws UsageException for a mistake in the settings
   */
  RouteEnvironment forCase(
      Map<String, String> overrides,
      BiFunction<Lookups, Settings, Lookups> lookups,
      ApiTransport apis)
      throws IOException {
    Settings settings = Settings.load(routes, environment, overrides);
    RouteFolders folders = new RouteFolders(routes, routes, data(), folder);
    Resources real;
    try (RouteResources declared =
        new RouteResources(settings, folders, converter, plugins.steps())) {
      real = declared.resources();
    }
    Databases databases =
        new Databases(
            real.databases().names().stream()
                .collect(Collectors.toMap(name -> name, name -> RouteResources.IN_MEMORY)));
    pools.add(databases);
    return new RouteEnvironment(
        folders,
        settings,
        plugins,
        new Resources(
                converter,
                real.steps(),
                routes,
                real.schemas(),
                real.templates(),
                lookups.apply(real.lookups(), settings),
                databases,
                real.apis())
            .calling(apis));
  }

  List<String> routeFiles() throws IOException {
    List<String> names = RouteFolderSnapshot.routeFilesIn(routes);
    if (names.isEmpty()) {
      throw new IOException(routes + " holds no route files (*.yaml)");
    }
    return names;
  }

  @Override
  public void close() throws IOException {
    pools.forEach(Databases::close);
    store.close();
    plugins.close();
    Folders.deleteTree(folder);
  }
}
