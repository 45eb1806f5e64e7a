package crossdock.service;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Client;
import crossdock.testing.ServiceProcess;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Compares two snapshots in a 128 MB heap. {@code -Dcrossdock.snapshotRows=5000000} runs it. */
@EnabledIfSystemProperty(named = LargeSnapshotIT.ROWS, matches = "\\d+000")
class LargeSnapshotIT {

  static final String ROWS = "crossdock.snapshotRows";

  @TempDir Path folder;
  private final int rows = Integer.getInteger(ROWS, 0);

  @Test
  void comparesMoreRowsThanTheHeapHolds() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("routes")).resolve("routes.yaml"),
        route(
            "stock",
            "file:{{data}}/in?readLock=none",
            "records:read",
            "records:changes?key=id&maxDeletes=1%",
            "records:write?format=csv",
            "file:{{data}}/out"));
    Map<String, String> heap = Map.of("JAVA_OPTS", "-Xmx128m -XX:+UseSerialGC");
    try (ServiceProcess service = new ServiceProcess(folder, heap, "--routes", "routes")) {
      service.start().awaitReady();

      assertThat(changesOf(service, "first.csv", false)).isEqualTo(Map.of("insert", (long) rows));
      long each = rows / 1000;
      assertThat(changesOf(service, "second.csv", true))
          .isEqualTo(Map.of("insert", each, "update", each, "delete", each));
    }
  }

  /** The second snapshot is in another order, and of each thousand rows it alters two. */
  private Map<String, Long> changesOf(Client service, String name, boolean second)
      throws IOException {
    Path aside = service.drop("in/.aside", "");
    try (Writer out = Files.newBufferedWriter(aside)) {
      out.write("id,name,town,amount\n");
      for (long i = 0; i < rows; i++) {
        long n = i * (second ? 7919 : 104_729) % rows;
        long id = second && n % 1000 == 1 ? rows + n : n;
        long amount = second && n % 1000 == 2 ? -1 : n * 31 % 100_000;
        out.write(
            id + ",customer " + Long.toHexString(n * n) + ",town " + n % 977 + "," + amount + "\n");
      }
    }
    Instant began = Instant.now();
    Files.move(aside, service.data("in/" + name));
    Client.soon()
        .atMost(Duration.ofMinutes(20))
        .pollInterval(Duration.ofSeconds(1))
        .until(
            () ->
                service
                    .get("/receipts?name=" + name)
                    .body()
                    .matches("(?s).*\"state\":\"(?!running).*"));
    System.out.printf("%s: %d s%n", name, Duration.between(began, Instant.now()).toSeconds());
    service.awaitReceipt(name, "done");
    try (Stream<String> lines = Files.lines(service.data("out/" + name))) {
      return lines
          .skip(1)
          .collect(
              Collectors.groupingBy(
                  line -> line.substring(0, line.indexOf(',')), Collectors.counting()));
    }
  }
}
