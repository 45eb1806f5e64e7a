package crossdock.service;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.durable.OutboxDispatchers;
import crossdock.camel.intake.Failures;
import crossdock.camel.intake.ReceiptTracking;
import crossdock.camel.intake.StartupComponent;
import crossdock.camel.intake.StockSource;
import crossdock.camel.intake.WrittenUris;
import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.RouteConfigurationsBuilder;
import org.apache.camel.RoutesBuilder;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.Main;
import org.apache.camel.main.MainListenerSupport;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.RouteTemplateDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.spi.NodeIdFactory;
import org.apache.camel.spi.PropertiesSource;
import org.apache.camel.spi.Resource;
import org.apache.camel.spi.ResourceAware;
import org.apache.camel.spi.RouteStartupOrder;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.camel.util.function.ThrowingRunnable;
import org.jspecify.annotations.Nullable;

/**
 * Camel Main, running a copy of the route files and schemas. The copy is the last version that was
 * good, so nothing that is done to the user's folder reaches a route before it is checked.
 */
final class Routes {
  /** The sources that only other routes call. They start first and stop last. */
  private static final Pattern CALLED = Pattern.compile("(?s)(direct|seda|startup):.*");

  private final Main main = new Main();
  private final Path copy;
  private final OutboxDispatchers couriers;
  private final Set<String> paused = ConcurrentHashMap.newKeySet();

  /** The folders that routes see and use. */
  record Folders(Path routes, Path data, Path spool) {
    /** Where the running version of the route files and schemas is kept. */
    Path running() {
      return spool.resolve("routes");
    }
  }

  /**
   * Readies Camel, with {@code beans} in its registry; a component among them takes the place of
   * Camel's own.
   */
  Routes(
      Folders folders,
      Settings settings,
      Map<String, Object> beans,
      StockSource sideDoor,
      OutboxDispatchers couriers,
      ClassLoader plugins) {
    this.copy = folders.running();
    this.couriers = couriers;
    beans.forEach(main::bind);
    main.setDefaultPropertyPlaceholderLocation("false");
    main.addInitialProperty("camel.main.yamlDslCompactNotationWarn", "false");
    settings.names().stream()
        .filter(name -> name.startsWith("camel."))
        .forEach(name -> main.addInitialProperty(name, settings.find(name)));
    main.configure()
        .withName("crossdock")
        .withAutoStartup(false)
        .withRoutesCollectorEnabled(false)
        .withShutdownTimeout((int) settings.get(Setting.SHUTDOWN_TIMEOUT).toSeconds())
        .withStreamCachingSpoolEnabled(true)
        .withStreamCachingSpoolDirectory(folders.spool().resolve("camel").toString());
    main.addMainListener(
        new MainListenerSupport() {
          @Override
          public void beforeInitialize(BaseMainSupport camel) {
            camel.getCamelContext().setApplicationContextClassLoader(plugins);
            camel
                .getCamelContext()
                .getPropertiesComponent()
                .addPropertiesSource(new Placeholders(folders, settings));
          }

          @Override
          public void afterConfigure(BaseMainSupport camel) {
            ReceiptTracking.install(camel.getCamelContext(), sideDoor);
          }
        });
  }

  CamelContext context() {
    return main.getCamelContext();
  }

  /** Loads the routes. Nothing runs yet. */
  void load(RouteFolderSnapshot files) throws IOException {
    files.writeTo(copy);
    main.init();
    add(files.routeFiles());
  }

