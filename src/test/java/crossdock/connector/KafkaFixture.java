package crossdock.connector;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import crossdock.testing.Client;
import crossdock.testing.KafkaBroker;
import crossdock.testing.Relay;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

@AutoService(ConnectorFixture.class)
public final class KafkaFixture extends ConnectorFixture {
  /** The time-outs are short, so that a killed member leaves its group and an outage shows soon. */
  private static final String URI =
      "kafka:%s?sslKeyPassword={{kafka.password}}&sessionTimeoutMs=10000&heartbeatIntervalMs=1000"
          + "&requestTimeoutMs=8000&deliveryTimeoutMs=8000";

  private KafkaBroker broker;
  private Admin admin;
  private KafkaProducer<byte[], byte[]> producer;
  private KafkaConsumer<byte[], byte[]> consumer;

  public KafkaFixture() {
    super("kafka");
  }

  @Override
  Map<String, String> start(Path folder, Client service) throws IOException {
    broker = new KafkaBroker(folder);
    admin = Admin.create(broker.direct());
    producer =
        new KafkaProducer<>(broker.direct(), new ByteArraySerializer(), new ByteArraySerializer());
    consumer =
        new KafkaConsumer<>(
            broker.direct(), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    return Map.of("camel.component.kafka.brokers", broker.relayed(), "kafka.password", secret());
  }

  @Override
  List<Relay> relays() {
    return List.of(broker.relay());
  }

  @Override
  String source(String channel) throws Exception {
    return destination(channel);
  }

  @Override
  void send(String channel, NamedBody message) throws Exception {
    ProducerRecord<byte[], byte[]> sent = new ProducerRecord<>(channel, message.bytes());
    sent.headers().add("fileName", message.name().getBytes(UTF_8));
    producer.send(sent).get();
  }

  @Override
  long unacknowledged(String channel) throws Exception {
    TopicPartition partition = new TopicPartition(channel, 0);
    OffsetAndMetadata committed =
        admin
            .listConsumerGroupOffsets("crossdock." + channel)
            .partitionsToOffsetAndMetadata()
            .get()
            .get(partition);
    return end(partition) - (committed == null ? 0 : committed.offset());
  }

  private long end(TopicPartition partition) throws Exception {
    return admin
        .listOffsets(Map.of(partition, OffsetSpec.latest()))
        .partitionResult(partition)
        .get()
        .offset();
  }

  @Override
  String destination(String channel) throws Exception {
    admin.createTopics(List.of(new NewTopic(channel, 1, (short) 1))).all().get();
    return URI.formatted(channel);
  }

  @Override
  synchronized List<NamedBody> received(String channel) throws Exception {
    TopicPartition partition = new TopicPartition(channel, 0);
    consumer.assign(List.of(partition));
    consumer.seek(partition, 0);
    List<NamedBody> all = new ArrayList<>();
    for (long end = end(partition); consumer.position(partition) < end; ) {
      for (ConsumerRecord<byte[], byte[]> message : consumer.poll(Duration.ofMillis(100))) {
        String name = new String(message.headers().lastHeader("fileName").value(), UTF_8);
        all.add(new NamedBody(name, message.value()));
      }
    }
    return all;
  }

  @Override
  long largestMessage() {
    return 1 << 20;
  }

  @Override
  String secret() {
    return "password-of-the-key";
  }

  @Override
  public void close() throws IOException {
    consumer.close();
    producer.close();
    admin.close();
    broker.close();
  }
}
