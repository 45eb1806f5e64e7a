package crossdock.service;

import static java.util.Objects.requireNonNull;

import crossdock.background.RepeatingTask;
import crossdock.connector.Connectors;
import crossdock.convert.Explanation;
import crossdock.routes.Plugins;
import crossdock.routes.Reload;
import crossdock.routes.RouteFolderSnapshot;
import crossdock.routes.RouteFolders;
import crossdock.routes.check.CheckReport;
import crossdock.routes.check.RoutesChecker;
import crossdock.service.access.AccessSettings;
import crossdock.service.api.Health;
import crossdock.service.startup.Startup;
import crossdock.service.startup.StartupTask;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.store.StateFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running Crossdock, from its start to its stop. Several can run in one JVM. */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);

  private final Path routesFolder;
  private final Settings settings;
  private final Path data;
  private final ToLongFunction<Path> freeBytes;
  private final Health health;

  /** What must be closed, the latest first. */
  private final Deque<AutoCloseable> kept = new ArrayDeque<>();

  private boolean closed;
  private @Nullable StateFolder state;
  private @Nullable Plugins plugins;

  /**
   * Where a started service can be reached.
   *
   * @param broker null if the broker is another's
   * @param sources each route's source by its id
   */
  public record Addresses(
      Path data,
      InetSocketAddress http,
      @Nullable InetSocketAddress broker,
      Map<String, String> sources,
      Connectors connectors) {}

  public Service(Path routesFolder, Settings settings) {
    this(routesFolder, settings, folder -> folder.toFile().getUsableSpace());
  }

  Service(Path routesFolder, Settings settings, ToLongFunction<Path> freeBytes) {
    this.routesFolder = routesFolder.toAbsolutePath().normalize();
    this.settings = settings;
    this.data = Path.of(settings.text(Setting.DATA)).toAbsolutePath().normalize();
    this.freeBytes = freeBytes;
    this.health = new Health(settings.secrets());
  }

  /**
   * Returns once the routes take input, which may mean waiting for an outside system. If it throws,
   * the service is closed.
   *
   * @throws CancellationException if the service is closed meanwhile
   */
  public Addresses start() throws StartRefusedException {
    boolean started = false;
    try {
      Addresses addresses = assemble();
      started = true;
      return addresses;
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      LOG.debug("The fault that stopped the start", e);
      throw new StartRefusedException(
          Explanation.lines(e).stream().map(settings.secrets()::hide).toList());
    } finally {
      if (!started) {
        close();
      }
    }
  }

  private Addresses assemble() throws IOException, StartRefusedException {

    Preflight preflight = new Preflight(settings);
    preflight.attempt(() -> plugins = keep(Plugins.in(routesFolder.resolve(Plugins.FOLDER))));
    RoutesChecker checker =
        new RoutesChecker(plugins == null ? Plugins.none() : plugins, AccessSettings::mistakesIn);
    CheckReport report = checker.check(RouteFolders.ofCommand(routesFolder, settings), settings);
    report.findings().forEach(preflight::add);
    preflight.checkMachine(data);
    preflight.checkAccess();

    preflight.attempt(
        () -> state = keep(StateFolder.lock(data.resolve(settings.text(Setting.STATE)))));
    preflight.requireNone();
    RouteFolderSnapshot files = RouteFolderSnapshot.read(routesFolder, report.filesUsed());

    StateFolder locked = requireNonNull(state);
    Plugins loaded = requireNonNull(plugins);
    RouteFolders folders = RouteFolders.ofService(routesFolder, data, locked.spool());
    ServiceAssembly parts =
        new ServiceAssembly(
            settings,
            new ServiceAssembly.Site(folders, locked, loaded, freeBytes),
            health,
            this::keep);
    parts.open(files);
    Startup startup = keep(new Startup(parts));
    health.watch(startup);
    List<StartupTask> ofPlugins = new ArrayList<>();
    ServiceLoader.load(StartupTask.class, loaded.loader()).forEach(ofPlugins::add);
    startup.run(parts.tasks(ofPlugins));
    Reload reload =
        new Reload(
            folders,
            files,
            report,
            edit -> checker.check(edit, settings),
            parts::replace,
            health::refusedEdit);
    RepeatingTask watching =
        parts.background().every(Reload.INTERVAL, "reload the routes", reload::poll);
    keep(() -> RepeatingTask.stopAll(List.of(watching), Duration.ofSeconds(30)));
    health.started();
    return parts.addresses();
  }

  private synchronized <T extends AutoCloseable> T keep(T part) {
    kept.push(part);
    if (closed) {
      throw new CancellationException("the service is stopping");
    }
    return part;
  }

  /** The part of this kind, once the service has started. */
  synchronized <T> T part(Class<T> kind) {
    return kept.stream().filter(kind::isInstance).map(kind::cast).findFirst().orElseThrow();
  }

  /** Takes no more input, lets the work in flight finish, and stops. */
  @Override
  public synchronized void close() {
    closed = true;
    health.stopping();
    while (!kept.isEmpty()) {
      try {
        kept.pop().close();
      } catch (Exception e) {
        LOG.warn("A part did not stop cleanly: {}", Explanation.of(e));
      }
    }
  }
}
