package crossdock.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Client;
import crossdock.testing.Stomp;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TemporaryQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.activemq.artemis.api.jms.management.JMSManagementHelper;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped queue route, with a real client of each protocol at its default settings. */
class JmsSourceIT {
  private static final String PARTS = "id,part\n1,größe\n";
  private static final String PARTS_JSONL = "{\"id\":\"1\",\"part\":\"größe\"}\n";

  @TempDir static Path data;
  private static RunningService service;
  private static ActiveMQConnectionFactory jms;

  @BeforeAll
  static void start() throws IOException {
    service = new RunningService(Path.of("routes"), data);
    jms = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + service.brokerPort());
  }

  @AfterAll
  static void stop() {
    jms.close();
    service.close();
  }

  private static Message take(JMSContext context, String queue) {
    return context.createConsumer(context.createQueue(queue)).receive(Client.PATIENCE.toMillis());
  }

  @Test
  void servesStompTextAndBytesUnderEitherSpellingOfTheQueue() throws IOException {
    try (Stomp stomp = service.stomp()) {
      stomp.send("/queue/records.in", PARTS, "targetFormat:jsonl");
      stomp.send(
          "records.in",
          PARTS,
          "targetFormat:jsonl",
          "content-length:" + PARTS.getBytes(UTF_8).length,
          "fileName:a.csv");
      stomp.subscribe("/queue/records.out");

      assertThat(stomp.receive().body()).isEqualTo(PARTS_JSONL);
      Stomp.Frame second = stomp.receive();
      assertThat(second.body()).isEqualTo(PARTS_JSONL);
      assertThat(second.headers())
          .containsEntry("fileName", "a.jsonl")
          .containsKeys("CrossdockReceipt", "content-type");
    }
  }

  @Test
  void answersAStompClientOnItsReplyTo() throws IOException {
    try (Stomp stomp = service.stomp()) {
      stomp.send(
          "/queue/records.in",
          "id;part\n1;größe\n",
          "targetFormat:jsonl",
          "reply-to:/queue/mine",
          "correlation-id:c7",
          "sourceFormat:csv",
          "in.delimiter:;");

      Stomp.Frame reply = stomp.subscribe("/queue/mine").receive();
      assertThat(reply.body()).isEqualTo(PARTS_JSONL);
      assertThat(reply.headers()).containsEntry("correlation-id", "c7");
    }
  }

  @Test
  void readsATextMessageAsTextWhateverItsXmlDeclarationSays() throws JMSException {
    try (JMSContext context = jms.createContext()) {
      TemporaryQueue replies = context.createTemporaryQueue();
      String xml =
          "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><r><p><id>1</id><part>größe</part></p></r>";
      context
          .createProducer()
          .setJMSReplyTo(replies)
          .setProperty("targetFormat", "jsonl")
          .send(context.createQueue("records.in"), xml);

      assertThat(
              context
                  .createConsumer(replies)
                  .receive(Client.PATIENCE.toMillis())
                  .getBody(String.class))
          .isEqualTo(PARTS_JSONL);
    }
  }

  @Test
  void streamsALargeMessageBothWays() throws JMSException {
    try (JMSContext context = jms.createContext()) {
      byte[] large = ("id,part\n" + "1,größe\n".repeat(200_000)).getBytes(UTF_8);
      context
          .createProducer()
          .setJMSReplyTo(context.createQueue("large"))
          .setProperty("targetFormat", "jsonl")
          .send(context.createQueue("records.in"), large);

      assertThat(take(context, "large").getBody(byte[].class))
          .isEqualTo(PARTS_JSONL.repeat(200_000).getBytes(UTF_8));
    }
  }

  @Test
  void servesAnAmqpClient() throws ClientException {
    try (var client = org.apache.qpid.protonj2.client.Client.create();
        Connection connection = client.connect("127.0.0.1", service.brokerPort())) {
      for (int i = 0; i < 2; i++) {
        var message =
            org.apache.qpid.protonj2.client.Message.create(PARTS)
                .messageId("repeated")
                .replyTo("amqp-replies")
                .property("targetFormat", "jsonl");
        connection.openSender("records.in").send(message).awaitAccepted();
      }

      var replies = connection.openReceiver("amqp-replies");
      for (int i = 0; i < 2; i++) {
        assertThat(replies.receive(60, TimeUnit.SECONDS).message().body()).isEqualTo(PARTS_JSONL);
      }
    }
  }

  @Test
  void servesAnMqttClient() throws MqttException, IOException {
    try (MqttClient mqtt =
            new MqttClient(
                "tcp://127.0.0.1:" + service.brokerPort(), "sensor", new MemoryPersistence());
        Stomp stomp = service.stomp()) {
      mqtt.connect();
      mqtt.publish("records/in", PARTS.getBytes(UTF_8), 1, false);
      mqtt.disconnect();

      assertThat(stomp.subscribe("records.out").receive().body())
          .isEqualToIgnoringWhitespace("[" + PARTS_JSONL + "]");
    }
  }

  @Test
  void putsABrokenMessageOnTheDeadLetterQueueAndTellsItsSender() throws IOException {
    try (Stomp stomp = service.stomp()) {
      stomp.send("records.in", "[{\"id\":", "fileName:cut.json", "reply-to:told", "partner:acme");

      assertThat(stomp.subscribe("told").receive().headers().get("CrossdockError"))
          .startsWith("cut.json line 1");
      Stomp.Frame dead = stomp.subscribe("DLQ").receive();
      assertThat(dead.body()).isEqualTo("[{\"id\":");
      assertThat(dead.headers()).containsEntry("partner", "acme").containsKey("CrossdockError");
      assertThat(service.awaitReceipt("cut.json", "failed").path("deadLetters")).hasSize(1);
    }
  }

  /** Sends them in one transaction, so that each is at hand when the one before it is done. */
  private static void sendTogether(JMSContext context, String replyTo, List<String> names) {
    for (String name : names) {
      context
          .createProducer()
          .setJMSReplyTo(context.createQueue(replyTo))
          .setProperty("fileName", name)
          .send(context.createQueue("records.in"), PARTS);
    }
    context.commit();
  }

  /** Each was answered once and in order, has one receipt, and is off its queue. */
  private static void assertTakenOnce(JMSContext context, String replyTo, List<String> names)
      throws JMSException {
    try (JMSConsumer replies = context.createConsumer(context.createQueue(replyTo))) {
      for (String name : names) {
        Message reply = replies.receive(Client.PATIENCE.toMillis());
        assertThat(reply.getStringProperty("fileName")).isEqualTo(name.replace(".csv", ".json"));
      }
      service.awaitReceipt(names.get(names.size() - 1), "done");
      assertThat(replies.receiveNoWait()).isNull();
    }
    assertThat(Client.json(service.get("/receipts?name=" + replyTo)).findValuesAsText("state"))
        .isEqualTo(Collections.nCopies(names.size(), "done"));
    try (JMSContext manager = jms.createContext()) {
      TemporaryQueue answers = manager.createTemporaryQueue();
      JMSConsumer counts = manager.createConsumer(answers);
      Message question = manager.createMessage();
      JMSManagementHelper.putAttribute(question, "queue.records.in", "messageCount");
      Client.soon()
          .until(
              () -> {
                manager
                    .createProducer()
                    .setJMSReplyTo(answers)
                    .send(manager.createQueue("activemq.management"), question);
                return JMSManagementHelper.getResult(counts.receive(), Long.class).equals(0L);
              });
    }
  }

  @Test
  void takesABurstOnceEachAndInOrder() throws JMSException {
    List<String> names = IntStream.range(10, 50).mapToObj(n -> "burst" + n + ".csv").toList();
    try (JMSContext context = jms.createContext(JMSContext.SESSION_TRANSACTED)) {
      sendTogether(context, "burst", names);

      assertTakenOnce(context, "burst", names);
    }
  }

  @Test
  void keepsAMessageUntilItsReceiptCanBeStored() throws JMSException, SQLException {
    List<String> names = List.of("stuck1.csv", "stuck2.csv", "stuck3.csv");
    try (JMSContext context = jms.createContext(JMSContext.SESSION_TRANSACTED);
        var store =
            DriverManager.getConnection("jdbc:sqlite:" + service.data("state/crossdock.db"));
        Statement sql = store.createStatement()) {
      // The store refuses to end this receipt until it has been resumed, which marks it with no
      // size.
      sql.execute(
          """
          create trigger stuck before update of outcome on receipts when new.name = 'stuck2.csv'
          begin
            select raise(abort, 'no') where new.outcome = 'done' and old.size > 0;
            update receipts set size = 0 where id = new.id;
          end""");
      sendTogether(context, "stuck", names);

      assertTakenOnce(context, "stuck", names);
      assertThat(service.awaitReceipt("stuck2.csv", "done").path("size").asInt()).isZero();
    }
  }

  @Test
  void neverOpensAJavaObject() throws JMSException {
    try (JMSContext context = jms.createContext()) {
      context
          .createProducer()
          .send(
              context.createQueue("records.in"),
              context.createObjectMessage(new ArrayList<>(List.of("x"))));

      assertThat(take(context, "DLQ").getStringProperty("CrossdockError")).contains("Java objects");
    }
  }

  @Test
  void keepsAMessageThatAnotherConsumerFailsTenTimes() throws JMSException {
    try (JMSContext context = jms.createContext(JMSContext.SESSION_TRANSACTED)) {
      context.createProducer().send(context.createQueue("theirs"), "unloved");
      context.commit();
      var consumer = context.createConsumer(context.createQueue("theirs"));
      for (int i = 0; i < 10; i++) {
        assertThat(consumer.receive(Client.PATIENCE.toMillis())).isNotNull();
        context.rollback();
      }

      assertThat(take(context, "DLQ").getBody(String.class)).isEqualTo("unloved");
      context.commit();
    }
  }

  @Test
  void takesMessagesFromAnExternalBroker(@TempDir Path other) throws IOException {
    String yaml = RunningService.route("theirs", "jms:queue:external", "file:{{data}}/out");
    try (RunningService second =
            RunningService.of(
                other, yaml, "crossdock.broker.url", "tcp://127.0.0.1:" + service.brokerPort());
        Stomp stomp = service.stomp()) {
      stomp.send("external", "hello", "fileName:greeting.txt");

      assertThat(second.awaitFile("out/greeting.txt")).isEqualTo("hello");
      assertThat(second.list("state")).doesNotContain("broker");
    }
  }
}
