package crossdock.service;

import crossdock.camel.durable.Couriers;
import crossdock.camel.intake.Accounting;
import crossdock.camel.intake.Faults;
import crossdock.camel.intake.SideDoor;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.Main;
import org.apache.camel.main.MainListenerSupport;
import org.apache.camel.spi.PropertiesComponent;
import org.apache.camel.spi.PropertiesSource;
import org.jspecify.annotations.Nullable;

/** Camel Main, running the YAML files of a routes folder. */
final class Routes implements AutoCloseable {
  private final Main main = new Main();
  private final Couriers couriers;

  /** The folders that routes see and use. */
  record Folders(Path routes, Path data, Path spool) {}

  /**
   * Readies Camel, with {@code beans} in its registry; a component among them takes the place of
   * Camel's own.
   */
  Routes(
      Folders folders,
      Settings settings,
      Map<String, Object> beans,
      SideDoor sideDoor,
      Couriers couriers)
      throws IOException {
    this.couriers = couriers;
    beans.forEach(main::bind);
    main.setDefaultPropertyPlaceholderLocation("false");
    main.addInitialProperty("camel.main.yamlDslCompactNotationWarn", "false");
    settings.names().stream()
        .filter(name -> name.startsWith("camel."))
        .forEach(name -> main.addInitialProperty(name, settings.find(name)));
    main.configure()
        .withName("crossdock")
        .withRoutesIncludePattern(routeFiles(folders.routes()))
        .withShutdownTimeout((int) settings.time(Setting.SHUTDOWN_TIMEOUT).toSeconds())
        .withStreamCachingSpoolEnabled(true)
        .withStreamCachingSpoolDirectory(folders.spool().resolve("camel").toString());
    main.addMainListener(
        new MainListenerSupport() {
          @Override
          public void beforeInitialize(BaseMainSupport camel) {
            PropertiesComponent placeholders = camel.getCamelContext().getPropertiesComponent();
            placeholders.addPropertiesSource(new Placeholders(folders, settings));
          }

          @Override
          public void afterConfigure(BaseMainSupport camel) {
            Accounting.install(camel.getCamelContext(), sideDoor);
          }
        });
  }

  private static String routeFiles(Path folder) throws IOException {
    List<String> files = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "[!.]*.{yaml,yml}")) {
      listing.forEach(file -> files.add("file:" + file));
    }
    if (files.isEmpty()) {
      throw new IOException(folder + " holds no route files (*.yaml)");
    }
    Collections.sort(files);
    return String.join(",", files);
  }

  /** Loads the routes. None takes input yet. */
  CamelContext load() {
    main.init();
    CamelContext context = main.getCamelContext();
    couriers.survey(context);
    return context;
  }

  void start() {
    main.start();
    couriers.start(main.getCamelContext());
  }

  /** Each route's source, without its options, by the route's id. */
  Map<String, String> sources() {
    Map<String, String> sources = new LinkedHashMap<>();
    for (Route route : main.getCamelContext().getRoutes()) {
      sources.put(route.getRouteId(), Faults.endpointName(route.getEndpoint().getEndpointUri()));
    }
    return sources;
  }

  /** Couriers stop first, since they may deliver through a route. */
  @Override
  public void close() {
    couriers.stop();
    main.stop();
  }

  /** {@code {{data}}}, {@code {{routes}}} and the settings, for the routes' placeholders. */
  private record Placeholders(Folders folders, Settings settings) implements PropertiesSource {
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
