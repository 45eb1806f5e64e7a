package crossdock.generated;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** An HTTP receiver that takes each key once, and whose path says how it answers. */
final class JudgingReceiver implements AutoCloseable {
  private static final Pattern ID = Pattern.compile("\"id\":\"?(\\d+)");

  private final HttpServer server;
  private final Map<String, Message> messages = new ConcurrentHashMap<>();
  private final Set<String> turnedAway = ConcurrentHashMap.newKeySet();
  private final AtomicInteger repeats = new AtomicInteger();

  private record Message(String sink, List<Integer> ids, boolean taken) {}

  JudgingReceiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  /** The ids of the records in some JSON Lines. */
  static List<Integer> idsIn(String lines) {
    return ID.matcher(lines).results().map(found -> Integer.valueOf(found.group(1))).toList();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  List<Integer> ids(String sink, boolean taken) {
    return messages.values().stream()
        .filter(each -> each.sink().equals(sink) && each.taken() == taken)
        .flatMap(each -> each.ids().stream())
        .toList();
  }

  /** How many calls repeated one that was taken. */
  int repeats() {
    return repeats.get();
  }

  private void answer(HttpExchange call) throws IOException {
    try (call) {
      List<Integer> ids = idsIn(new String(call.getRequestBody().readAllBytes(), UTF_8));
      String[] path = call.getRequestURI().getPath().split("/", -1);
      String key = path[2] + " " + call.getRequestHeaders().getFirst("Idempotency-Key");
      if (path[1].equals("flaky") && turnedAway.add(key)) {
        call.sendResponseHeaders(503, -1);
        return;
      }
      boolean taken = !path[1].equals("refusing") || ids.stream().allMatch(id -> id % 2 == 0);
      if (messages.put(key, new Message(path[2], ids, taken)) != null && taken) {
        repeats.incrementAndGet();
      }
      call.sendResponseHeaders(taken ? 200 : 400, -1);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