  /** The routes that are to run once, by id. */
  Map<String, StartupComponent.Once> onceRoutes() {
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

  /** Starts Camel, the routes that only others call, and the couriers. No input is taken yet. */
  void startInner() {
    couriers.survey(context());
    main.start();
    start(definitions(), true);
    couriers.start(context());
  }

  /** Starts the routes that take input. */
  void startDoors() {
    start(definitions(), false);
  }

  /**
   * Puts other versions of some route files in the place of the running ones, once these have
   * finished their work in hand. If it throws, the routes of those files may be stopped or missing.
   */
  synchronized void replace(Set<String> names, RouteFolderSnapshot files) throws IOException {
    List<RouteDefinition> old = definitionsIn(names);
    List<RouteDefinition> left = new ArrayList<>(old);
    while (!left.isEmpty()) {
      RouteDefinition next =
          left.stream()
              .filter(route -> left.stream().noneMatch(other -> calls(other, route)))
              .findFirst()
              .orElse(left.get(0));
      left.remove(next);
      stop(next);
    }
    attempt(() -> ((ModelCamelContext) context()).removeRouteDefinitions(old));
    ModelCamelContext model = (ModelCamelContext) context();
    for (RouteTemplateDefinition template : List.copyOf(model.getRouteTemplateDefinitions())) {
      if (names.contains(fileOf(template))) {
        attempt(() -> model.removeRouteTemplateDefinition(template));
      }
    }
    files.writeTo(copy);
    add(files.routeFiles().stream().filter(names::contains).toList());
    paused.retainAll(definitions().stream().map(RouteDefinition::getId).toList());
    couriers.survey(context());
    start(definitionsIn(names), true);
    start(definitionsIn(names), false);
    couriers.start(context());
  }

  private boolean calls(RouteDefinition caller, RouteDefinition route) {
    String source = Failures.endpointName(sourceOf(route));
    return isCalled(route)
        && (!isCalled(caller)
            || ProcessorDefinitionHelper.filterTypeInOutputs(
                    caller.getOutputs(), SendDefinition.class)
                .stream()
                .anyMatch(send -> Failures.endpointName(send.getEndpointUri()).equals(source)));
  }

  private void stop(RouteDefinition route) {
    Route running = context().getRoute(route.getId());
    if (running != null) {
      if (sourceOf(route).startsWith("direct:")) {
        // Its callers wait from here on. Camel would serve them until there happened to be none.
        ServiceHelper.suspendService(running.getConsumer());
      }
      attempt(() -> context().getRouteController().stopRoute(route.getId()));
    }
  }

  private void add(List<String> names) throws IOException {
    List<Resource> resources = new ArrayList<>();
    for (String name : names) {
      resources.add(ResourceHelper.fromBytes(name, Files.readAllBytes(copy.resolve(name))));
    }
    attempt(
        () -> {
          Collection<RoutesBuilder> builders =
              PluginHelper.getRoutesLoader(context()).findRoutesBuilders(resources);
          for (RoutesBuilder builder : builders) {
            if (builder instanceof RouteConfigurationsBuilder configurations) {
              configurations.updateRouteConfigurationsToCamelContext(context());
            }
          }
          for (RoutesBuilder builder : builders) {
            context().addRoutes(builder);
          }
          for (RoutesBuilder builder : builders) {
            addTemplated(builder);
          }
        });
  }

  /** Camel gives such a route no file, and a reload goes by the file that asked for it. */
  private void addTemplated(RoutesBuilder builder) throws Exception {
    List<RouteDefinition> before = definitions();
    context().addTemplatedRoutes(builder);
    if (builder instanceof ResourceAware file) {
      definitions().stream()
          .filter(route -> !before.contains(route))
          .forEach(route -> route.setResource(file.getResource()));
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
          throw new UsageException(
                  "the route " + route.getId() + " did not start: " + Explanation.of(e))
              .at(fileOf(route), 0);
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

  /** Has a route take no input once its work in hand is finished, through edits, until resumed. */
  synchronized void pause(RouteDefinition route) {
    if (staysOpenInPause(route)) {
      attempt(() -> context().getRouteController().suspendRoute(route.getId()));
    } else {
      stop(route);
    }
    paused.add(route.getId());
  }

  /**
   * An HTTP door must be there to say 503, since 404 would tell its clients to give up. Any other
   * is stopped, so that it lets go of the messages and partitions that it holds.
   */
  private boolean staysOpenInPause(RouteDefinition route) {
    return sourceOf(route).startsWith("platform-http:");
  }

  /** Starts a route that is paused, or that has not started by itself. */
  synchronized void resume(RouteDefinition route) {
    attempt(() -> context().getRouteController().startRoute(route.getId()));
    paused.remove(route.getId());
  }

  boolean isPaused(RouteDefinition route) {
    return paused.contains(route.getId());
  }

  /** The running version of the file that a route is written in. */
  Path runningFileOf(RouteDefinition route) {
    return copy.resolve(fileOf(route));
  }

  List<RouteDefinition> definitions() {
    return new ArrayList<>(((ModelCamelContext) context()).getRouteDefinitions());
  }

  private List<RouteDefinition> definitionsIn(Set<String> names) {
    List<RouteDefinition> routes = definitions();
    routes.removeIf(route -> !names.contains(fileOf(route)));
    return routes;
  }

  private static String fileOf(ResourceAware definition) {
    Resource file = definition.getResource();
    return file == null ? "" : file.getLocation();
  }

  String sourceOf(RouteDefinition route) {
    return WrittenUris.resolve(route.getInput().getEndpointUri(), route, context());
  }

  boolean isCalled(RouteDefinition route) {
    return CALLED.matcher(sourceOf(route)).matches();
  }

  /** Each route's source, without its options, by the route's id. */
  Map<String, String> sources() {
    Map<String, String> sources = new LinkedHashMap<>();
    for (Route route : context().getRoutes()) {
      sources.put(route.getRouteId(), Failures.endpointName(route.getEndpoint().getEndpointUri()));
    }
    return sources;
  }

  /** Stops taking input, once the work in hand is finished. */
  synchronized void stopDoors() {
    List<RouteStartupOrder> doors =
        context().getCamelContextExtension().getRouteStartupOrder().stream()
            .filter(
                each -> !CALLED.matcher(each.getRoute().getEndpoint().getEndpointUri()).matches())
            .toList();
    attempt(() -> context().getShutdownStrategy().shutdown(context(), doors));
  }

  /** Couriers stop first, since they may deliver through a route. */
  void stop() {
    couriers.stop();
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

  /** {@code {{data}}}, {@code {{routes}}} and the settings, for the routes' placeholders. */
  record Placeholders(Folders folders, Settings settings) implements PropertiesSource {
    @Override
    public String getName() {
      return "crossdock";
    }

    @Override
    public @Nullable String getProperty(String name) {
      return switch (name) {
        case "data" -> folders.data().toString();
        case "routes" -> folders.routes().toString();
        default -> settings.find(name);
      };
    }
  }
}
