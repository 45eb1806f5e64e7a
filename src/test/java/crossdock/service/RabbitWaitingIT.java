package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.GetResponse;
import crossdock.testing.Relay;
import crossdock.testing.Servers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** RabbitMQ's messages while they wait: for a destination, a slow route or a stopped service. */
class RabbitWaitingIT {
  private static final String URL =
      System.getenv().getOrDefault("CROSSDOCK_TEST_RABBITMQ", "amqp://127.0.0.1:5672");

  private final String own = "crossdock-test-" + UUID.randomUUID() + "-";
  private final List<String> queues = new ArrayList<>();

  @TempDir Path folder;
  private Connection connection;
  private Channel channel;

  @BeforeEach
  void connect() throws Exception {
    ConnectionFactory factory = new ConnectionFactory();
    factory.setUri(URL);
    try {
      connection = factory.newConnection();
    } catch (IOException e) {
      Servers.missing("RabbitMQ at " + URL + ": " + e.getMessage());
    }
    channel = connection.createChannel();
    channel.confirmSelect();
  }

  @AfterEach
  void deleteQueues() throws IOException {
    if (connection != null) {
      Channel fresh = connection.createChannel();
      for (String queue : queues) {
        fresh.queueDelete(own + queue);
      }
      fresh.exchangeDelete(own + "dead");
      connection.close();
    }
  }

  private void declare(String queue, Map<String, Object> arguments) throws IOException {
    channel.queueDeclare(own + queue, true, false, false, arguments);
    queues.add(queue);
  }

  private void send(String queue, String... texts) throws Exception {
    for (String text : texts) {
      AMQP.BasicProperties named =
          new AMQP.BasicProperties.Builder().headers(Map.of("fileName", text)).build();
      channel.basicPublish("", own + queue, named, text.getBytes(UTF_8));
    }
    channel.waitForConfirmsOrDie();
  }

  private GetResponse take(String queue) {
    return soon().until(() -> channel.basicGet(own + queue, true), Objects::nonNull);
  }

  private List<String> takeTexts(String queue, int count) {
    return Stream.generate(() -> new String(take(queue).getBody(), UTF_8)).limit(count).toList();
  }

  private RunningService run(String url, String yaml) throws IOException {
    return RunningService.of(folder, yaml.replace("@", own), "crossdock.rabbitmq.url", url);
  }

  @Test
  void anOutageUsesNoDeliveryOfAQuorumQueueAndKeepsItsOrder() throws Exception {
    declare("in", Map.of("x-queue-type", "quorum", "x-delivery-limit", 1));
    declare("full", Map.of("x-max-length", 0, "x-overflow", "reject-publish"));
    declare("out", Map.of());
    String[] texts = {"a", "twin", "twin", "b", "c"};
    send("in", texts);
    String from = "spring-rabbitmq:default?queues=@in&prefetchCount=3";

    Set<String> receipts = new HashSet<>();
    for (int start = 0; start < 3; start++) {
      try (RunningService service =
          run(URL, route("pass", from, "spring-rabbitmq:default?routingKey=@full"))) {
        receipts.add(service.awaitReceipt("a", "interrupted").path("id").asText());
        soon().until(() -> channel.consumerCount(own + "in") == 0);
      }
    }

    try (RunningService service =
        run(URL, route("pass", from, "spring-rabbitmq:default?routingKey=@out"))) {
      assertThat(takeTexts("out", texts.length)).containsExactly(texts);
      service.awaitReceipt("c", "done");
      assertThat(receipts).containsExactly(service.awaitReceipt("a", "done").path("id").asText());
      assertThat(json(service.get("/receipts"))).hasSize(texts.length);
    }
  }

