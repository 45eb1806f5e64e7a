package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.intake.Stores;
import crossdock.outbox.Publications;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import crossdock.settings.Setting;
import crossdock.store.Store;
import crossdock.testing.ExternalBroker;
import crossdock.testing.Receiver;
import crossdock.testing.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two services on one store and broker. The second reaches the shared folder through a link. */
class SeveralInstancesIT {
  private static final String ROUTES =
      route("timer", "timer:tick?period=1000&delay=0", "log:timer?level=OFF")
          + route("once", "timer:once?repeatCount=1&delay=0", "log:once?level=OFF")
          + route(
              "prices",
              "file:{{shared}}/prices?noop=true&readLockMinAge=0",
              "file:{{shared}}/copies")
          + route(
              "aside",
              "file:{{shared}}/aside?preMove=.working&readLockMinAge=0",
              "file:{{shared}}/out")
          + route("orders", "platform-http:/orders", "durable:{{receiver}}/orders")
          + """
          - route:
              id: cron
              from:
                uri: "quartz:each-second?cron=*+*+*+*+*+?"
                steps:
                  - setBody: {simple: "${date:header.scheduledFireTime:HHmmss} {{name}}"}
                  - removeHeaders: {pattern: "*"}
                  - to: "{{receiver}}/cron"
          """;

  @TempDir static Path folder;
  private static final Deque<AutoCloseable> OPENED = new ArrayDeque<>();
  private static Servers.PostgresSchema schema;
  private static Receiver receiver;
  private static RunningService one;
  private static RunningService two;
  private static Path shared;

  @BeforeAll
  static void start() throws Exception {
    schema = keep(Servers.postgres());
    receiver = keep(new Receiver().up());
    ExternalBroker broker = keep(new ExternalBroker(folder.resolve("broker")));
    shared = Files.createDirectory(folder.resolve("shared")).toRealPath();
    one = keep(instance("one", shared, broker));
    two = keep(instance("two", Files.createSymbolicLink(folder.resolve("link"), shared), broker));
  }

  private static <T extends AutoCloseable> T keep(T part) {
    OPENED.push(part);
    return part;
  }

  private static RunningService instance(String name, Path shared, ExternalBroker broker)
      throws IOException {
    return RunningService.of(
        folder.resolve(name),
        ROUTES,
        "name",
        name,
        "shared",
        shared.toString(),
        "receiver",
        receiver.url(),
        Setting.STORE_URL.key(),
        schema.url(),
        Setting.BROKER_URL.key(),
        broker.url(),
        Setting.BROKER_USER.key(),
        ExternalBroker.USER,
        Setting.BROKER_PASSWORD.key(),
        ExternalBroker.PASSWORD);
  }

  @AfterAll
  static void stop() throws Exception {
    while (!OPENED.isEmpty()) {
      OPENED.pop().close();
    }
  }

  private static List<JsonNode> receipts(String route) {
    List<JsonNode> receipts = new ArrayList<>();
    json(two.get("/receipts?limit=1000&route=" + route)).forEach(receipts::add);
    return receipts;
  }

  @Test
  void aScheduleFiresOnOneOfThemUnlessItHasASetNumberOfTicks() {
    Instant start = Instant.now();
    int cronBefore = receiver.calls("/cron").size();
    int timerBefore = receipts("timer").size();

    soon().until(() -> receipts("timer").size() >= timerBefore + 5);

    assertThat(Duration.between(start, Instant.now())).isGreaterThan(Duration.ofMillis(2800));
    assertThat(receiver.awaitCalls("/cron", cronBefore + 2))
        .map(call -> call.body().substring(0, "HHmmss".length()))
        .doesNotHaveDuplicates();
    soon().until(() -> receipts("once").size() == 2);
  }

  @Test
  void aFileThatStaysInPlaceIsReadByOneOfThem() throws IOException {
    for (String name : List.of("a.csv", "b.csv", "c.csv")) {
      Files.move(Files.writeString(shared.resolve(name), name), shared.resolve("prices/" + name));
      soon().until(() -> Files.exists(shared.resolve("copies/" + name)));
    }

    soon()
        .during(Duration.ofMillis(600))
        .untilAsserted(() -> assertThat(receipts("prices")).hasSize(3));
  }

  @Test
  void aFileThatADeadInstanceHadSetAsideIsTakenAgain() throws IOException {
    Path file = shared.resolve("aside/a.csv");
    try (Store store = new Store(schema.url(), null, null)) {
      Stores dead = Stores.in(store, "dead", Duration.ofSeconds(30), Clock.systemUTC());
      dead.instances().beat();
      dead.leases().take("file:" + file);
      Origin origin = new Origin("aside", "file:" + file.getParent(), "", "a.csv", 1, "", null);
      String receipt = dead.claims().take(origin, new Claim("file:" + file, "")).receipt();
      dead.publications()
          .move(
              Publications.Slot.of(receipt, Publications.Role.HELD),
              Files.writeString(file, "set aside"),
              shared.resolve("aside/.working/a.csv"));
      dead.instances().leave();
    }

    soon().untilAsserted(() -> assertThat(shared.resolve("out/a.csv")).hasContent("set aside"));
  }

  @Test
  void eitherReplaysADeadLetterAndOnlyOneCan() {
    receiver.script("/orders", new Receiver.Answer(400, "no"));
    one.post("/orders", "an order");
    soon().until(() -> json(two.get("/dead")).size() == 1);
    String letter = "/dead/" + json(two.get("/dead")).get(0).path("id").asText();
    assertThat(List.of(one, two))
        .map(each -> each.get(letter + "/body").body())
        .containsOnly("an order");

    List<Integer> answers =
        List.of(one, two).parallelStream()
            .map(each -> each.post(letter + "/replay", "").statusCode())
            .toList();

    assertThat(answers).contains(200);
    soon()
        .untilAsserted(
            () ->
                assertThat(receipts("orders"))
                    .map(each -> each.path("state").asText())
                    .containsExactly("done", "failed"));
    assertThat(receiver.calls("/orders"))
        .map(Receiver.Call::body)
        .containsExactly("an order", "an order");
    assertThat(json(one.get("/dead"))).isEmpty();
  }
}
