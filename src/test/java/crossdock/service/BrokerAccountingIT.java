package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.ExternalBroker;
import crossdock.testing.Relay;
import crossdock.testing.Stomp;
import jakarta.jms.JMSContext;
import jakarta.jms.Queue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Messages that an Artemis broker expires, loses, blocks or takes for repeats. */
class BrokerAccountingIT {
  private static final String SAVE = route("save", "jms:queue:in", "file:{{data}}/out");

  @TempDir Path folder;

  private RunningService withBroker(String url, String yaml) throws IOException {
    return RunningService.of(
        folder,
        yaml,
        "crossdock.broker.url",
        url,
        "crossdock.broker.user",
        ExternalBroker.USER,
        "crossdock.broker.password",
        ExternalBroker.PASSWORD);
  }

  @Test
  void anExpiredMessageIsADeadLetterOfTheRouteThatReadsItsQueue() throws IOException {
    try (RunningService service = RunningService.of(folder, SAVE);
        Stomp stomp = service.stomp()) {
      stomp.send("in", "too late", "expires:1", "fileName:late.txt");

      JsonNode receipt = service.awaitReceipt("late.txt", "failed");
      assertThat(receipt.path("route").asText()).isEqualTo("save");
      assertThat(receipt.path("error").asText()).contains("expired on the queue in");
      assertThat(stomp.subscribe("DLQ").receive().body()).isEqualTo("too late");
      service.post("/dead/" + receipt.at("/deadLetters/0").asText() + "/replay", "");
      assertThat(service.awaitFile("out/late.txt")).isEqualTo("too late");
    }
  }

  @Test
  void aMessageThatWaitsUsesNoDeliveryAttemptAndKeepsItsReceiptIfItExpires() throws Exception {
    try (ExternalBroker broker = new ExternalBroker(folder.resolve("broker"));
        ActiveMQConnectionFactory jms = broker.connections();
        JMSContext context = jms.createContext()) {
      broker.configure("in", new AddressSettings().setMaxDeliveryAttempts(1));
      context
          .createProducer()
          .setProperty("fileName", "waits")
          .send(context.createQueue("in"), "x");
      String yaml = route("wait", "jms:queue:in", "spring-rabbitmq:default?routingKey=x");
      String nobody = "crossdock.rabbitmq.url=amqp://127.0.0.1:" + Client.freePort();
      Files.writeString(
          Files.createDirectories(folder.resolve("routes")).resolve("application.properties"),
          nobody);

      String waiting;
      try (RunningService service = withBroker(broker.url(), yaml)) {
        waiting = service.awaitReceipt("waits", "interrupted").path("id").asText();
      }
      assertThat(broker.waiting("in")).isEqualTo(1);
      assertThat(broker.waiting("DLQ")).isZero();

      broker.expire("in");
      try (RunningService service = withBroker(broker.url(), yaml)) {
        JsonNode receipt = service.awaitReceipt("waits", "failed");
        assertThat(receipt.path("id").asText()).isEqualTo(waiting);
        assertThat(receipt.path("sender").asText()).isEqualTo(ExternalBroker.USER);
        assertThat(broker.waiting("DLQ")).isEqualTo(1);
      }
    }
  }

  @Test
  void aLostBacklogFailsItsReceiptsAndIsDeliveredIfItIsRestored() throws IOException {
    String yaml = route("pass", "jms:queue:in", "durable:direct:last");
    String down = route("last", "direct:last", "http://127.0.0.1:" + Client.freePort());
    String up = route("last", "direct:last", "file:{{data}}/out");
    try (RunningService service = RunningService.of(folder, yaml + down);
        Stomp stomp = service.stomp()) {
      stomp.send("in", "kept", "fileName:a.txt");
      service.awaitReceipt("a.txt", "pending");
    }
    Path files = folder.resolve("data/state/broker");
    Path backup = Files.move(files, folder.resolve("backup"));

    try (RunningService service = RunningService.of(folder, yaml + up)) {
      JsonNode receipt = service.awaitReceipt("a.txt", "failed");
      assertThat(receipt.path("error").asText())
          .contains("no longer on the broker's queue durable.pass");
      assertThat(receipt.at("/destinations/0/dead").asInt()).isEqualTo(1);
      assertThat(receipt.path("balanced").asBoolean()).isTrue();
    }
    Files.move(files, folder.resolve("empty"));
    Files.move(backup, files);

    try (RunningService service = RunningService.of(folder, yaml + up)) {
      assertThat(service.awaitFile("out/a.txt")).isEqualTo("kept");
      service.awaitReceipt("a.txt", "done");
    }
  }