  /** For a server with a short {@code consumer_timeout}, set {@code rabbit.slow} to more millis. */
  @Test
  void aSlowRouteHoldsNothingUnacknowledgedAndAHeldMessageThatFailsIsDeadLettered()
      throws Exception {
    queues.addAll(List.of("in", "refused"));
    String yaml =
        """
        - route:
            id: slow
            from:
              uri: "spring-rabbitmq:default?queues=@in&deadLetterExchange=@dead&deadLetterQueue=@refused&deadLetterRoutingKey=dead"
              steps:
                - filter:
                    simple: "${header.fileName} == 'slow'"
                    steps:
                      - delay: {constant: %d, asyncDelayed: false}
                - validate: {simple: "${header.fileName} != 'bad'"}
                - to: "file:{{data}}/out"
        """
            .formatted(Long.getLong("rabbit.slow", 4000));
    try (RunningService service = run(URL, yaml)) {
      soon()
          .ignoreExceptions()
          .until(() -> connection.createChannel().consumerCount(own + "in") == 1);
      send("in", "slow", "bad");
      soon().until(() -> channel.consumerCount(own + "in") == 0);
      assertThat(channel.messageCount(own + "in")).isZero();
      send("in", "after");

      service.awaitReceipt("after", "done");
      assertThat(takeTexts("refused", 1)).containsExactly("bad");
      assertThat(service.list("out")).containsExactly("after", "slow");
      assertThat(json(service.get("/receipts")).findValuesAsText("name"))
          .containsExactly("after", "bad", "slow");
    }
  }

  @Test
  void aStreamIsReadFromItsStartAndThenFromWhereTheRouteStopped() throws Exception {
    declare("stream", Map.of("x-queue-type", "stream"));
    declare("out", Map.of());
    String yaml =
        route(
            "read",
            "spring-rabbitmq:default?queues=@stream",
            "spring-rabbitmq:default?routingKey=@out");
    for (String[] texts : List.of(new String[] {"a", "a"}, new String[] {"b", "c"})) {
      send("stream", texts);
      try (RunningService service = run(URL, yaml)) {
        assertThat(takeTexts("out", 2)).containsExactly(texts);
        service.awaitReceipt(texts[1], "done");
      }
    }
    assertThat(channel.messageCount(own + "out")).isZero();
  }

  @Test
  void theContentEncodingStaysWithTheBodyThatItDescribes() throws Exception {
    for (String queue : List.of("in", "same", "converted")) {
      declare(queue, Map.of());
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write("id,town\n1,Köln\n".getBytes(UTF_8));
    }
    Map<String, byte[]> bodies =
        Map.of("gzip", packed.toByteArray(), "IBM850", "id,town\n1,Köln\n".getBytes("IBM850"));
    String yaml =
        route(
            "both",
            "spring-rabbitmq:default?queues=@in",
            "durable:spring-rabbitmq:default?routingKey=@same",
            "records:convert?format=jsonl",
            "spring-rabbitmq:default?routingKey=@converted");
    try (RunningService service = run(URL, yaml)) {
      for (Map.Entry<String, byte[]> body : bodies.entrySet()) {
        AMQP.BasicProperties encoded =
            new AMQP.BasicProperties.Builder()
                .contentType("text/csv")
                .contentEncoding(body.getKey())
                .build();
        channel.basicPublish("", own + "in", encoded, body.getValue());

        GetResponse same = take("same");
        assertThat(same.getBody()).isEqualTo(body.getValue());
        assertThat(same.getProps().getContentEncoding()).isEqualTo(body.getKey());
        GetResponse converted = take("converted");
        assertThat(converted.getBody()).asString(UTF_8).contains("\"Köln\"");
        assertThat(converted.getProps().getContentEncoding()).isNull();
      }
      assertThat(json(service.get("/dead"))).isEmpty();
    }
  }

  @Test
  void aWriteThatTheServerDoesNotReadEnds() throws Exception {
    declare("out", Map.of());
    String yaml =
        route(
            "send",
            "file:{{data}}/in?readLockMinAge=0",
            "spring-rabbitmq:default?routingKey=@out&confirmTimeout=2000");
    try (Relay relay = new Relay(URL)) {
      relay.up();
      try (RunningService service = run(relay.url(), yaml)) {
        Files.createDirectories(service.data("in"));
        Files.move(service.drop("small", "small"), service.data("in/small"));
        service.awaitReceipt("small", "done");

        relay.stall();
        Files.move(service.drop("large", "x".repeat(12 << 20)), service.data("in/large"));
        assertThat(service.awaitReceipt("large", "interrupted").path("error").asText())
            .contains("was not read within");
        relay.resume();

        service.awaitReceipt("large", "done");
        assertThat(channel.messageCount(own + "out")).isEqualTo(2);
      }
    }
  }
}
