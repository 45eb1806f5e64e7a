package crossdock.connector;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.service.RunningService;
import crossdock.settings.Settings;
import crossdock.testing.Client;
import crossdock.testing.ServiceProcess;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** The one service process that all scenarios share. Each adds its routes as a file of its own. */
final class ConformanceService implements AutoCloseable {
  static final int LARGEST_INPUT = 200_000;
  private static final String CONNECTORS = "META-INF/services/" + Connector.class.getName();
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private final HttpClient http = HttpClient.newHttpClient();
  private final Properties settings = new Properties();
  private final Set<String> files = ConcurrentHashMap.newKeySet();
  private final Path routes;
  private final ServiceProcess process;

  ConformanceService(Path folder) throws IOException, URISyntaxException {
    routes = Files.createDirectories(folder.resolve("routes"));
    process = new ServiceProcess(folder, Map.of());
    settings.put("crossdock.limits.inputSize", Integer.toString(LARGEST_INPUT));
    // A folder without routes is refused.
    Files.writeString(
        routes.resolve("idle.yaml"), RunningService.route("idle", "direct:idle", "log:idle"));
    packTestConnectors(Files.createDirectories(routes.resolve("plugins")).resolve("tests.jar"));
  }

  /** The connectors that live in the tests reach the process as a plug-in. */
  private static void packTestConnectors(Path jar) throws IOException, URISyntaxException {
    Path classes =
        Path.of(Scenario.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Set<Path> contents = new TreeSet<>(Set.of(classes.resolve(CONNECTORS)));
    for (String name : Files.readAllLines(classes.resolve(CONNECTORS))) {
      try (Stream<Path> siblings =
          Files.list(classes.resolve(name.replace('.', '/')).getParent())) {
        siblings.filter(Files::isRegularFile).forEach(contents::add);
      }
    }
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Path file : contents) {
        out.putNextEntry(new JarEntry(classes.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
  }

  /** As {@link Client#soon}, for dozens of threads at once. */
  static ConditionFactory eventually() {
    return Client.soon()
        .atMost(PATIENCE)
        .pollInterval((polls, last) -> Duration.ofMillis(Math.min(100L * polls, 600)))
        .pollInSameThread()
        .dontCatchUncaughtExceptions();
  }

  ServiceProcess process() {
    return process;
  }

  void configure(Map<String, String> more) {
    settings.putAll(more);
  }

  /**
   * Returns once the routes have started. The service need not be ready: its broker may be down.
   */
  void start() throws IOException {
    if (process.isAlive()) {
      return;
    }
    try (OutputStream out = Files.newOutputStream(routes.resolve(Settings.FILE))) {
      settings.store(out, null);
    }
    process.start();
    eventually()
        .atMost(Duration.ofMinutes(5))
        .ignoreExceptions()
        .until(
            () ->
                !process.isAlive()
                    || !health().path("reasons").toString().contains("\"starting\""));
    assertThat(process.isAlive()).as(process.log()).isTrue();
  }

  JsonNode health() {
    return Client.json(process.get("/health/ready"));
  }

  /** Saves a file whose first route has this id. */
  void write(String id, String yaml) throws IOException {
    Files.writeString(routes.resolve(id + ".yaml"), yaml);
    files.add(id);
  }

  /** Waits until all files that were written are running. */
  void awaitRoutes() {
    for (String id : files) {
      eventually()
          .alias("the route " + id)
          .failFast(() -> assertThat(health().path("refusedEdit")).isEmpty())
          .until(() -> process.get("/console/routes/" + id).statusCode() == 200);
    }
    eventually().alias("the end of a reload").until(() -> !isReloading());
  }

  /**
   * A request for an unknown path waits while routes are replaced, since it may be for a new one.
   */
  boolean isReloading() throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + process.port() + "/unknown"))
            .version(HttpClient.Version.HTTP_1_1)
            .timeout(Duration.ofMillis(700))
            .build();
    try {
      return http.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() != 404;
    } catch (HttpTimeoutException waiting) {
      return true;
    }
  }

  void removeRoutes() throws IOException {
    for (String id : files) {
      Files.delete(routes.resolve(id + ".yaml"));
    }
    files.clear();
  }

  @Override
  public void close() throws InterruptedException {
    process.close();
  }
}