  @Test
  void aDuplicateIdBelongsToItsSenderAndOneStoredWithoutASenderStillMatches() throws Exception {
    try (RunningService open = RunningService.of(folder, SAVE);
        Stomp stomp = open.stomp()) {
      stomp.send("in", "x", "_AMQ_DUPL_ID:old", "fileName:before", "_AMQ_VALIDATED_USER:forged");
      assertThat(open.awaitReceipt("before", "done").path("sender").asText()).isEmpty();
    }
    try (RunningService service =
            RunningService.of(
                folder,
                SAVE,
                "crossdock.operator.olga.password",
                "olga-password",
                "crossdock.sender.acme.password",
                "acme-password",
                "crossdock.sender.bolt.password",
                "bolt-password");
        Stomp acme = new Stomp(service.brokerPort(), "login:acme", "passcode:acme-password");
        var amqp = org.apache.qpid.protonj2.client.Client.create();
        var bolt =
            amqp.connect(
                "127.0.0.1",
                service.brokerPort(),
                new ConnectionOptions().user("bolt").password("bolt-password"))) {
      acme.send("/queue/in", "x", "_AMQ_DUPL_ID:old", "fileName:repeat-of-old");
      acme.send("in", "x", "_AMQ_DUPL_ID:1", "fileName:of-acme");
      acme.send("in", "x", "_AMQ_DUPL_ID:1", "fileName:repeat-of-acme");
      for (String name : List.of("of-bolt", "repeat-of-bolt")) {
        var message =
            org.apache.qpid.protonj2.client.Message.create("x")
                .property("_AMQ_DUPL_ID", "1")
                .property("fileName", name);
        bolt.openSender("in").send(message).awaitSettlement();
      }
      acme.send("in", "x", "fileName:z-last");

      service.awaitFile("out/z-last");
      assertThat(service.list("out")).containsExactly("before", "of-acme", "of-bolt", "z-last");
      String olga =
          "Basic " + Base64.getEncoder().encodeToString("olga:olga-password".getBytes(UTF_8));
      assertThat(
              json(service.get("/receipts?name=of-", "Authorization", olga))
                  .findValuesAsText("sender"))
          .containsExactly("bolt", "acme");
    }
  }

  @Test
  void aSendToABlockedQueueEndsAndTheNextTryPassesOverWhatWasSplit() throws Exception {
    String yaml =
        """
        - route:
            id: split
            from:
              uri: "file:{{data}}/in?readLockMinAge=0"
              steps:
                - to: "records:read"
                - split:
                    simple: "${body}"
                    streaming: true
                    steps:
                      - to: "records:write?format=jsonl"
                      - to: "jms:queue:each"
                - setBody: {constant: "end"}
                - to: "jms:queue:blocked"
        """;
    try (ExternalBroker broker = new ExternalBroker(folder.resolve("broker"));
        ActiveMQConnectionFactory jms = broker.connections();
        JMSContext context = jms.createContext()) {
      // So that the broker cannot drop the repeats itself.
      broker.configure("each", new AddressSettings().setIDCacheSize(2));
      broker.configure(
          "blocked",
          new AddressSettings()
              .setAddressFullMessagePolicy(AddressFullMessagePolicy.BLOCK)
              .setMaxSizeBytes(1_000));
      Queue blocked = context.createQueue("blocked");
      context.createProducer().send(blocked, new byte[2_000]);
      try (RunningService service = withBroker(broker.url() + "?callTimeout=3000", yaml)) {
        Files.createDirectories(service.data("in"));
        Files.move(
            service.drop("a.csv", "id,name\n" + "1,x\n".repeat(50)), service.data("in/a.csv"));

        assertThat(service.awaitReceipt("a.csv", "interrupted").path("error").asText())
            .contains("did not take the message within 3000 ms");
        assertThat(context.createConsumer(blocked).receive(Client.PATIENCE.toMillis())).isNotNull();

        assertThat(service.awaitReceipt("a.csv", "done").path("balanced").asBoolean()).isTrue();
        assertThat(broker.waiting("each")).isEqualTo(50);
      }
    }
  }

  @Test
  void aSourceSaysWhileItsBrokerIsUnreachable() throws Exception {
    try (ExternalBroker broker = new ExternalBroker(folder.resolve("broker"));
        Relay relay = new Relay(broker.url());
        RunningService service =
            withBroker(relay.url() + "?useTopologyForLoadBalancing=false", SAVE)) {
      String fault = "the broker does not answer";
      soon().untilAsserted(() -> assertThat(service.get("/health/ready").body()).contains(fault));
      relay.up();
      soon()
          .untilAsserted(
              () -> assertThat(service.get("/health/ready").body()).doesNotContain(fault));
    }
  }

  @Test
  void aLargeTextIsDecodedWhileItStreamsAndOneThatCannotBeIsRefused() throws Exception {
    String yaml = route("save", "jms:queue:in", "records:convert?format=csv", "file:{{data}}/out");
    String value = "größe😀".repeat(100);
    try (RunningService service = RunningService.of(folder, yaml);
        ActiveMQConnectionFactory jms =
            new ActiveMQConnectionFactory("tcp://127.0.0.1:" + service.brokerPort());
        JMSContext context = jms.createContext()) {
      // The first becomes a String in its route, and the second stays on the disk.
      for (int count : List.of(1_000, 9_000)) {
        String xml =
            "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><r>"
                + ("<p><v>" + value + "</v></p>").repeat(count)
                + "</r>";
        context
            .createProducer()
            .setProperty("fileName", count + ".xml")
            .send(context.createQueue("in"), xml);
        assertThat(service.awaitFile("out/" + count + ".csv").lines().skip(1))
            .hasSize(count)
            .containsOnly(value);
      }
      for (int length : List.of(1, 1_000_000)) {
        String name = "broken-" + length + ".csv";
        context
            .createProducer()
            .setProperty("fileName", name)
            .send(context.createQueue("in"), "x".repeat(length) + "\uD83Dx");
        assertThat(service.awaitReceipt(name, "failed").path("error").asText())
            .contains("surrogate");
      }
    }
  }
}
