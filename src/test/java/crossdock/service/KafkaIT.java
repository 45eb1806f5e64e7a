package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.settings.Settings;
import crossdock.testing.KafkaBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code kafka:} and its example, against a real broker. */
class KafkaIT {
  private static final String BROKERS = "camel.component.kafka.brokers";

  @TempDir static Path folder;
  private static KafkaBroker broker;
  private static Admin admin;
  private static KafkaProducer<byte[], byte[]> producer;
  private static RunningService service;

  @BeforeAll
  static void start() throws Exception {
    broker = new KafkaBroker(folder.resolve("kafka"));
    admin = Admin.create(broker.direct());
    List<NewTopic> topics = new ArrayList<>(List.of(new NewTopic("shared", 2, (short) 1)));
    Stream.of("orders", "shipments", "raw", "copies", "direct", "changes", "converted")
        .forEach(name -> topics.add(new NewTopic(name, 1, (short) 1)));
    admin.createTopics(topics).all().get();
    producer =
        new KafkaProducer<>(broker.direct(), new ByteArraySerializer(), new ByteArraySerializer());
    service =
        ExampleCopy.run(
            "kafka",
            folder,
            route("copy", "kafka:raw", "durable:kafka:copies?forwardHeaders=trace")
                + route(
                    "convert",
                    "kafka:changes",
                    "records:convert?format=json",
                    "kafka:converted?requestTimeoutMs=60000",
                    "durable:kafka:converted?deliveryTimeoutMs=20000")
                + route(
                    "direct",
                    "file:{{data}}/direct?readLockMinAge=0",
                    "kafka:direct?maxBlockMs=500&maxRequestSize=2000"),
            BROKERS,
            broker.relayed());
  }

  @AfterAll
  static void stop() throws IOException {
    service.close();
    producer.close();
    admin.close();
    broker.close();
  }

  /** Headers are names and values in turn. */
  private static void send(ProducerRecord<byte[], byte[]> message, String... headers)
      throws Exception {
    for (int i = 0; i < headers.length; i += 2) {
      message.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
    }
    producer.send(message).get();
  }

  private static ProducerRecord<byte[], byte[]> order(String text) {
    return new ProducerRecord<>("orders", text.getBytes(UTF_8));
  }

  private static long committed(String group, String topic) throws Exception {
    return admin
        .listConsumerGroupOffsets(group)
        .partitionsToOffsetAndMetadata()
        .get()
        .entrySet()
        .stream()
        .filter(each -> each.getKey().topic().equals(topic))
        .mapToLong(each -> each.getValue().offset())
        .sum();
  }

