package crossdock.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import crossdock.bench.peers.BareBridge;
import crossdock.bench.peers.BareEcho;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;

/** Crossdock or a peer, running on free ports of loopback with a data folder of its own. */
record Server(Child process, int httpPort, int brokerPort, Path data) implements AutoCloseable {
  private interface Command {
    ProcessBuilder on(int httpPort, int brokerPort, Path data);
  }

  /** With the shipped routes. */
  static Server crossdock(Workbench bench) throws Exception {
    Path routes = Programs.home().resolve("routes");
    Server server =
        start(
            bench,
            (http, broker, data) ->
                Programs.crossdock(
                    "",
                    "run",
                    "--routes=" + routes,
                    "--data=" + data,
                    "--port=" + http,
                    "--broker-port=" + broker));
    return server.once(() -> server.status("/health/ready") == 200);
  }

  static Server echo(Workbench bench) throws Exception {
    Server server = start(bench, (http, broker, data) -> Programs.bareCamel(BareEcho.class, http));
    return server.once(() -> server.status("/convert") == 405);
  }

  static Server bridge(Workbench bench) throws Exception {
    Server server =
        start(bench, (http, broker, data) -> Programs.bareCamel(BareBridge.class, broker, data));
    return server.once(() -> Files.exists(server.data.resolve(BareBridge.READY)));
  }

  private static Server start(Workbench bench, Command command) throws IOException {
    int http;
    int broker;
    try (ServerSocket first = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket second = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      http = first.getLocalPort();
      broker = second.getLocalPort();
    }
    Path data = bench.fresh("data");
    return new Server(bench.start(command.on(http, broker, data)), http, broker, data);
  }

  private Server once(Callable<Boolean> ready) throws Exception {
    try {
      process.await("it to be ready", ready);
      return this;
    } catch (Exception e) {
      close();
      throw e;
    }
  }

  private int status(String target) throws IOException {
    try (HttpLine line = new HttpLine(httpPort)) {
      return line.get(target).status;
    } catch (SocketException | EOFException notYet) {
      return 0;
    }
  }

  JsonNode receipts(String query) throws IOException {
    try (HttpLine line = new HttpLine(httpPort)) {
      HttpLine.Answer answer = line.get("/receipts?" + query);
      if (answer.status != 200) {
        throw new IOException("a search for receipts was answered with " + answer.status);
      }
      return new ObjectMapper().readTree(answer.body);
    }
  }

  /** Moves a finished file into the inbox, and gives the place where its JSON Lines will be. */
  Path drop(Path file) throws IOException {
    String name = file.getFileName().toString();
    Files.move(file, Files.createDirectories(data.resolve("inbox/jsonl")).resolve(name));
    return data.resolve("outbox").resolve(name.replace(".csv", ".jsonl"));
  }

  /** Collects all garbage first. */
  double liveHeapMegabytes(Workbench bench) throws IOException, InterruptedException {
    String histogram =
        bench.ask(Programs.tool("jcmd"), Long.toString(process.pid()), "GC.class_histogram");
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1e6;
  }

  @Override
  public void close() {
    process.close();
  }
}
