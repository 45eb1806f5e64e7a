package crossdock.service.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.service.RunningService;
import crossdock.testing.Stomp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.Message;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
  private static final List<String> BODIES = List.of("small", "large ".repeat(100_000));

  @TempDir Path folder;

  @Test
  void storesMessagesOfAnySizeSentWithDefaultSettingsToAQueueThatIsNotThereYet() throws Exception {
    try (RunningService before =
            RunningService.of(folder, RunningService.route("idle", "direct:idle", "log:idle"));
        Stomp stomp = before.stomp();
        Client amqp = Client.create();
        Connection connection = amqp.connect("127.0.0.1", before.brokerPort());
        MqttClient mqtt =
            new MqttClient(
                "tcp://127.0.0.1:" + before.brokerPort(), "sensor", new MemoryPersistence())) {
      mqtt.connect();
      for (String body : BODIES) {
        mqtt.publish("later", body.getBytes(UTF_8), 1, false);
        stomp.send("later", body);
        stomp.send("/queue/later", body, "content-length:" + body.length());
        connection.openSender("later").send(Message.create(body)).awaitAccepted();
      }
      mqtt.disconnect();
    }

    try (RunningService after =
        RunningService.of(
            folder,
            RunningService.route(
                "later",
                "jms:queue:later",
                "file:{{data}}/out?fileName=${header.CrossdockReceipt}"))) {
      List<Integer> sizes =
          BODIES.stream().flatMap(body -> Collections.nCopies(4, body.length()).stream()).toList();
      RunningService.soon()
          .atMost(Duration.ofSeconds(20))
          .untilAsserted(
              () ->
                  assertThat(
                          RunningService.json(after.get("/receipts?state=done")).findValues("size"))
                      .map(JsonNode::asInt)
                      .containsExactlyInAnyOrderElementsOf(sizes));
    }
  }
}
