package crossdock.connector.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.body.Headers;
import crossdock.connector.Destination;
import crossdock.connector.OutboundMessage;
import crossdock.convert.Explanation;
import crossdock.record.DataException;
import crossdock.record.OutageException;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends a body's bytes as one message, and returns once the brokers have it. */
final class TopicDestination implements Destination {
  /** Faults of the message itself. With any other, it may be taken later. */
  private static final List<Class<? extends KafkaException>> REFUSALS =
      List.of(
          RecordTooLargeException.class,
          RecordBatchTooLargeException.class,
          InvalidRecordException.class,
          InvalidTimestampException.class,
          InvalidTopicException.class);

  private final TopicEndpoint endpoint;
  private final KafkaConfiguration options;

  private final Properties properties;
  private @Nullable KafkaProducer<byte[], byte[]> client;

  TopicDestination(TopicEndpoint endpoint) {
    this.endpoint = endpoint;
    this.options = endpoint.getConfiguration();

    this.properties = endpoint.complete(options.createProducerProperties());
  }

  @Override
  public String name(Exchange exchange) {
    return "kafka:" + topicOf(exchange);
  }

  private String topicOf(Exchange exchange) {
    return Headers.text(exchange.getMessage(), KafkaConstants.OVERRIDE_TOPIC)
        .orElse(options.getTopic());
  }

  @Override
  public void send(OutboundMessage outbound) throws IOException {
    Exchange exchange = outbound.exchange();
    ProducerRecord<byte[], byte[]> message = messageOf(outbound);
    try {
      RecordMetadata stored = client().send(message).get();
      if (options.isRecordMetadata()) {
        exchange.getMessage().setHeader(KafkaConstants.KAFKA_RECORD_META, List.of(stored));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("the service is stopping", e);
    } catch (ExecutionException | KafkaException e) {
      if (REFUSALS.stream().anyMatch(kind -> Explanation.find(e, kind).isPresent())) {
        throw new DataException(
            "kafka:" + message.topic() + " refused the message: " + Explanation.of(e), e);
      }
      if (Explanation.find(e, RetriableException.class).isEmpty()) {
        // After some faults a client refuses all further work.
        stop();
      }
      throw new OutageException(endpoint.explain(e));
    }
    exchange.getMessage().removeHeader(KafkaConstants.OVERRIDE_TOPIC);
    exchange.getMessage().removeHeader(KafkaConstants.OVERRIDE_TIMESTAMP);
  }

  private ProducerRecord<byte[], byte[]> messageOf(OutboundMessage outbound) throws IOException {
    Message source = outbound.exchange().getMessage();
    String topic = topicOf(outbound.exchange());
    byte[] value =
        source.getBody() == null
            ? null
            : outbound.bytes(
                "kafka:" + topic,
                Long.parseLong(String.valueOf(properties.get("max.request.size"))),
                "split the records, or raise maxRequestSize and the topic's limit");
    Integer partition =
        options.getPartitionKey() != null
            ? options.getPartitionKey()
            : source.getHeader(KafkaConstants.PARTITION_KEY, Integer.class);
    Long time = source.getHeader(KafkaConstants.OVERRIDE_TIMESTAMP, Long.class);
    ProducerRecord<byte[], byte[]> message =
        new ProducerRecord<>(topic, partition, time, keyOf(source), value);
    Map<String, Object> headers = outbound.headers();
    headers.remove(TopicSource.BINARY_KEY);
    headers.forEach((name, text) -> message.headers().add(name, text.toString().getBytes(UTF_8)));
    return message;
  }

  private byte @Nullable [] keyOf(Message source) {
    Object key = options.getKey() != null ? options.getKey() : source.getHeader(KafkaConstants.KEY);
    if (key == null) {
      return Headers.text(source, TopicSource.BINARY_KEY)
          .map(Base64.getDecoder()::decode)
          .orElse(null);
    }
    return key instanceof byte[] bytes ? bytes : key.toString().getBytes(UTF_8);
  }

  /** Made at the first send, since making it fails while the brokers' names are not known. */
  private synchronized KafkaProducer<byte[], byte[]> client() {
    if (client == null) {
      client =
          new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }
    return client;
  }

  @Override
  public synchronized void stop() {
    if (client != null) {
      client.close(Duration.ofSeconds(5));
      client = null;
    }
  }
}
