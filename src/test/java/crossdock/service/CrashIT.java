package crossdock.service;

import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import crossdock.testing.Servers;
import crossdock.testing.ServiceProcess;
import crossdock.testing.Stomp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the real process at random moments while files, messages and posts flow through a split, a
 * multicast and a database load, and an HTTP receiver comes and goes. The properties {@code
 * crash.kills}, {@code crash.inputs} and {@code crash.seed} size it.
 */
class CrashIT {
  private static final int KILLS = Integer.getInteger("crash.kills", 3);
  private static final int INPUTS = Integer.getInteger("crash.inputs", 240);
  private static final Duration PATIENCE = Duration.ofSeconds(60 + INPUTS / 20);
  private static final Pattern INPUT = Pattern.compile("\"input\":\"(\\d+)\"");

  private static final String ROUTES =
      RunningService.route("files", "file:{{data}}/in", "direct:work")
          + RunningService.route("messages", "jms:queue:in", "direct:work")
          + """
          - route:
              id: work
              from:
                uri: "direct:work"
                steps:
                  - to: "records:read"
                  - multicast:
                      steps:
                        - pipeline:
                            steps:
                              - to: "records:write?format=jsonl"
                              - to: "file:{{data}}/outbox"
                              - to: "durable:{{receiver}}/in?durable.longestDelay=1s"
                        - to: "records:load?database=db&table=loaded"
                        - pipeline:
                            steps:
                              - to: "records:filter?where=note == 'row 0' || note == 'row 1'"
                              - split:
                                  simple: "${body}"
                                  streaming: true
                                  steps:
                                    - to: "records:write?format=jsonl"
                                    - to: "file:{{data}}/parts?tempPrefix=.part-"
          - route:
              id: posts
              from:
                uri: "platform-http:/in"
                steps:
                  - to: "durable:direct:work"
                  - setHeader: {name: CamelHttpResponseCode, constant: 202}
          """;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private final Random random = new Random(Long.getLong("crash.seed", 1));
  private final Receiver receiver = new Receiver();

  /** How many more inputs may be sent. */
  private final Semaphore allowed = new Semaphore(0);

  private static int rows(int input) {
    return input % 97 == 0 ? 20_000 : 1 + input % 7;
  }

  private static String csv(int input) {
    return IntStream.range(0, rows(input))
        .mapToObj(row -> input + ",row " + row + "\n")
        .collect(Collectors.joining("", "input,note\n", ""));
  }

  private static String jsonl(int input) {
    return IntStream.range(0, rows(input))
        .mapToObj(row -> "{\"input\":\"" + input + "\",\"note\":\"row " + row + "\"}\n")
        .collect(Collectors.joining());
  }

