package crossdock.bench;

import static crossdock.bench.FileRows.CROSSDOCK;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.bench.Agreement.Kind;
import crossdock.bench.Series.Sample;
import crossdock.bench.Series.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** The rows that measure {@code crossdock run}, with the shipped routes. */
final class ServiceRows {
  private static final String BRIDGE = "Bare Camel bridge";

  /** A server is loaded for as long as this many runs before it is measured. */
  private static final int WARM_UP_RUNS = 8;

  private final Workbench bench;
  private final Report report;
  private final int runs;
  private final Duration load;

  ServiceRows(Workbench bench, Report report, int runs, Duration load) {
    this.bench = bench;
    this.report = report;
    this.runs = runs;
    this.load = load;
  }

  private interface Load {
    double rate(byte[] body, Duration time) throws Exception;
  }

  void warm(Orders orders, Conversion convert) throws Exception {
    String work = FileRows.counted(orders) + " through a warm service";
    try (Server service = Server.crossdock(bench)) {
      Agreement.check(throughInbox(service, orders), Kind.JSON, orders);
      Callable<Sample> run =
          () -> {
            Files.delete(throughInbox(service, orders));
            return new Sample(latestSeconds(service, orders), service.process().peakBytes());
          };
      List<Series> series =
          new Race(work, Unit.SECONDS)
              .add(CROSSDOCK, run)
              .add("`crossdock convert`", convert)
              .run(runs, report);
      report.atMost(work, "time to that of `convert`", 1, FileRows.ratio(series));
    }
  }

  private Path throughInbox(Server service, Orders orders) throws Exception {
    Path copy = Files.copy(bench.csv(orders), bench.fresh("orders.csv"));
    Workbench.settle(copy);
    Path out = service.drop(copy);
    service.process().await(out.toString(), () -> Files.exists(out));
    service.process().await("its receipt", () -> service.receipts("state=running").isEmpty());
    return out;
  }

  /** From when the latest input was claimed until its route had ended, by its receipt. */
  private static double latestSeconds(Server service, Orders orders) throws IOException {
    JsonNode receipt = service.receipts("limit=1").path(0);
    if (receipt.at("/destinations/0/delivered").asLong() != orders.count()) {
      throw new IOException("not all was delivered: " + receipt);
    }
    Instant taken = Instant.parse(receipt.path("receivedAt").asText());
    Instant finished = Instant.parse(receipt.path("finishedAt").asText());
    return Duration.between(taken, finished).toMillis() / 1e3;
  }

  void queue() throws Exception {
    String work = "1 KB persistent messages, queue to queue";
    try (Server service = Server.crossdock(bench);
        Server bridge = Server.bridge(bench);
        QueueLoad ours = new QueueLoad(service.brokerPort(), new Answers(bench, Kind.JSON));
        QueueLoad theirs = new QueueLoad(bridge.brokerPort(), new Answers(bench, Kind.CSV))) {
      List<Series> series =
          new Race(work, Unit.PER_SECOND)
              .add(CROSSDOCK, warmed(service, ours::rate))
              .add(BRIDGE, warmed(bridge, theirs::rate))
              .run(runs, report);
      report.atLeast(work, "rate to the bare bridge's", 0.5, FileRows.ratio(series));
    }
  }

  void http() throws Exception {
    String work = "1 KB bodies to `POST /convert`, " + HttpLoad.CONNECTIONS + " connections";
    try (Server service = Server.crossdock(bench);
        Server echo = Server.echo(bench)) {
      HttpLoad ours = new HttpLoad(service.httpPort(), new Answers(bench, Kind.JSON));
      HttpLoad theirs = new HttpLoad(echo.httpPort(), new Answers(bench, Kind.CSV));
      List<Series> series =
          new Race(work, Unit.PER_SECOND)
              .add(CROSSDOCK, warmed(service, ours::rate))
              .add("Bare Camel echo", warmed(echo, theirs::rate))
              .run(runs, report);
      report.atLeast(work, "rate to the bare echo's", 0.5, FileRows.ratio(series));
    }
  }

  private Callable<Sample> warmed(Server server, Load traffic) throws Exception {
    byte[] body = bench.kilobyte();
    traffic.rate(body, load.multipliedBy(WARM_UP_RUNS));
    return () -> new Sample(traffic.rate(body, load), server.process().peakBytes());
  }

  void start() throws Exception {
    List<Sample> resident = new ArrayList<>();
    List<Sample> heap = new ArrayList<>();
    // The first start lets the launcher build what it needs.
    Server.crossdock(bench).close();
    Callable<Sample> ours =
        () -> {
          try (Server service = Server.crossdock(bench)) {
            Sample ready = new Sample(service.process().seconds(), service.process().peakBytes());
            Thread.sleep(load.toMillis());
            resident.add(new Sample(service.process().residentBytes() / 1e6, 0));
            heap.add(new Sample(service.liveHeapMegabytes(bench), 0));
            return ready;
          }
        };
    Callable<Sample> theirs =
        () -> {
          try (Server bridge = Server.bridge(bench)) {
            return new Sample(bridge.process().seconds(), bridge.process().peakBytes());
          }
        };
    new Race("Time to ready", Unit.SECONDS)
        .add(CROSSDOCK, ours)
        .add(BRIDGE, theirs)
        .run(Math.min(runs, 3), report);
    report.measured("Idle memory, resident", new Series(CROSSDOCK, Unit.MEGABYTES, resident));
    report.measured("Idle memory, live heap", new Series(CROSSDOCK, Unit.MEGABYTES, heap));
  }
}
