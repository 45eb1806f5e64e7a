package crossdock.connector.kafka;

import static java.util.Objects.requireNonNullElse;

import crossdock.background.RepeatingTask;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.IncomingHeaders;
import crossdock.connector.ReconnectingConsumer;
import crossdock.intake.Disposition;
import crossdock.intake.InboundMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Takes a topic's messages in order, and commits the offsets of those whose receipts are stored. A
 * message that must wait holds up only its partition, and polling goes on, so its group keeps this
 * member.
 */
final class TopicSource extends ReconnectingConsumer {
  /** A key that is not text, in Base64. */
  static final String BINARY_KEY = "CrossdockKafkaKey";

  /** After this no further message of a poll is begun, so that the next poll is never late. */
  private static final Duration TURN = Duration.ofSeconds(2);

  private static final Duration SILENCE = Duration.ofSeconds(10);

  private final TopicEndpoint endpoint;
  private final Properties properties;
  private final String group;

  TopicSource(TopicEndpoint endpoint, RouteSource route) {
    super(endpoint, route, endpoint.getConfiguration().getConsumersCount());
    this.endpoint = endpoint;
    KafkaConfiguration options = endpoint.getConfiguration();
    properties = endpoint.complete(options.createConsumerProperties());
    properties.putIfAbsent(
        "group.id", requireNonNullElse(options.getGroupId(), "crossdock." + route.routeId()));
    if (options.getGroupInstanceId() != null) {
      properties.put("group.instance.id", options.getGroupInstanceId());
    }
    properties.put("enable.auto.commit", "false");
    group = String.valueOf(properties.get("group.id"));
  }

  @Override
  protected void listen(RouteSource route, RepeatingTask task) throws IOException {
    try (KafkaConsumer<byte[], byte[]> client =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      String topics = endpoint.getConfiguration().getTopic();
      if (endpoint.getConfiguration().isTopicIsPattern()) {
        client.subscribe(Pattern.compile(topics));
      } else {
        client.subscribe(List.of(topics.split("\\s*,\\s*", -1)));
      }
      new Member(client, route, task).work();
    }
  }

  @Override
  protected String explain(Throwable fault) {
    return endpoint.explain(fault);
  }

  private InboundMessage inbound(ConsumerRecord<byte[], byte[]> message, String routeId)
      throws IOException {
    IncomingHeaders incoming = new IncomingHeaders();
    message.headers().forEach(header -> incoming.header(header.key(), header.value()));
    incoming.fact(KafkaConstants.TOPIC, message.topic());
    incoming.fact(KafkaConstants.PARTITION, message.partition());
    incoming.fact(KafkaConstants.OFFSET, message.offset());
    incoming.fact(KafkaConstants.TIMESTAMP, message.timestamp());
    if (message.key() != null && !incoming.fact(KafkaConstants.KEY, message.key())) {
      incoming.fact(BINARY_KEY, Base64.getEncoder().encodeToString(message.key()));
    }
    String place = message.topic() + "-" + message.partition() + "@" + message.offset();
    // The time tells it from a message at the same place in an earlier topic of that name.
    String identity = String.join(" ", routeId, group, place, "" + message.timestamp());
    return IncomingHeaders.inbound(
            "kafka:" + message.topic(), place, incoming.with(message.value()))
        .identifiedBy(identity, InboundMessage.KeyReuse.NEW_IF_CHANGED);
  }

  private static boolean hasCome(long nanoTime) {
    return System.nanoTime() - nanoTime >= 0;
  }

  private static long after(Duration time) {
    return System.nanoTime() + time.toNanos();
  }

  /** One thread's membership of the group. */
  private final class Member {
    private final KafkaConsumer<byte[], byte[]> client;
    private final RouteSource route;
    private final RepeatingTask task;
    private final Map<TopicPartition, OffsetAndMetadata> reached = new HashMap<>();
    private final List<Disposition> uncommitted = new ArrayList<>();
    private long resumeAt = after(Duration.ZERO);
    private long listenAt = after(SILENCE);
    private double answers;

    Member(KafkaConsumer<byte[], byte[]> client, RouteSource route, RepeatingTask task) {
      this.client = client;
      this.route = route;
      this.task = task;
    }

    void work() throws IOException {
      while (task.isRunning()) {
        if (hasCome(resumeAt)) {
          client.resume(client.paused());
        }
        ConsumerRecords<byte[], byte[]> polled = client.poll(POLL);
        List<TopicPartition> partitions = new ArrayList<>(polled.partitions());
        // So that a slow partition is not always the one that uses up the turn.
        Collections.shuffle(partitions);
        long endOfTurn = after(TURN);
        for (TopicPartition partition : partitions) {
          take(partition, polled.records(partition), endOfTurn);
        }
        commit();
        noticeSilence();
      }
    }

    private void take(
        TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> messages, long endOfTurn)
        throws IOException {
      for (ConsumerRecord<byte[], byte[]> message : messages) {
        if (hasCome(endOfTurn) || !task.isRunning()) {
          client.seek(partition, message.offset());
          return;
        }
        Disposition disposition = route.offer(inbound(message, route.routeId()));
        if (!disposition.isFinal()) {
          client.seek(partition, message.offset());
          client.pause(List.of(partition));
          resumeAt = after(RETRY);
          return;
        }
        uncommitted.add(disposition);
        reached.put(
            partition, new OffsetAndMetadata(message.offset() + 1, message.leaderEpoch(), ""));
      }
    }

    /**
     * Until its offset is committed a message is known again by its claim. After that it comes
     * again only if someone has moved the group back, and is then meant to be taken again.
     */
    private void commit() {
      if (reached.isEmpty()) {
        return;
      }
      try {
        client.commitSync(reached, SILENCE);
        uncommitted.forEach(route::forget);
      } catch (CommitFailedException | RebalanceInProgressException movedOn) {
        route.waiting("the group " + group + " is sharing out its partitions anew");
      } finally {
        reached.clear();
        uncommitted.clear();
      }
    }

    /** The client tries for ever to reach its brokers, and tells its caller nothing of it. */
    private void noticeSilence() {
      if (!hasCome(listenAt)) {
        return;
      }
      double before = answers;
      answers =
          client.metrics().entrySet().stream()
              .filter(metric -> metric.getKey().group().equals("consumer-metrics"))
              .filter(metric -> metric.getKey().name().equals("response-total"))
              .mapToDouble(metric -> ((Number) metric.getValue().metricValue()).doubleValue())
              .sum();
      if (answers <= before) {
        route.unreachable(
            "Kafka at " + endpoint.getConfiguration().getBrokers() + " does not answer");
      } else {
        route.reachable();
      }
      listenAt = after(SILENCE);
    }
  }
}
