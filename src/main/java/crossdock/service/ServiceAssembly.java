package crossdock.service;

import static java.util.Objects.requireNonNull;

import crossdock.background.BackgroundTasks;
import crossdock.camel.durable.DurableComponent;
import crossdock.camel.durable.OutboxDispatchers;
import crossdock.camel.durable.Replays;
import crossdock.camel.intake.StartupComponent;
import crossdock.camel.intake.StockSource;
import crossdock.camel.intake.WaitingSedaComponent;
import crossdock.camel.queue.Queues;
import crossdock.connector.ConnectorContext;
import crossdock.connector.Connectors;
import crossdock.console.Console;
import crossdock.convert.Converter;
import crossdock.format.Format;
import crossdock.format.Limits;
import crossdock.format.WritableFormat;
import crossdock.intake.Housekeeping;
import crossdock.intake.Intake;
import crossdock.intake.Stores;
import crossdock.routes.Plugins;
import crossdock.routes.RouteEnvironment;
import crossdock.routes.RouteFolderSnapshot;
import crossdock.routes.RouteFolders;
import crossdock.routes.RouteResources;
import crossdock.routes.Routes;
import crossdock.service.api.DeadLettersApi;
import crossdock.service.api.Health;
import crossdock.service.api.MarksApi;
import crossdock.service.api.Metrics;
import crossdock.service.api.OpenApi;
import crossdock.service.api.ReceiptsApi;
import crossdock.service.api.UnroutedRequests;
import crossdock.service.api.WebServer;
import crossdock.service.broker.Broker;
import crossdock.service.startup.Collaborators;
import crossdock.service.startup.StartupTask;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.ServiceInstances;
import crossdock.store.StateFolder;
import crossdock.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * The service's parts, put together in this one place. Making them starts nothing and connects to
 * nothing.
 */
final class ServiceAssembly implements Collaborators {
  private final Settings settings;
  private final RouteFolders folders;
  private final Health health;
  private final Converter converter;
  private final WebServer web;
  private final UnroutedRequests unrouted;
  private final Store store;
  private final Intake intake;
  private final Housekeeping housekeeping;
  private final Broker broker;
  private final Queues queues;
  private final RouteResources resources;
  private final OutboxDispatchers dispatchers;

  private final Routes routes;
  private final BackgroundTasks background = new BackgroundTasks();

  /** What a part needs from its surroundings. */
  record Site(
      RouteFolders folders, StateFolder state, Plugins plugins, ToLongFunction<Path> freeBytes) {}

  /** Each part that must be closed whether or not it was started is given to {@code keep}. */
  ServiceAssembly(Settings settings, Site site, Health health, Consumer<AutoCloseable> keep)
      throws IOException {
    this.settings = settings;
    this.folders = site.folders();
    this.health = health;
    StateFolder state = site.state();
    Path archive = folders.data().resolve("archive");
    converter = new Converter(site.plugins().formats(), Limits.from(settings::find));
    web = new WebServer(settings);
    keep.accept(web);
    unrouted = new UnroutedRequests(web.router(), health);

    String url = settings.optional(Setting.STORE_URL);
    store =
        url == null
            ? Store.inFile(state.database())
            : new Store(
                url,
                settings.optional(Setting.STORE_USER),
                settings.optional(Setting.STORE_PASSWORD));
    keep.accept(store);
    Stores stores =
        Stores.in(store, state.instance(), settings.get(Setting.GONE_AFTER), Clock.systemUTC());
    DiskSpaceGuard disk =
        new DiskSpaceGuard(
            List.of(folders.data(), state.spool()),
            (long) settings.get(Setting.DISK_RESERVE) << 20,
            site.freeBytes());
    intake = new Intake(stores, disk, state.spool(), settings.secrets());
    Housekeeping.Retention retention =
        new Housekeeping.Retention(
            settings.get(Setting.KEEP_RECEIPTS).orElse(null),
            settings.get(Setting.KEEP_ARCHIVE).orElse(null));
    housekeeping = new Housekeeping(stores, archive, retention, Clock.systemUTC());

    broker = new Broker(settings, state.broker());
    queues = broker.queues();
    resources = new RouteResources(settings, folders, converter, site.plugins().steps());
    keep.accept(resources);
    keep.accept(background);
    dispatchers = new OutboxDispatchers(intake, queues, background);

    StockSource stockSource = new StockSource(intake);
    routes =
        new Routes(
            new RouteEnvironment(folders, settings, site.plugins(), resources.resources()),
            components(stockSource, site.plugins().connectors()),
            stockSource,
            dispatchers);
    keep.accept(new Metrics(intake, health, web, routes::sources, folders.data()));
  }

