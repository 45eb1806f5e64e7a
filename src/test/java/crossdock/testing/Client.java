package crossdock.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.store.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** Speaks to a service through its ports and folders, as its users do. */
public class Client {
  public static final Duration PATIENCE = Duration.ofSeconds(60);

  private static final Set<Integer> GIVEN_OUT = ConcurrentHashMap.newKeySet();

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Path data;
  private final int port;
  private final int brokerPort;

  public Client(Path data, int port, int brokerPort) {
    this.data = data;
    this.port = port;
    this.brokerPort = brokerPort;
  }

  /** Below the range of outgoing connections, which could otherwise take it before it is used. */
  public static int freePort() {
    while (true) {
      int port = ThreadLocalRandom.current().nextInt(10_000, 32_000);
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        if (GIVEN_OUT.add(port)) {
          return socket.getLocalPort();
        }
      } catch (BindException taken) {
        GIVEN_OUT.add(port);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Waits for something that must happen. */
  public static ConditionFactory soon() {
    return await().atMost(PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(30));
  }

  public int port() {
    return port;
  }

  public int brokerPort() {
    return brokerPort;
  }

  public Path data(String path) {
    return data.resolve(path);
  }

  /** Writes a file below the data folder. */
  public Path drop(String path, String text) throws IOException {
    Files.createDirectories(data(path).getParent());
    return Files.writeString(data(path), text);
  }

  public String awaitFile(String path) throws IOException {
    soon().until(() -> Files.exists(data(path)));
    return Files.readString(data(path));
  }

  /** The names in a folder below the data folder, hidden ones included, in order. */
  public List<String> list(String folder) throws IOException {
    if (Files.notExists(data(folder))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(data(folder))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  public HttpResponse<String> get(String path, String... headers) {
    return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
  }

  public HttpResponse<String> post(String path, String body, String... headers) {
    return send("POST", path, HttpRequest.BodyPublishers.ofString(body), headers);
  }

  public HttpResponse<String> send(
      String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .timeout(PATIENCE)
            .method(method, body);
    try {
      return http.send(
          (headers.length == 0 ? request : request.headers(headers)).build(),
          HttpResponse.BodyHandlers.ofString(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static JsonNode json(HttpResponse<String> response) {
    return Json.read(response.body(), JsonNode.class);
  }

  /** The latest receipt of an input of this name, once there is one in this state. */
  public JsonNode awaitReceipt(String name, String state) {
    String search = "/receipts?state=" + state + "&name=" + URLEncoder.encode(name, UTF_8);
    // The receipt may leave the state again, so it is not searched for twice.
    AtomicReference<JsonNode> found = new AtomicReference<>();
    soon()
        .untilAsserted(
            () -> {
              found.set(json(get(search)));
              assertThat(found.get()).as(() -> get("/receipts?limit=5").body()).isNotEmpty();
            });
    return found.get().get(0);
  }

  public Stomp stomp() throws IOException {
    return new Stomp(brokerPort);
  }
}
