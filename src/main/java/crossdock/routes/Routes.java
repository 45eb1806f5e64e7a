package crossdock.routes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.durable.OutboxDispatchers;
import crossdock.camel.intake.EndpointNames;
import crossdock.camel.intake.ReceiptTracking;
import crossdock.camel.intake.StartupComponent;
import crossdock.camel.intake.StockSource;
import crossdock.camel.intake.WrittenUris;
import crossdock.connector.Connectors;
import crossdock.connector.Scheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.main.Main;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.spi.NodeIdFactory;
import org.apache.camel.spi.RouteStartupOrder;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.camel.util.function.ThrowingRunnable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The service's running routes. They run from a copy of their files, the last version that was
 * good, so no change to the user's folder reaches a route before it is checked.
 */
public final class Routes {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

  /** The sources that only other routes call. They start first and stop last. */
  private static final Pattern CALLED = Pattern.compile("(?s)(direct|seda|startup):.*");

  private final RouteLoader loader;
  private final Main main;
  private final RouteFolders folders;
  private final Connectors connectors;
  private final OutboxDispatchers dispatchers;
  private final Set<String> paused = ConcurrentHashMap.newKeySet();
  private RouteFolderSnapshot running = new RouteFolderSnapshot(new TreeMap<>());

  /**
   * Sets Camel up, with {@code beans} in its registry; a component among them takes the place of
   * Camel's own.
   */
  public Routes(
      RouteEnvironment environment,
      Map<String, Object> beans,
      StockSource stockSource,
      OutboxDispatchers dispatchers) {
    this.folders = environment.folders();
    this.connectors = environment.connectors();
    this.dispatchers = dispatchers;
    DefaultCamelContext context = new DefaultCamelContext(false);
    loader =
        new RouteLoader(context, environment, camel -> ReceiptTracking.install(camel, stockSource));
    main = loader.main();
    main.configure().withAutoStartup(false);
    beans.forEach(context.getRegistry()::bind);
  }

  public Connectors connectors() {
    return connectors;
  }

  public CamelContext context() {
    return main.getCamelContext();
  }

  /** Loads the routes. Nothing runs yet. */
  public void load(RouteFolderSnapshot files) throws IOException {
    files.writeTo(folders.files());
    main.init();
    loader.add(files.routeFiles());
    running = files;
  }

  /** The routes that are to run once, by id. */
  public Map<String, StartupComponent.Once> onceRoutes() {
    NodeIdFactory ids =
        requireNonNull(context().getCamelContextExtension().getContextPlugin(NodeIdFactory.class));
    Map<String, StartupComponent.Once> once = new LinkedHashMap<>();
    for (RouteDefinition route : definitions()) {
      if (sourceOf(route).startsWith(StartupComponent.Once.SCHEME)) {
        once.put(route.idOrCreate(ids), StartupComponent.Once.parse(sourceOf(route)));
      }
    }
    return once;
  }

  /** Starts Camel, the routes that only others call, and the outbox. No input is taken yet. */
  public void startInner() {
    dispatchers.survey(context());
    main.start();
    start(definitions(), true);
    dispatchers.start(context());
  }

  /** Starts the routes that take input. */
  public void startSources() {
    start(definitions(), false);
  }

  /**
   * Replaces the routes of some files with new versions, once the running ones have finished their
   * work in flight. If the new routes do not start, the old ones are put back.
   */
  public synchronized void replace(Set<String> names, RouteFolderSnapshot files)
      throws IOException {
    try {
      swap(names, files);
      running = files;
      definitionsIn(names).stream()
          .filter(route -> sourceOf(route).startsWith(StartupComponent.Once.SCHEME))
          .forEach(
              route -> LOG.info("The route {} will not run until the next start", route.getId()));
    } catch (IOException | RuntimeException e) {
      swap(names, running);
      throw e;
    }
  }

  private void swap(Set<String> names, RouteFolderSnapshot files) throws IOException {
    List<RouteDefinition> left = new ArrayList<>(definitionsIn(names));
    while (!left.isEmpty()) {
      RouteDefinition next =
          left.stream()
              .filter(route -> left.stream().noneMatch(other -> calls(other, route)))
              .findFirst()
              .orElse(left.get(0));
      left.remove(next);
      stop(next);
    }
    attempt(() -> loader.remove(names));
    files.writeTo(folders.files());
    loader.add(files.routeFiles().stream().filter(names::contains).toList());
    paused.retainAll(definitions().stream().map(RouteDefinition::getId).toList());
    dispatchers.survey(context());
    start(definitionsIn(names), true);
    start(definitionsIn(names), false);
    dispatchers.start(context());
  }

