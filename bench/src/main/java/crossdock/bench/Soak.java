package crossdock.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.bench.Agreement.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Sends a steady mix of inputs through every door, and watches what the service holds. The first
 * third fills caches and pools. A measure is flat if its median over the last third is no more than
 * its slack above that over the middle third.
 */
final class Soak {
  private static final int READINGS = 15;
  private static final int POSTS = 10;
  private static final int MESSAGES = 20;

  private final Workbench bench;
  private final Answers answers;
  private final Queue<Path> awaited = new ArrayDeque<>();
  private final byte[] small;
  private final byte[] large;
  private long inputs;

  private static final class Gauge {
    final String name;
    final double slack;
    final Callable<? extends Number> reading;
    final double[] values = new double[READINGS];

    Gauge(String name, double slack, Callable<? extends Number> reading) {
      this.name = name;
      this.slack = slack;
      this.reading = reading;
    }

    double median(int third) {
      int from = third * READINGS / 3;
      return Series.median(Arrays.stream(values, from, from + READINGS / 3).sorted().toArray());
    }
  }

  Soak(Workbench bench) throws IOException {
    this.bench = bench;
    answers = new Answers(bench, Kind.JSON);
    small = bench.kilobyte();
    large = Files.readAllBytes(bench.csv(Orders.of(10_000)));
  }

  void run(Duration time, Report report) throws Exception {
    try (Server service = Server.crossdock(bench);
        QueueLoad queue = new QueueLoad(service.brokerPort(), answers)) {
      List<Gauge> gauges =
          List.of(
              new Gauge("Live heap, MB", 2, () -> service.liveHeapMegabytes(bench)),
              new Gauge("Threads", 3, service.process()::threads),
              new Gauge("Open files", 3, service.process()::openFiles),
              new Gauge("Spool files", 1, () -> spoolFiles(service)));
      long start = System.nanoTime();
      for (int reading = 0; reading < READINGS; reading++) {
        do {
          long next = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
          oneSecond(service, queue);
          TimeUnit.NANOSECONDS.sleep(next - System.nanoTime());
        } while (System.nanoTime() - start < time.toNanos() / READINGS * (reading + 1));
        collect(service);
        StringBuilder progress = new StringBuilder("Soak, " + inputs + " inputs");
        for (Gauge gauge : gauges) {
          gauge.values[reading] = gauge.reading.call().doubleValue();
          progress.append("; ").append(gauge.name).append(": ").append(gauge.values[reading]);
        }
        System.err.println(progress);
      }
      String work = String.format(Locale.ROOT, "%d minutes, %,d inputs", time.toMinutes(), inputs);
      for (Gauge gauge : gauges) {
        double before = gauge.median(1);
        double after = gauge.median(2);
        report.trend(work, gauge.name, before, after, after <= before + gauge.slack);
      }
    }
  }

  /** Messages, a file, and posts: small, large enough to be spooled, refused, and to be stored. */
  private void oneSecond(Server service, QueueLoad queue) throws Exception {
    queue.send(small, MESSAGES);
    awaited.add(service.drop(Files.write(bench.fresh("orders.csv"), small)));
    try (HttpLine line = new HttpLine(service.httpPort())) {
      for (int i = 0; i < POSTS; i++) {
        answers.check(post(line, "/convert?to=jsonl", small, 200));
      }
      post(line, "/convert?to=xml", large, 200);
      String name = "posted-" + inputs;
      post(line, "/records?to=jsonl&name=" + name + ".csv", small, 202);
      awaited.add(service.data().resolve("outbox/" + name + ".jsonl"));
      post(line, "/convert?from=json&to=csv", "[{\"cut\": ".getBytes(UTF_8), 422);
    }
    queue.receive(MESSAGES);
    inputs += MESSAGES + POSTS + 4;
  }

  private static byte[] post(HttpLine line, String target, byte[] body, int status)
      throws IOException {
    HttpLine.Answer answer = line.send(HttpLine.request("POST", target, body));
    if (answer.status != status) {
      throw new IOException(target + " was answered with " + answer.status + ", not " + status);
    }
    return answer.body;
  }

  private void collect(Server service) throws Exception {
    while (!awaited.isEmpty()) {
      Path out = awaited.remove();
      service.process().await(out.toString(), () -> Files.exists(out));
      answers.check(Files.readAllBytes(out));
      Files.delete(out);
    }
  }

  private static long spoolFiles(Server service) throws IOException {
    try (Stream<Path> files = Files.list(service.data().resolve("state/spool"))) {
      return files.count();
    }
  }
}
