package crossdock.generated;

import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.Relay;
import crossdock.testing.Servers;
import crossdock.testing.ServiceProcess;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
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
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs routes of random shapes in the real process, through an outage of the database and kills,
 * and compares each receipt with what the destinations really got. The properties {@code
 * generated.routes} and {@code generated.seed} say how many routes, and the first one's seed.
 */
class GeneratedRoutesIT {
  private static final int ROUTES = Integer.getInteger("generated.routes", 40);
  private static final int FIRST_SEED = Integer.getInteger("generated.seed", 0);
  private static final int IN_ONE_SERVICE = 100;
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  static Stream<Arguments> batches() {
    return IntStream.iterate(0, done -> done < ROUTES, done -> done + IN_ONE_SERVICE)
        .mapToObj(done -> arguments(FIRST_SEED + done, Math.min(IN_ONE_SERVICE, ROUTES - done)));
  }

  @ParameterizedTest
  @MethodSource("batches")
  void receiptsAgreeWithDestinations(int firstSeed, int count) throws Exception {
    List<GeneratedRoute> routes =
        IntStream.range(firstSeed, firstSeed + count).mapToObj(GeneratedRoute::new).toList();
    try (Servers.PostgresSchema schema = Servers.postgres();
        Relay database = new Relay(schema.url());
        JudgingReceiver receiver = new JudgingReceiver();
        ServiceProcess service =
            new ServiceProcess(
                folder,
                Map.of("RECEIVER", receiver.url(), "CROSSDOCK_DATABASE_DB_URL", database.url()))) {
      write(routes, service);
      Random random = new Random(firstSeed);
      for (int kill = 0; kill < 2; kill++) {
        service.start().awaitReady();
        long ended =
            Math.min(count / 2, count(service, "done") + 1 + random.nextInt(count / 4 + 1));
        soon()
            .atMost(LONGEST_WAIT)
            .until(() -> count(service, "done") + count(service, "failed") >= ended);
        if (kill == 0) {
          database.up();
        }
        service.close();
      }
      service.start().awaitReady();
      soon()
          .atMost(LONGEST_WAIT)
          .pollInterval(Duration.ofMillis(300))
          .untilAsserted(() -> assertThat(unfinished(service, count)).isEmpty());
      SoftAssertions softly = new SoftAssertions();
      try (Connection tables = DriverManager.getConnection(schema.url());
          ActiveMQConnectionFactory broker =
              new ActiveMQConnectionFactory("tcp://127.0.0.1:" + service.brokerPort());
          JMSContext queues = broker.createContext()) {
        for (GeneratedRoute route : routes) {
          softly
              .assertThatCode(
                  () -> check(route, new Destinations(service, receiver, tables, queues)))
              .as(route.yaml())
              .doesNotThrowAnyException();
        }
      }
      softly.assertThat(service.list("never")).isEmpty();
      softly.assertAll();
      System.out.printf(
          "%d routes from seed %d; the receiver saw %d repeats%n",
          count, firstSeed, receiver.repeats());
    }
  }

  private void write(List<GeneratedRoute> routes, Client service) throws IOException {
    Path schemas = Files.createDirectories(folder.resolve("routes/schemas"));
    Files.writeString(
        schemas.resolve("row.yaml"), "fields: [{name: id, type: integer}, {name: note}]\n");
    for (GeneratedRoute route : routes) {
      Files.writeString(schemas.resolveSibling(route.id() + ".yaml"), route.yaml());
      service.drop("in/" + route.id() + "/rows.csv", route.input());
    }
  }

  private static long count(Client service, String state) {
    return Client.json(service.get("/receipts?limit=1000&state=" + state)).size();
  }

  private static List<String> unfinished(Client service, int inputs) {
    JsonNode receipts = Client.json(service.get("/receipts?limit=1000"));
    List<String> unfinished =
        new ArrayList<>(receipts.size() < inputs ? List.of("inputs without a receipt") : List.of());
    for (JsonNode receipt : receipts) {
      if (Set.of("running", "pending", "interrupted").contains(receipt.path("state").asText())
          || pending(receipt) > 0) {
        unfinished.add(receipt.toString());
      }
    }
    return unfinished;
  }