  private boolean calls(RouteDefinition caller, RouteDefinition route) {
    String source = EndpointNames.of(sourceOf(route));
    return isCalled(route)
        && (!isCalled(caller)
            || ProcessorDefinitionHelper.filterTypeInOutputs(
                    caller.getOutputs(), SendDefinition.class)
                .stream()
                .anyMatch(send -> EndpointNames.of(send.getEndpointUri()).equals(source)));
  }

  private void stop(RouteDefinition route) {
    Route started = context().getRoute(route.getId());
    if (started != null) {
      if (sourceOf(route).startsWith("direct:")) {
        // New callers must wait. Camel would keep serving them, and stop only once it was idle.
        ServiceHelper.suspendService(started.getConsumer());
      }
      attempt(() -> context().getRouteController().stopRoute(route.getId()));
    }
  }

  private void start(List<RouteDefinition> routes, boolean called) {
    for (RouteDefinition route : routes) {
      boolean wanted =
          !"false"
              .equalsIgnoreCase(
                  context()
                      .resolvePropertyPlaceholders(
                          requireNonNullElse(route.getAutoStartup(), "true")));
      if (wanted && isCalled(route) == called) {
        try {
          startUnlessPaused(route);
        } catch (RuntimeException e) {
          throw RouteLoader.failure(route, e);
        }
      }
    }
  }

  private void startUnlessPaused(RouteDefinition route) {
    if (isCalled(route)) {
      paused.remove(route.getId());
    }
    if (!isPaused(route) || staysOpenInPause(route)) {
      attempt(() -> context().getRouteController().startRoute(route.getId()));
      if (isPaused(route)) {
        pause(route);
      }
    }
  }

  /** Stops a route's input once its work in flight is finished. It stays paused across reloads. */
  public synchronized void pause(RouteDefinition route) {
    if (staysOpenInPause(route)) {
      attempt(() -> context().getRouteController().suspendRoute(route.getId()));
    } else {
      stop(route);
    }
    paused.add(route.getId());
  }

  /**
   * An HTTP source stays open to answer 503, since 404 would tell its clients to give up. Any other
   * is stopped, so that it releases its messages and partitions.
   */
  private boolean staysOpenInPause(RouteDefinition route) {
    return connectors.is(Scheme.Kind.REQUESTS, sourceOf(route));
  }

  /** Starts a route that is paused, or that has not started by itself. */
  public synchronized void resume(RouteDefinition route) {
    attempt(() -> context().getRouteController().startRoute(route.getId()));
    paused.remove(route.getId());
  }

  public boolean isPaused(RouteDefinition route) {
    return paused.contains(route.getId());
  }

  /** The running version of the file that a route is written in. */
  public Path runningFileOf(RouteDefinition route) {
    return folders.version().resolve(RouteLoader.fileOf(route));
  }

  public List<RouteDefinition> definitions() {
    return loader.definitions();
  }

  private List<RouteDefinition> definitionsIn(Set<String> names) {
    return RouteLoader.definedIn(names, definitions());
  }

  public String sourceOf(RouteDefinition route) {
    return WrittenUris.resolve(route.getInput().getEndpointUri(), route, context());
  }

  public boolean isCalled(RouteDefinition route) {
    return CALLED.matcher(sourceOf(route)).matches();
  }

  /** Each route's source, without its options, by the route's id. */
  public Map<String, String> sources() {
    Map<String, String> sources = new LinkedHashMap<>();
    for (Route route : context().getRoutes()) {
      sources.put(route.getRouteId(), EndpointNames.of(route.getEndpoint().getEndpointUri()));
    }
    return sources;
  }

  /** Stops taking input, once the work in flight is finished. */
  public synchronized void stopSources() {
    List<RouteStartupOrder> sources =
        context().getCamelContextExtension().getRouteStartupOrder().stream()
            .filter(
                each -> !CALLED.matcher(each.getRoute().getEndpoint().getEndpointUri()).matches())
            .toList();
    attempt(() -> context().getShutdownStrategy().shutdown(context(), sources));
  }

  /** The outbox dispatchers stop first, since they may deliver through a route. */
  public void stop() {
    dispatchers.stop();
    main.stop();
  }

  /** Camel's methods declare {@link Exception}. */
  private static void attempt(ThrowingRunnable<Exception> work) {
    try {
      work.run();
    } catch (Exception e) {
      throw RuntimeCamelException.wrapRuntimeException(e);
    }
  }
}
