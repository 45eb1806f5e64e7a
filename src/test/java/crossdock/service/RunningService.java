package crossdock.service;

import crossdock.service.api.WebServer;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.testing.Client;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A service in this JVM, on free ports. */
public final class RunningService extends Client implements AutoCloseable {
  private final Service service;
  private final AtomicLong freeBytes = new AtomicLong(Long.MAX_VALUE);

  /** Runs a routes folder. Settings are names and values in turn. */
  public RunningService(Path routes, Path data, String... settings) throws IOException {
    super(data, freePort(), freePort());
    Map<String, String> overrides = new HashMap<>();
    overrides.put(Setting.DATA.key(), data.toString());
    overrides.put(Setting.HTTP_PORT.key(), Integer.toString(port()));
    overrides.put(Setting.BROKER_PORT.key(), Integer.toString(brokerPort()));
    for (int i = 0; i < settings.length; i += 2) {
      overrides.put(settings[i], settings[i + 1]);
    }
    service =
        new Service(routes, Settings.load(routes, Map.of(), overrides), folder -> freeBytes.get());
    try {
      service.start();
    } catch (StartRefusedException refused) {
      throw new IllegalStateException(refused.getMessage());
    }
  }

  /** Runs the routes in this YAML, with them and the data below {@code folder}. */
  public static RunningService of(Path folder, String yaml, String... settings) throws IOException {
    Path routes = Files.createDirectories(folder.resolve("routes"));
    Files.writeString(routes.resolve("routes.yaml"), yaml);
    return new RunningService(routes, folder.resolve("data"), settings);
  }

  /** A route in YAML whose every step is a {@code to}. */
  public static String route(String id, String from, String... steps) {
    String head =
        "- route:\n    id: %s\n    from:\n      uri: \"%s\"\n      steps:\n".formatted(id, from);
    return head
        + Stream.of(steps).map("        - to: \"%s\"\n"::formatted).collect(Collectors.joining());
  }

  public Router router() {
    return service.part(WebServer.class).router();
  }

  /** Sets how much room the service finds on its disk. */
  void setFreeBytes(long bytes) {
    freeBytes.set(bytes);
  }

  @Override
  public void close() {
    service.close();
  }
}