  private static long pending(JsonNode receipt) {
    return receipt.path("destinations").findValues("pending").stream()
        .mapToLong(JsonNode::asLong)
        .sum();
  }

  private static void check(GeneratedRoute route, Destinations got) throws Exception {
    JsonNode receipts = Client.json(got.service().get("/receipts?route=" + route.id()));
    assertThat(receipts).hasSize(1);
    JsonNode receipt = receipts.get(0);
    boolean anyRefused = false;
    boolean anyUnhandled = false;
    for (GeneratedRoute.Sink sink : route.sinks()) {
      List<Integer> taken = got.taken(sink);
      List<Integer> refused = got.receiver().ids(sink.name(), false);
      assertThat(Stream.concat(taken.stream(), refused.stream()))
          .as("sent to %s: %s", sink, receipt)
          .containsExactlyInAnyOrderElementsOf(sink.ids());
      assertThat(List.of(figure(receipt, sink, "delivered"), figure(receipt, sink, "dead")))
          .as("delivered and dead at %s: %s", sink, receipt)
          .containsExactly(taken.size(), refused.size());
      anyRefused |= !refused.isEmpty();
      anyUnhandled |= !refused.isEmpty() && !sink.mayBeHandled();
    }
    String state = receipt.path("state").asText();
    assertThat(state)
        .as("%s", receipt)
        .isIn(
            anyUnhandled
                ? List.of("failed")
                : anyRefused ? List.of("failed", "done") : List.of("done"));
    assertThat(receipt.path("deadLetters").isEmpty())
        .as("has no dead letter: %s", receipt)
        .isEqualTo(state.equals("done"));
    assertThat(receipt.path("steps").get(0).path("in").asInt())
        .as("read: %s", receipt)
        .isEqualTo(route.goodRows() + route.badRows());
    if (!anyRefused) {
      assertThat(receipt.path("rejected").asInt())
          .as("rejected: %s", receipt)
          .isEqualTo(route.badRows());
      assertThat(
              got.lines("rejects/" + route.id()).lines().filter(line -> line.contains("bad,row")))
          .hasSize(route.badRows());
    }
  }

  private static int figure(JsonNode receipt, GeneratedRoute.Sink sink, String member) {
    int sum = 0;
    for (JsonNode destination : receipt.path("destinations")) {
      sum +=
          destination.path("destination").asText().endsWith(sink.name())
              ? destination.path(member).asInt()
              : 0;
    }
    return sum;
  }

  private record Destinations(
      Client service, JudgingReceiver receiver, Connection tables, JMSContext queues) {
    List<Integer> taken(GeneratedRoute.Sink sink) throws IOException, SQLException, JMSException {
      return switch (sink.kind()) {
        case FILE, PREFIXED_FILE, DURABLE_FILE ->
            JudgingReceiver.idsIn(lines("out/" + sink.name()));
        case HTTP, REFUSING_HTTP, DURABLE_FLAKY_HTTP, DURABLE_REFUSING_HTTP ->
            receiver.ids(sink.name(), true);
        case QUEUE -> queued(sink.name());
        case TABLE -> rows(sink.name());
      };
    }

    String lines(String folder) throws IOException {
      StringBuilder all = new StringBuilder();
      for (String name : service.list(folder)) {
        all.append(Files.readString(service.data(folder).resolve(name)));
      }
      return all.toString();
    }

    private List<Integer> queued(String queue) throws JMSException {
      List<Integer> ids = new ArrayList<>();
      try (JMSConsumer consumer = queues.createConsumer(queues.createQueue(queue))) {
        for (Message message = consumer.receiveNoWait();
            message != null;
            message = consumer.receiveNoWait()) {
          ids.addAll(
              JudgingReceiver.idsIn(
                  new String(
                      requireNonNullElse(message.getBody(byte[].class), new byte[0]), UTF_8)));
        }
      }
      return ids;
    }

    private List<Integer> rows(String table) throws SQLException {
      List<Integer> ids = new ArrayList<>();
      try (ResultSet exists =
              tables.getMetaData().getTables(null, tables.getSchema(), table, null);
          Statement statement = tables.createStatement()) {
        if (exists.next()) {
          ResultSet rows = statement.executeQuery("select id from " + table);
          while (rows.next()) {
            ids.add(rows.getInt(1));
          }
        }
      }
      return ids;
    }
  }
}
