package crossdock.service.api;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.service.RunningService;
import crossdock.testing.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
  private static final String ORDERS = "id,quantity\n1,5\n2,many\n3,0\n4,7\n";

  @TempDir static Path folder;
  private static Receiver receiver;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    receiver = new Receiver();
    Files.writeString(
        Files.createDirectories(folder.resolve("routes/schemas")).resolve("orders.yaml"),
        "fields: [{name: id}, {name: quantity, type: integer}]");
    service =
        RunningService.of(
            folder,
            route(
                    "orders",
                    "file:{{data}}/orders?readLockMinAge=0",
                    "records:read?schema=orders&rejects=file:{{data}}/rejects",
                    "records:filter?where=quantity > 0",
                    "records:write?format=jsonl",
                    "file:{{data}}/out")
                + route(
                    "erp",
                    "file:{{data}}/erp?readLockMinAge=0",
                    "records:convert?format=json",
                    "durable:"
                        + receiver.url()
                        + "?durable.firstDelay=50ms&durable.longestDelay=100ms")
                + route(
                    "files",
                    "file:{{data}}/files?readLockMinAge=0",
                    "records:convert?format=json"));
  }

  @AfterAll
  static void stop() {
    service.close();
    receiver.close();
  }

  /** Returns once the route has let the file go. */
  private static void send(String path, String text) throws IOException {
    Path file = service.data(path);
    Files.createDirectories(file.getParent());
    Files.move(service.drop("draft", text), file);
    soon().until(() -> Files.notExists(file));
  }

  /** Each series, spelled without its quotes, and its value. */
  private static Map<String, Double> scrape() {
    Map<String, Double> series = new TreeMap<>();
    for (String line : service.get("/metrics").body().split("\n")) {
      if (!line.startsWith("#")) {
        int space = line.lastIndexOf(' ');
        series.put(
            line.substring(0, space).replace("\"", ""), Double.valueOf(line.substring(space)));
      }
    }
    return series;
  }

  @Test
  void countsWhatARouteReadsRejectsFiltersAndDelivers() throws IOException {
    send("orders/secret-name.csv", ORDERS);

    assertThat(scrape())
        .containsEntry("crossdock_inputs_total{outcome=done,route=orders}", 1.0)
        .containsEntry("crossdock_input_bytes_total{route=orders}", (double) ORDERS.length())
        .containsEntry("crossdock_records_read_total{route=orders}", 4.0)
        .containsEntry("crossdock_records_rejected_total{route=orders}", 1.0)
        .containsEntry("crossdock_records_filtered_total{route=orders}", 1.0)
        .containsEntry("crossdock_records_delivered_total{route=orders}", 3.0)
        .containsEntry("crossdock_input_duration_seconds_count{route=orders}", 1.0)
        .containsEntry("crossdock_ready", 1.0);
    assertThat(service.get("/metrics").body()).doesNotContain("secret-name");
  }

  @Test
  void showsABacklogAndItsAgeUntilItIsDelivered() throws IOException {
    send("erp/a.csv", ORDERS);
    send("erp/b.csv", ORDERS);

    Map<String, Double> waiting = scrape();
    assertThat(waiting)
        .containsEntry("crossdock_backlog_messages{queue=erp}", 2.0)
        .containsEntry("crossdock_records_delivered_total{route=erp}", 0.0);
    assertThat(waiting.get("crossdock_backlog_age_seconds{queue=erp}")).isPositive();

    receiver.up();
    soon()
        .untilAsserted(
            () ->
                assertThat(scrape())
                    .containsEntry("crossdock_backlog_messages{queue=erp}", 0.0)
                    .containsEntry("crossdock_backlog_age_seconds{queue=erp}", 0.0)
                    .containsEntry("crossdock_attempts_total{outcome=delivered,queue=erp}", 2.0)
                    .containsEntry("crossdock_records_delivered_total{route=erp}", 8.0));
  }

  @Test
  void showsDeadLettersAndTheTimeSinceTheLastInput() throws IOException {
    String idle = "crossdock_route_idle_seconds{route=files}";
    long began = System.nanoTime();
    assertThat(scrape())
        .containsEntry("crossdock_dead_letters{route=files}", 0.0)
        .containsKey(idle);

    send("files/bad.json", "{\"id\": ");

    assertThat(scrape())
        .containsEntry("crossdock_dead_letters{route=files}", 1.0)
        .containsEntry("crossdock_inputs_total{outcome=failed,route=files}", 1.0);
    assertThat(scrape().get(idle)).isLessThan((System.nanoTime() - began) / 1e9);
  }

  @Test
  void hasEveryMetricThatTheManualNames() throws IOException {
    String manual = Files.readString(Path.of("docs/operations.md"));
    Pattern name =
        Pattern.compile("\\b(crossdock|jvm|disk)_(?!backlog|attempts|delivery|certificate)\\w+");

    assertThat(name.matcher(manual).results().map(MatchResult::group))
        .isNotEmpty()
        .allSatisfy(
            metric -> assertThat(scrape().keySet()).anyMatch(series -> series.startsWith(metric)));
  }
}
