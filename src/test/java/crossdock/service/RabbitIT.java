package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.GetResponse;
import crossdock.testing.Relay;
import crossdock.testing.Servers;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code spring-rabbitmq:} and its example, against a real RabbitMQ. */
class RabbitIT {
  private static final String URL =
      System.getenv().getOrDefault("CROSSDOCK_TEST_RABBITMQ", "amqp://127.0.0.1:5672");
  private static final String OWN = "crossdock-test-" + UUID.randomUUID() + "-";
  private static final List<String> QUEUES =
      List.of("orders", "shipments", "asked", "answers", "refused", "raw", "narrow", "manual");

  @TempDir static Path folder;
  private static Connection connection;
  private static Channel channel;
  private static Relay relay;
  private static RunningService service;

  @BeforeAll
  static void start() throws Exception {
    ConnectionFactory factory = new ConnectionFactory();
    factory.setUri(URL);
    try {
      connection = factory.newConnection();
    } catch (IOException e) {
      Servers.missing("RabbitMQ at " + URL + ": " + e.getMessage());
    }
    channel = connection.createChannel();
    channel.confirmSelect();
    // Declared by their owner, with arguments that the routes do not know.
    channel.queueDeclare(OWN + "orders", true, false, false, Map.of("x-queue-type", "quorum"));
    channel.queueDeclare(
        OWN + "narrow",
        true,
        false,
        false,
        Map.of("x-max-length", 1, "x-overflow", "reject-publish"));
    for (String queue : List.of("answers", "raw", "manual")) {
      channel.queueDeclare(OWN + queue, true, false, false, Map.of());
    }
    relay = new Relay(URL);
    relay.up();
    String routes =
        route(
                "asked",
                "spring-rabbitmq:@in?queues=@asked&routingKey=ask&deadLetterExchange=@dead"
                    + "&deadLetterQueue=@refused&deadLetterRoutingKey=dead",
                "records:convert")
            + route(
                "raw",
                "spring-rabbitmq:default?queues=@raw",
                "spring-rabbitmq:default?routingKey=@narrow")
            + route(
                "manual",
                "spring-rabbitmq:default?queues=@manual&autoDeclare=false&acknowledgeMode=AUTO",
                "file:{{data}}/manual?fileName=taken");
    service =
        ExampleCopy.run(
            "rabbitmq",
            folder,
            routes.replace("@", OWN),
            "crossdock.rabbitmq.url",
            relay.url(),
            "orders.queue",
            OWN + "orders",
            "shipments.queue",
            OWN + "shipments");
  }

  @AfterAll
  static void stop() throws IOException {
    if (service != null) {
      service.close();
      relay.close();
    }
    if (connection != null) {
      Channel fresh = connection.createChannel();
      for (String queue : QUEUES) {
        fresh.queueDelete(OWN + queue);
      }
      fresh.exchangeDelete(OWN + "in");
      fresh.exchangeDelete(OWN + "dead");
      connection.close();
    }
  }

  private static AMQP.BasicProperties.Builder named(String fileName) {
    return new AMQP.BasicProperties.Builder().headers(Map.of("fileName", fileName));
  }

  private static void send(String queue, AMQP.BasicProperties.Builder properties, String text)
      throws Exception {
    channel.basicPublish("", OWN + queue, properties.build(), text.getBytes(UTF_8));
    channel.waitForConfirmsOrDie();
  }

  private static GetResponse take(String queue) {
    return soon().until(() -> channel.basicGet(OWN + queue, true), Objects::nonNull);
  }

  private static JsonNode receipts(String name) {
    return json(service.get("/receipts?state=done&name=" + name));
  }

  @Test
  void takesPlainMessagesAndCountsTwinsAsTwo() throws Exception {
    send("orders", named("twin.csv"), "id\n1\n");
    send("orders", named("twin.csv"), "id\n1\n");
    send(
        "orders",
        new AMQP.BasicProperties.Builder()
            .contentType("application/json")
            .headers(Map.of("fileName", "../town.json", "CamelOverruleFileName", "other")),
        "[{\"town\": \"Łódź\", \"price\": 0.10}]");

    assertThat(service.awaitFile("outbox/town.csv"))
        .isEqualToNormalizingNewlines("town,price\nŁódź,0.10\n");
    assertThat(receipts("twin.csv")).hasSize(2);
  }