  private Map<String, Object> components(StockSource stockSource, Connectors connectors) {
    ConnectorContext.HttpServer http =
        new ConnectorContext.HttpServer(web.router(), web.address().getPort(), web.workers());
    Map<String, Object> beans =
        new HashMap<>(
            connectors.components(
                new ConnectorContext(
                    intake,
                    settings,
                    converter.limits(),
                    folders.data(),
                    background,
                    queues,
                    http)));

    beans.put("seda", new WaitingSedaComponent());
    beans.put("durable", new DurableComponent(dispatchers, stockSource));
    beans.put("startup", new StartupComponent());
    return beans;
  }

  /** Loads the routes and opens the HTTP port, so that health can be asked while the tasks run. */
  void open(RouteFolderSnapshot files) throws IOException {
    routes.load(files);
    health.mount(web.router());
    new ReceiptsApi(intake.stores().receipts()).mount(web.router());
    Replays replays = new Replays(routes.context(), intake, dispatchers);
    new MarksApi(intake.stores().routeStates()).mount(web.router());
    new DeadLettersApi(intake, replays).mount(web.router());
    RouteBoard board = new RouteBoard(routes, folders.data(), intake.secrets());
    new Console(
            new Console.Subject(store, intake, converter, board, replays, health, folders.spool()),
            new Console.Host(web.signIn(), web.workers(), settings.get(Setting.HTTP_TIMEOUT)),
            Clock.systemUTC())
        .mount(web.router());
    new OpenApi(routes.context()).mount(web.router());
    web.listen();
  }

  /**
   * The built-in tasks and those of the routes that run once, then {@code others}, and last the
   * sources.
   */
  List<StartupTask> tasks(List<StartupTask> others) {
    List<StartupTask> tasks = new ArrayList<>();
    tasks.add(
        BuiltInTask.required(
            "store", List.of(), this::openStore, intake.stores().instances()::leave));
    tasks.add(BuiltInTask.required("broker", List.of(), broker::start, broker::stop));
    tasks.add(
        BuiltInTask.required(
            "camel", List.of("store", "broker"), this::startCamel, this::stopCamel));
    routes
        .onceRoutes()
        .forEach(
            (id, route) -> {
              List<String> after =
                  Stream.concat(Stream.of("camel"), route.after().stream()).toList();
              tasks.add(
                  new BuiltInTask(
                      route.name(),
                      after,
                      route.required(),
                      () -> StartupComponent.run(requireNonNull(routes.context().getRoute(id))),
                      () -> {}));
            });
    tasks.addAll(others);
    List<String> required =
        tasks.stream().filter(StartupTask::required).map(StartupTask::name).toList();
    tasks.add(BuiltInTask.required("routes", required, this::startSources, routes::stopSources));
    return tasks;
  }

  private void openStore() throws IOException {
    store.migrate();
    housekeeping.recover();
  }

  private void startCamel() {
    routes.startInner();
    resources.start(background);
    broker.supervise(background, routes.context(), intake);
    DiskSpaceGuard disk = intake.disk();
    health.watch(disk::shortage);
    health.watch(() -> background.failures().stream().reduce((first, next) -> first + "; " + next));
    health.watch(intake.sources());
    ServiceInstances instances = intake.stores().instances();
    health.watch(
        background.every(instances.interval(), "reach the store", instances::beat)::failure);
    health.watch(
        background.every(ServiceInstances.BEAT, "reach the broker", () -> broker.probe(disk))
            ::failure);
    background.every(
        ServiceInstances.BEAT, "clear up after another instance", housekeeping::clearAfterOthers);
    background.every(Duration.ofHours(1), "delete what has expired", housekeeping::expire);
  }

  /**
   * The heartbeat goes on until the last work is finished, so that no other instance takes that
   * over.
   */
  private void stopCamel() throws IOException {
    try (background) {
      routes.stop();
    }
  }

  private void startSources() throws IOException {
    if (routes.sources().containsValue("file:" + folders.data().resolve("inbox"))) {
      // So that users can see where things go.
      Files.createDirectories(folders.data().resolve("outbox"));
      for (Format format : converter.formats().all()) {
        if (format instanceof WritableFormat) {
          Files.createDirectories(folders.data().resolve("inbox").resolve(format.name()));
        }
      }
    }
    routes.startSources();
  }

  /** Replaces the routes of some files, while requests for them wait. */
  void replace(Set<String> names, RouteFolderSnapshot files) throws IOException {
    unrouted.holdDuring(() -> routes.replace(names, files));
  }

  Service.Addresses addresses() {
    return new Service.Addresses(
        folders.data(),
        web.address(),
        broker.address().orElse(null),
        routes.sources(),
        routes.connectors());
  }

  BackgroundTasks background() {
    return background;
  }

  @Override
  public Path routesFolder() {
    return folders.routes();
  }

  @Override
  public Path dataFolder() {
    return folders.data();
  }

  @Override
  public Optional<String> setting(String name) {
    return Optional.ofNullable(settings.find(name));
  }

  @Override
  public DataSource database(String name) {
    return resources.resources().databases().named(name);
  }
}