  private static List<ConsumerRecord<byte[], byte[]>> read(String topic, int count) {
    List<ConsumerRecord<byte[], byte[]>> messages = new ArrayList<>();
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            broker.direct(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(List.of(new TopicPartition(topic, 0)));
      consumer.seekToBeginning(List.of());
      soon()
          .pollInSameThread()
          .until(
              () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(messages::add);
                return messages.size() >= count;
              });
    }
    return messages;
  }

  private static Map<String, String> headers(ConsumerRecord<?, ?> message) {
    Map<String, String> headers = new HashMap<>();
    message.headers().forEach(each -> headers.put(each.key(), new String(each.value(), UTF_8)));
    return headers;
  }

  @Test
  void commitsPastABadMessageButNotPastOneThatWaits() throws Exception {
    String group = "crossdock.orders-from-kafka";
    send(order("[{\"id\":"));
    send(order("id,town\n017,Łódź\n"), "fileName", "../good.csv", "CamelOverruleFileName", "x");

    assertThat(service.awaitFile("outbox/good.csv"))
        .isEqualToNormalizingNewlines("id,town\n017,Łódź\n");
    service.awaitReceipt("orders-0@0", "failed");
    soon().until(() -> committed(group, "orders") == 2);

    service.setFreeBytes(0);
    try {
      send(order("id\n2\n"), "fileName", "later.csv");
      soon().during(Duration.ofSeconds(1)).until(() -> committed(group, "orders") == 2);
      assertThat(service.list("outbox")).containsExactly("good.csv");
    } finally {
      service.setFreeBytes(Long.MAX_VALUE);
    }
    service.awaitFile("outbox/later.csv");
    soon().until(() -> committed(group, "orders") == 3);
  }

  @Test
  void passesOnBytesKeysAndTombstonesAsTheyAre() throws Exception {
    byte[] binary = {0, (byte) 0xFF, (byte) 0xC3, 7};
    send(new ProducerRecord<>("raw", binary, binary), "trace", "é1", "secret", "s");
    send(new ProducerRecord<>("raw", "ż".getBytes(UTF_8), null), "CamelKafkaOverrideTopic", "x");

    List<ConsumerRecord<byte[], byte[]>> copies = read("copies", 2);

    assertThat(copies.get(0).key()).isEqualTo(binary);
    assertThat(copies.get(0).value()).isEqualTo(binary);
    assertThat(headers(copies.get(0)))
        .containsEntry("trace", "é1")
        .containsOnlyKeys("trace", "CrossdockReceipt", "Idempotency-Key");
    assertThat(copies.get(1).key()).asString(UTF_8).isEqualTo("ż");
    assertThat(copies.get(1).value()).isNull();
  }

  @Test
  void keepsATombstoneThroughAConversionWhateverTimeOutIsGiven() throws Exception {
    byte[] key = "7".getBytes(UTF_8);
    send(new ProducerRecord<>("changes", key, null));
    send(new ProducerRecord<>("changes", key, "[]".getBytes(UTF_8)), "CrossdockTombstone", "true");

    List<ConsumerRecord<byte[], byte[]>> converted = read("converted", 4);
    assertThat(converted).allSatisfy(each -> assertThat(each.key()).isEqualTo(key));
    assertThat(converted)
        .map(each -> each.value() == null ? "tombstone" : new String(each.value(), UTF_8).strip())
        .containsExactlyInAnyOrder("tombstone", "tombstone", "[]", "[]");
  }

  @Test
  void takesItsOptionsFromTheEnvironmentAlone() throws Exception {
    Path routes = Files.createDirectories(folder.resolve("environment/routes"));
    Files.writeString(
        routes.resolve("r.yaml"), route("tick", "timer:once?repeatCount=1&delay=0", "kafka:ticks"));
    admin.createTopics(List.of(new NewTopic("ticks", 1, (short) 1))).all().get();
    Map<String, String> environment =
        Map.of(
            "CAMEL_COMPONENT_KAFKA_BROKERS", broker.direct().get("bootstrap.servers").toString(),
            "CAMEL_COMPONENT_KAFKA_KEY", "from-environment",
            "CAMEL_COMPONENT_KAFKA_MAXBLOCKMS", "30000",
            "CAMEL_COMPONENT_KAFKA_REQUEST_TIMEOUT_MS", "60000",
            "CROSSDOCK_DATA", folder.resolve("environment/data").toString(),
            "CROSSDOCK_HTTP_PORT", "0",
            "CROSSDOCK_BROKER_PORT", "0");
    try (Service alone =
        new Service(routes, Settings.load(routes, environment, Map.of()), any -> Long.MAX_VALUE)) {
      alone.start();
      assertThat(read("ticks", 1).get(0).key()).asString(UTF_8).isEqualTo("from-environment");
    }
  }

  @Test
  void sendsTheExampleWithKeysAndNothingPastMaxRequestSize() throws Exception {
    service.drop("shipments/shipments.csv", ExampleCopy.sample("kafka", "shipments.csv"));
    Files.createDirectories(service.data("direct"));
    Files.move(service.drop("large.txt", "x".repeat(2001)), service.data("direct/large.txt"));

    assertThat(service.awaitReceipt("large.txt", "failed").path("error").asText())
        .contains("2001 bytes", "maxRequestSize");
    List<ConsumerRecord<byte[], byte[]>> shipments = read("shipments", 2);
    assertThat(shipments)
        .map(each -> new String(each.key(), UTF_8))
        .containsExactly("5001", "5002");
    assertThat(shipments.get(1).value()).asString(UTF_8).contains("\"Łódź Cargo\"");
  }

  @Test
  void twoInstancesShareThePartitionsAndAGroupThatIsMovedBackTakesMessagesAgain() throws Exception {
    String yaml =
        route(
            "shared",
            "kafka:shared?additionalProperties.heartbeat.interval.ms=200&brokers="
                + broker.direct().get("bootstrap.servers"),
            "file:{{data}}/out?fileName=${header.CamelKafkaPartition}-${header.CamelKafkaOffset}");
    String group = "crossdock.shared";
    int kept;
    try (RunningService one = RunningService.of(folder.resolve("one"), yaml);
        RunningService two = RunningService.of(folder.resolve("two"), yaml)) {
      soon()
          .ignoreExceptions()
          .untilAsserted(
              () ->
                  assertThat(
                          admin
                              .describeConsumerGroups(List.of(group))
                              .all()
                              .get()
                              .get(group)
                              .members())
                      .map(member -> member.assignment().topicPartitions().size())
                      .containsExactly(1, 1));
      for (int i = 0; i < 10; i++) {
        send(new ProducerRecord<>("shared", i % 2, null, new byte[] {'x'}));
      }
      soon().until(() -> committed(group, "shared") == 10);
      assertThat(one.list("out")).hasSize(5).doesNotContainAnyElementsOf(two.list("out"));
      assertThat(two.list("out")).hasSize(5);
      kept = Integer.parseInt(one.list("out").get(0).substring(0, 1));
    }

    admin
        .alterConsumerGroupOffsets(
            group, Map.of(new TopicPartition("shared", kept), new OffsetAndMetadata(3)))
        .all()
        .get();
    try (RunningService again = RunningService.of(folder.resolve("one"), yaml)) {
      soon().until(() -> committed(group, "shared") == 10);
      assertThat(again.list("out")).hasSize(7);
    }
  }
}