  @Test
  void losesNothingAndDoublesNothing() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("routes")).resolve("routes.yaml"), ROUTES);
    ExecutorService senders = Executors.newFixedThreadPool(3);
    try (receiver;
        Servers.PostgresSchema schema = Servers.postgres();
        Connection database = DriverManager.getConnection(schema.url());
        Statement sql = database.createStatement();
        ServiceProcess service =
            new ServiceProcess(
                folder,
                Map.of("RECEIVER", receiver.url(), "CROSSDOCK_DATABASE_DB_URL", schema.url()))) {
      sql.execute("create table loaded (input integer, note text)");
      service.start().awaitReady();
      List<Future<Object>> sent =
          IntStream.range(0, 3)
              .mapToObj(source -> senders.submit(() -> feed(service, source)))
              .toList();
      for (int kill = 0; kill < KILLS; kill++) {
        killMidway(service, kill);
      }
      allowed.release(INPUTS);
      receiver.up();
      service.awaitReady();
      for (Future<Object> source : sent) {
        source.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      }
      soon()
          .atMost(PATIENCE)
          .pollInterval(Duration.ofMillis(500))
          .until(
              () -> service.list("in").isEmpty() && outputs(service) >= INPUTS && isIdle(service));

      checkOutbox(service);
      checkParts(service);
      checkTable(sql);
      checkReceiver();
      checkReceipts(service);
    } finally {
      senders.shutdownNow();
    }
  }

  /**
   * Lets a share of the inputs flow, and kills the service once a random part of them has come out.
   */
  private void killMidway(ServiceProcess service, int kill) throws Exception {
    int share = INPUTS / (KILLS + 1);
    if (random.nextBoolean()) {
      receiver.up();
    } else {
      receiver.close();
    }
    allowed.release(share);
    long target =
        Math.max(outputs(service), (long) kill * share) + 1 + random.nextInt(share * 9 / 10);
    if (kill % 10 == 9) {
      // Now and then, while it is still clearing up after the last kill.
      soon().ignoreExceptions().until(() -> service.get("/health/live").statusCode() == 200);
    } else {
      soon()
          .atMost(PATIENCE)
          .pollInterval(Duration.ofMillis(1 + random.nextInt(20)))
          .until(() -> outputs(service) >= target);
    }
    service.close();
    service.start();
  }

  private static long outputs(Client service) throws IOException {
    return service.list("outbox").stream().filter(name -> !name.startsWith(".")).count();
  }

  /**
   * Sends every third input through one source, each until it is accepted, as a careful client
   * does.
   */
  private Object feed(Client service, int source) throws InterruptedException {
    for (int input = source; input < INPUTS; input += 3) {
      int number = input;
      allowed.acquire();
      soon()
          .atMost(PATIENCE)
          .pollInSameThread()
          .pollInterval(Duration.ofMillis(200))
          .ignoreExceptions()
          .until(() -> send(service, source, number));
    }
    return source;
  }

  private static boolean send(Client service, int source, int input) throws IOException {
    // Names repeat, so that outputs compete for them.
    String name = "orders-" + input % 50 + ".csv";
    if (source == 0) {
      Files.move(
          service.drop("in/" + input + ".part", csv(input)), service.data("in/" + input + ".csv"));
    } else if (source == 1) {
      try (Stomp stomp = service.stomp()) {
        stomp.send("in", csv(input), "fileName:" + name, "_AMQ_DUPL_ID:" + input);
      }
    } else {
      return service
              .post("/in?name=" + name, csv(input), "Idempotency-Key", "input " + input)
              .statusCode()
          == 202;
    }
    return true;
  }

  private static boolean isIdle(Client service) {
    return Stream.of("running", "pending")
        .allMatch(state -> Client.json(service.get("/receipts?limit=1&state=" + state)).isEmpty());
  }

  private static int inputOf(String whole) {
    Matcher first = INPUT.matcher(whole);
    assertThat(first.find()).isTrue();
    int input = Integer.parseInt(first.group(1));
    assertThat(whole.equals(jsonl(input))).as("input %d is whole", input).isTrue();
    return input;
  }

  private static void checkOutbox(Client service) throws IOException {
    List<Integer> inputs = new ArrayList<>();
    for (String name : service.list("outbox")) {
      assertThat(name).endsWith(".jsonl");
      inputs.add(inputOf(Files.readString(service.data("outbox").resolve(name))));
    }
    Collections.sort(inputs);
    assertThat(inputs).isEqualTo(IntStream.range(0, INPUTS).boxed().toList());
    assertThat(service.list("archive")).hasSize((INPUTS + 2) / 3);
  }

  private static void checkParts(Client service) throws IOException {
    List<String> parts = new ArrayList<>();
    for (String name : service.list("parts")) {
      parts.add(Files.readString(service.data("parts").resolve(name)).strip());
    }
    Collections.sort(parts);
    assertThat(parts)
        .isEqualTo(
            IntStream.range(0, INPUTS)
                .boxed()
                .flatMap(input -> jsonl(input).lines().limit(2))
                .sorted()
                .toList());
  }

  private static void checkTable(Statement sql) throws SQLException {
    List<Integer> counts = new ArrayList<>();
    try (ResultSet rows =
        sql.executeQuery("select count(*) from loaded group by input order by input")) {
      while (rows.next()) {
        counts.add(rows.getInt(1));
      }
    }
    assertThat(counts).isEqualTo(IntStream.range(0, INPUTS).map(CrashIT::rows).boxed().toList());
  }

  private void checkReceiver() {
    Map<Integer, Set<String>> keys = new HashMap<>();
    for (Receiver.Call call : receiver.calls("/in")) {
      keys.computeIfAbsent(inputOf(call.body()), input -> new HashSet<>())
          .add(call.headers().getFirst("Idempotency-Key"));
    }
    assertThat(keys).hasSize(INPUTS).allSatisfy((input, ofInput) -> assertThat(ofInput).hasSize(1));
    System.out.printf(
        "%d kills, %d inputs; the receiver saw %d repeats%n",
        KILLS, INPUTS, receiver.calls("/in").size() - INPUTS);
  }

  private static void checkReceipts(Client service) {
    int count = 0;
    String last = "";
    for (JsonNode page = Client.json(service.get("/receipts"));
        !page.isEmpty();
        page = Client.json(service.get("/receipts?before=" + last))) {
      for (JsonNode receipt : page) {
        last = receipt.path("id").asText();
        assertThat(receipt.path("state").asText()).as(receipt.toString()).isEqualTo("done");
        assertThat(receipt.path("balanced").asBoolean()).isTrue();
        count++;
      }
    }
    assertThat(count).isEqualTo(INPUTS);
    assertThat(Client.json(service.get("/dead"))).isEmpty();
  }
}
