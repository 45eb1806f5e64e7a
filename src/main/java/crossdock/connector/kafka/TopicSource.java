package crossdock.connector.kafka;

import static java.util.Objects.requireNonNullElse;

import crossdock.background.RepeatingTask;
import crossdock.camel.body.Headers;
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
import org.apache.camel.Exchange;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.header.Header;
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
  private static final Duration LONGEST_BATCH = Duration.ofSeconds(2);

  private static final Duration UNREACHABLE_AFTER = Duration.ofSeconds(10);

  private final TopicEndpoint endpoint;
  private final Properties properties;
  private final String group;
  private final Duration commitTimeout;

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
    properties.put("key.deserializer", ByteArrayDeserializer.class);
    properties.put("value.deserializer", ByteArrayDeserializer.class);
    if (options.getKerberosConfigLocation() != null) {
      System.setProperty("java.security.krb5.conf", options.getKerberosConfigLocation());
    }
    commitTimeout =
        endpoint.isGiven("commitTimeoutMs")
            ? Duration.ofMillis(options.getCommitTimeoutMs())
            : UNREACHABLE_AFTER;
    group = String.valueOf(properties.get("group.id"));
  }

  @Override
  protected void listen(RouteSource route, RepeatingTask task) throws IOException {
    try (Consumer<?, ?> client = endpoint.clients().getConsumer(properties)) {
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

  private InboundMessage inbound(ConsumerRecord<?, ?> message, String routeId) throws IOException {
    IncomingHeaders incoming = new IncomingHeaders();
    KafkaConfiguration options = endpoint.getConfiguration();
    Exchange forFilter = getEndpoint().createExchange();
    for (Header header : message.headers()) {
      Object value = options.getHeaderDeserializer().deserialize(header.key(), header.value());
      if (!options
          .getHeaderFilterStrategy()
          .applyFilterToExternalHeaders(header.key(), value, forFilter)) {
        incoming.header(header.key(), value);
      }
    }
    if (message.value() == null) {
      incoming.fact(Headers.TOMBSTONE, true);
    }
    incoming.fact(KafkaConstants.TOPIC, message.topic());
    incoming.fact(KafkaConstants.PARTITION, message.partition());
    incoming.fact(KafkaConstants.OFFSET, message.offset());
    incoming.fact(KafkaConstants.TIMESTAMP, message.timestamp());
    if (message.key() instanceof byte[] key && !incoming.fact(KafkaConstants.KEY, key)) {
      incoming.fact(BINARY_KEY, Base64.getEncoder().encodeToString(key));
    }
    String place = message.topic() + "-" + message.partition() + "@" + message.offset();
    // The time tells it from a message at the same place in an earlier topic of that name.
    String identity = String.join(" ", routeId, group, place, "" + message.timestamp());
    return IncomingHeaders.inbound(
            "kafka:" + message.topic(), place, incoming.with((byte[]) message.value()))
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
    private final Consumer<?, ?> client;
    private final RouteSource route;
    private final RepeatingTask task;
    private final Map<TopicPartition, OffsetAndMetadata> reached = new HashMap<>();
    private final List<Disposition> uncommitted = new ArrayList<>();
    private long resumeAt = after(Duration.ZERO);
    private long checkAt = after(UNREACHABLE_AFTER);
    private double answers;

    Member(Consumer<?, ?> client, RouteSource route, RepeatingTask task) {
      this.client = client;
      this.route = route;
      this.task = task;
    }

    void work() throws IOException {
      while (task.isRunning()) {
        if (hasCome(resumeAt)) {
          client.resume(client.paused());
        }
        ConsumerRecords<?, ?> polled = client.poll(POLL);
        List<TopicPartition> partitions = new ArrayList<>(polled.partitions());
        // So that a slow partition is not always the one that uses up the time.
        Collections.shuffle(partitions);
        long endOfBatch = after(LONGEST_BATCH);
        for (TopicPartition partition : partitions) {
          take(partition, polled.records(partition), endOfBatch);
        }
        commit();
        checkReachable();
      }
    }

    private void take(
        TopicPartition partition, List<? extends ConsumerRecord<?, ?>> messages, long endOfBatch)
        throws IOException {
      for (ConsumerRecord<?, ?> message : messages) {
        if (hasCome(endOfBatch) || !task.isRunning()) {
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
        client.commitSync(reached, commitTimeout);
        uncommitted.forEach(route::forget);
      } catch (CommitFailedException | RebalanceInProgressException rebalanced) {
        route.waiting("the group " + group + " is rebalancing");
      } finally {
        reached.clear();
        uncommitted.clear();
      }
    }

    /** The client tries for ever to reach its brokers, and tells its caller nothing of it. */
    private void checkReachable() {
      if (!hasCome(checkAt)) {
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
      checkAt = after(UNREACHABLE_AFTER);
    }
  }
}
