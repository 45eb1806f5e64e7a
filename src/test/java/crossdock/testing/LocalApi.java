package crossdock.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** An HTTP API on loopback, whose answers a test gives by path. */
public final class LocalApi implements AutoCloseable {

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, Function<Call, Reply>> handlers = new ConcurrentHashMap<>();
  private final Queue<Call> calls = new ConcurrentLinkedQueue<>();

  /** A request. The path is as it was sent, and the names of headers are in lower case. */
  public record Call(
      String method,
      String path,
      Map<String, String> query,
      Map<String, String> headers,
      String body) {}

  /** An answer, with the names and values of headers in turn. */
  public record Reply(int status, String body, List<String> headers) {

    /** The connection ends in the middle of the body. */
    public static final Reply CUT = of(200, "[{\"id\":");

    public static Reply of(int status, String body, String... headers) {
      return new Reply(status, body, List.of(headers));
    }
  }

  public LocalApi() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::answer);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Answers the requests whose paths have this first segment. */
  public LocalApi on(String segment, Function<Call, Reply> handler) {
    handlers.put(segment, handler);
    return this;
  }

  public List<Call> calls(String segment) {
    return calls.stream().filter(call -> segmentOf(call).equals(segment)).toList();
  }

  private static String segmentOf(Call call) {
    return call.path().split("/", -1)[1];
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Map<String, String> query = new TreeMap<>();
      for (String pair :
          requireNonNullElse(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
        String[] parts = pair.split("=", 2);
        if (parts.length == 2) {
          query.put(URLDecoder.decode(parts[0], UTF_8), URLDecoder.decode(parts[1], UTF_8));
        }
      }
      Map<String, String> headers = new TreeMap<>();
      exchange
          .getRequestHeaders()
          .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values.get(0)));
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      Call call =
          new Call(
              exchange.getRequestMethod(),
              exchange.getRequestURI().getRawPath(),
              query,
              headers,
              body);
      calls.add(call);
      Reply reply = handlers.getOrDefault(segmentOf(call), any -> Reply.of(404, "")).apply(call);
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      for (int i = 0; i < reply.headers().size(); i += 2) {
        exchange.getResponseHeaders().set(reply.headers().get(i), reply.headers().get(i + 1));
      }
      byte[] bytes = reply.body().getBytes(UTF_8);
      int length = bytes.length + (reply.equals(Reply.CUT) ? 100 : 0);
      exchange.sendResponseHeaders(reply.status(), length == 0 ? -1 : length);
      exchange.getResponseBody().write(bytes);
      exchange.getResponseBody().flush();
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