  @Test
  void answersOnTheReplyToAndRejectsABadMessageToItsDeadLetterExchange() throws Exception {
    soon()
        .ignoreExceptions()
        .until(() -> connection.createChannel().consumerCount(OWN + "asked") == 1);
    AMQP.BasicProperties request =
        new AMQP.BasicProperties.Builder()
            .replyTo(OWN + "answers")
            .correlationId("c-1")
            .headers(Map.of("targetFormat", "jsonl", "sourceFormat", "json"))
            .build();
    channel.basicPublish(OWN + "in", "ask", request, "[{\"id\": 1}]".getBytes(UTF_8));
    channel.basicPublish(OWN + "in", "ask", request, "[{".getBytes(UTF_8));

    GetResponse answer = take("answers");
    assertThat(answer.getBody()).asString(UTF_8).isEqualTo("{\"id\":1}\n");
    assertThat(answer.getProps().getCorrelationId()).isEqualTo("c-1");
    assertThat(take("answers").getProps().getHeaders()).containsKey("CrossdockError");
    assertThat(take("refused").getBody()).asString(UTF_8).isEqualTo("[{");
    // Declaring it again fails unless it was made durable.
    channel.queueDeclare(
        OWN + "asked",
        true,
        false,
        false,
        Map.of("x-dead-letter-exchange", OWN + "dead", "x-dead-letter-routing-key", "dead"));
  }

  @Test
  void keepsAMessageThatNoQueueTakesAsADeadLetterToReplay() throws Exception {
    service.drop("shipments/shipments.csv", ExampleCopy.sample("rabbitmq", "shipments.csv"));
    String letter =
        "/dead/" + service.awaitReceipt("shipments.csv", "failed").at("/deadLetters/0").asText();
    assertThat(service.get(letter).body()).contains("RabbitMQ has no queue for the routing key");

    channel.queueDeclare(OWN + "shipments", true, false, false, Map.of());
    service.post(letter + "/replay", "");

    GetResponse sent = take("shipments");
    assertThat(sent.getBody()).asString(UTF_8).contains("\"Łódź Cargo\"");
    assertThat(sent.getProps().getContentType()).isEqualTo("application/json");
    assertThat(sent.getProps().getDeliveryMode()).isEqualTo(2);
    assertThat(sent.getProps().getMessageId()).isNotEmpty();
    assertThat(sent.getProps().getHeaders().get("fileName")).hasToString("shipments.json");
  }

  @Test
  void holdsAMessageWhileItsDestinationIsFullAndLosesNoneInAnOutage() throws Exception {
    String serialized = "application/x-java-serialized-object";
    send("raw", named("first").contentType(serialized), "not an object");
    send("raw", named("second").headers(Map.of("fileName", "second", "secret", "s")), "2");
    JsonNode waiting = service.awaitReceipt("second", "interrupted");
    assertThat(waiting.path("error").asText()).contains("turned away");

    relay.down();
    try {

      GetResponse first = take("narrow");
      assertThat(first.getBody()).asString(UTF_8).isEqualTo("not an object");
      assertThat(first.getProps().getContentType()).isEqualTo(serialized);
    } finally {
      relay.up();
    }

    GetResponse second = take("narrow");
    assertThat(second.getBody()).asString(UTF_8).isEqualTo("2");
    assertThat(second.getProps().getHeaders()).doesNotContainKey("secret");
    assertThat(service.awaitReceipt("second", "done").path("id")).isEqualTo(waiting.path("id"));
  }

  @Test
  void leavesAnEndpointWithItsOwnAcknowledgeModeToCamel() throws Exception {
    send("manual", new AMQP.BasicProperties.Builder(), "plain");

    assertThat(service.awaitFile("manual/taken")).isEqualTo("plain");
  }
}
