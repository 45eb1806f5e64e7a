package crossdock.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;

/** A real HTTP server on loopback that notes each call, and can be taken down and brought back. */
public final class Receiver implements AutoCloseable {
  private final int port = Client.freePort();
  private final List<Call> calls = Collections.synchronizedList(new ArrayList<>());
  private final Map<String, Queue<Answer>> scripts = new ConcurrentHashMap<>();
  private HttpServer server;

  /** A call that arrived whole. */
  public record Call(String method, URI uri, Headers headers, String body, Instant at) {}

  /** An answer, with its headers as names and values in turn. */
  public record Answer(int status, String body, String... headers) {}

  public synchronized Receiver up() throws IOException {
    if (server == null) {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
      server.createContext("/", this::answer);
      server.start();
    }
    return this;
  }

  public String url() {
    return "http://127.0.0.1:" + port;
  }

  /** The next calls to a path get these answers; any after them get 200. */
  public void script(String path, Answer... answers) {
    scripts.put(path, new LinkedBlockingQueue<>(List.of(answers)));
  }

  public List<Call> calls(String path) {
    return List.copyOf(calls).stream().filter(call -> call.uri().getPath().equals(path)).toList();
  }

  public List<Call> awaitCalls(String path, int count) {
    Client.soon().untilAsserted(() -> assertThat(calls(path)).hasSizeGreaterThanOrEqualTo(count));
    return calls(path);
  }

  private void answer(HttpExchange call) throws IOException {
    try (call) {
      String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
      calls.add(
          new Call(
              call.getRequestMethod(),
              call.getRequestURI(),
              call.getRequestHeaders(),
              body,
              Instant.now()));
      Answer answer =
          requireNonNullElse(
              scripts.getOrDefault(call.getRequestURI().getPath(), new ArrayDeque<>()).poll(),
              new Answer(200, "ok"));
      for (int i = 0; i < answer.headers().length; i += 2) {
        call.getResponseHeaders().add(answer.headers()[i], answer.headers()[i + 1]);
      }
      byte[] bytes = answer.body().getBytes(UTF_8);
      call.sendResponseHeaders(answer.status(), bytes.length == 0 ? -1 : bytes.length);
      call.getResponseBody().write(bytes);
    }
  }

  @Override
  public synchronized void close() {
    if (server != null) {
      server.stop(0);
      server = null;
    }
  }
}
