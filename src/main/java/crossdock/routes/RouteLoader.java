package crossdock.routes;

import static java.util.Objects.requireNonNullElse;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.FailedToCreateRouteException;
import org.apache.camel.RouteConfigurationsBuilder;
import org.apache.camel.RoutesBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.Main;
import org.apache.camel.main.MainListenerSupport;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.spi.ResourceAware;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.util.function.ThrowingRunnable;

/** Sets up Camel Main for a routes folder, and adds and removes what its route files define. */
public final class RouteLoader {
  private static final Pattern COMPONENT_VARIABLE =
      Pattern.compile(
          "CAMEL_COMPONENT_(SPRING_RABBITMQ|PLATFORM_HTTP|[A-Z0-9]+)_(\\w+?)(?:_FILE)?");

  private static final Pattern READS_FILES =
      Pattern.compile("(records|xslt[\\w-]*|validator|language):");

  private final DefaultCamelContext context;
  private final RouteFolders folders;
  private final Main main;

  /**
   * Starts nothing.
   *
   * @param context not built yet
   * @param beforeRoutes is called once Camel has its settings
   */
  public RouteLoader(
      DefaultCamelContext context,
      RouteEnvironment environment,
      Consumer<CamelContext> beforeRoutes) {
    this.context = context;
    this.folders = environment.folders();
    this.main =
        new Main() {
          @Override
          protected CamelContext createCamelContext() {
            return context;
          }
        };
    Settings settings = environment.settings();
    main.setDefaultPropertyPlaceholderLocation("false");
    main.addInitialProperty("camel.main.yamlDslCompactNotationWarn", "false");
    settings.names().stream()
        .filter(name -> name.startsWith("camel."))
        .forEach(
            name -> main.addInitialProperty(name, requireNonNullElse(settings.find(name), "")));
    addComponentVariables(settings);
    main.configure()
        .withName("crossdock")
        .withRoutesCollectorEnabled(false)
        .withShutdownTimeout((int) settings.get(Setting.SHUTDOWN_TIMEOUT).toSeconds())
        .withStreamCachingSpoolEnabled(true)
        .withStreamCachingSpoolDirectory(folders.spool().resolve("camel").toString());
    main.addMainListener(
        new MainListenerSupport() {
          @Override
          public void beforeInitialize(BaseMainSupport camel) {
            environment.applyTo(context);
          }

          @Override
          public void afterConfigure(BaseMainSupport camel) {
            beforeRoutes.accept(context);
          }
        });
  }

  /** Camel's own reading of variables such as CAMEL_COMPONENT_KAFKA_BROKERS never finds one. */
  private void addComponentVariables(Settings settings) {
    List<String> inFile = settings.names().stream().map(Settings::variable).toList();
    for (String variable : settings.environment().keySet()) {
      Matcher parts = COMPONENT_VARIABLE.matcher(variable);
      if (parts.matches() && !inFile.contains(variable.replaceFirst("_FILE$", ""))) {
        String name =
            ("camel.component." + parts.group(1) + "." + parts.group(2))
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
        main.addInitialProperty(name, requireNonNullElse(settings.find(name), ""));
      }
    }
  }

  public Main main() {
    return main;
  }

  /** Adds the definitions of some route files. A failure names its file. */
  public void add(List<String> names) throws IOException {
    Map<RoutesBuilder, Resource> builders = new LinkedHashMap<>();
    for (String name : names) {
      Resource file =
          ResourceHelper.fromBytes(name, Files.readAllBytes(folders.version().resolve(name)));
      inFile(
          file,
          () ->
              PluginHelper.getRoutesLoader(context)
                  .findRoutesBuilders(file)
                  .forEach(builder -> builders.put(builder, file)));
    }
    builders.forEach(
        (builder, file) -> {
          if (builder instanceof RouteConfigurationsBuilder configurations) {
            inFile(file, () -> configurations.updateRouteConfigurationsToCamelContext(context));
          }
        });
    builders.forEach((builder, file) -> inFile(file, () -> context.addRoutes(builder)));
    builders.forEach((builder, file) -> inFile(file, () -> addTemplated(builder, file)));
  }

  /** Camel gives a route from a template no file. It belongs to the file that asks for it. */
  private void addTemplated(RoutesBuilder builder, Resource file) throws Exception {
    List<RouteDefinition> before = definitions();
    try {
      context.addTemplatedRoutes(builder);
    } finally {
      definitions().stream()
          .filter(route -> !before.contains(route))
          .forEach(route -> route.setResource(file));
    }
  }

  private void inFile(Resource file, ThrowingRunnable<Exception> work) {
    try {
      work.run();
    } catch (Exception e) {
      RouteDefinition route =
          Explanation.find(e, FailedToCreateRouteException.class)
              .map(FailedToCreateRouteException::getRouteId)
              .map(context::getRouteDefinition)
              .orElse(null);
      throw route == null ? failure("", e, file.getLocation(), 0) : failure(route, e);
    }
  }

  /** Says that a route did not start, at its line. A failure that is no fault of it is kept. */
  static RuntimeException failure(RouteDefinition route, Exception cause) {
    String start = "the route " + route.getId() + " did not start: ";
    boolean ownLine = !Boolean.TRUE.equals(route.isTemplate());
    return failure(start, cause, fileOf(route), ownLine ? route.getInput().getLineNumber() : 0);
  }

  private static RuntimeException failure(String start, Exception cause, String file, int line) {
    if (cause instanceof UnavailableException outage) {
      return outage;
    }
    UsageException failure = new UsageException(start + Explanation.of(cause));
    failure.addSuppressed(cause);
    return failure.at(file, Math.max(line, 0));
  }

  /** Removes what some route files defined. Their routes must have stopped. */
  void remove(Set<String> names) throws Exception {
    context.removeRouteDefinitions(definedIn(names, context.getRouteDefinitions()));
    context.removeRouteTemplateDefinitions(definedIn(names, context.getRouteTemplateDefinitions()));
    context.getRouteConfigurationDefinitions().removeIf(each -> names.contains(fileOf(each)));
    // The endpoint of a computed URI outlives its route, and would keep the files that it has read.
    for (Endpoint endpoint : List.copyOf(context.getEndpoints())) {
      if (context.getEndpointRegistry().isDynamic(endpoint.getEndpointUri())
          && READS_FILES.matcher(endpoint.getEndpointUri()).lookingAt()) {
        context.removeEndpoint(endpoint);
      }
    }
  }

  public List<RouteDefinition> definitions() {
    return new ArrayList<>(context.getRouteDefinitions());
  }

  static <T extends ResourceAware> List<T> definedIn(Set<String> names, List<T> definitions) {
    return List.copyOf(definitions).stream().filter(each -> names.contains(fileOf(each))).toList();
  }

  /** The name of the file that holds a definition; empty for one that a plug-in has added. */
  static String fileOf(ResourceAware definition) {
    Resource file = definition.getResource();
    return file == null ? "" : file.getLocation();
  }
}
