package crossdock.connector;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.util.function.ThrowingRunnable;

/**
 * An HTTP server that a route calls as its last step, so that a test can keep an input in flight.
 */
final class RouteGate implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final AtomicBoolean refuseNext = new AtomicBoolean();
  private volatile CompletableFuture<Void> released = CompletableFuture.completedFuture(null);

  RouteGate() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::answer);
    server.start();
  }

  /** A GET is not journaled, so each try of an input is a call. */
  String uri(String version) {
    return "http://127.0.0.1:%d/%s?httpMethod=GET&responseTimeout=600000&soTimeout=600000"
        .formatted(server.getAddress().getPort(), version);
  }

  private void answer(HttpExchange call) throws IOException {
    try (call) {
      calls.add(call.getRequestURI().getPath().substring(1));
      released.join();
      call.sendResponseHeaders(refuseNext.getAndSet(false) ? 400 : 200, -1);
    }
  }

  /** The version of the route that made each call so far. */
  List<String> calls() {
    return List.copyOf(calls);
  }

  /** Holds all calls from now on, runs what causes one, and waits for it. */
  void hold(ThrowingRunnable<Exception> cause) throws Exception {
    released = new CompletableFuture<>();
    cause.run();
    ConformanceService.eventually()
        .alias("an input in flight")
        .until(() -> released.getNumberOfDependents() > 0);
  }

  void release() {
    released.complete(null);
  }

  void refuseNext() {
    refuseNext.set(true);
  }

  @Override
  public void close() {
    release();
    server.stop(0);
    threads.shutdown();
  }
}
