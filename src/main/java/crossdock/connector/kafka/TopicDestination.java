package crossdock.connector.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.connector.Destination;
import crossdock.connector.OutboundMessage;
import crossdock.convert.Explanation;
import crossdock.record.DataException;
import crossdock.record.OutageException;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.KafkaProducer;
import org.apache.camel.component.kafka.serde.DefaultKafkaHeaderSerializer;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * Sends a body's bytes as one message with Camel's producer, and returns once the brokers have it.
 */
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

  private final long mostBytes;
  private @Nullable KafkaProducer producer;

  TopicDestination(TopicEndpoint endpoint) {
    this.endpoint = endpoint;
    this.options = endpoint.getConfiguration();
    this.mostBytes =
        Long.parseLong(String.valueOf(options.createProducerProperties().get("max.request.size")));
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
  public void send(OutboundMessage outbound) throws Exception {
    Exchange exchange = outbound.exchange();
    String topic = topicOf(exchange);
    Exchange request = requestOf(outbound, topic);
    try {
      producer().process(request);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("the service is stopping", e);
    } catch (ExecutionException | KafkaException e) {
      if (REFUSALS.stream().anyMatch(kind -> Explanation.find(e, kind).isPresent())) {
        throw new DataException("kafka:" + topic + " refused the message: " + Explanation.of(e), e);
      }
      if (Explanation.find(e, RetriableException.class).isEmpty()) {
        // After some faults a client refuses all further work.
        stop();
      }
      throw new OutageException(endpoint.explain(e));
    }
    Message message = exchange.getMessage();
    if (options.isRecordMetadata()) {
      message.setHeader(
          KafkaConstants.KAFKA_RECORD_META,
          request.getMessage().getHeader(KafkaConstants.KAFKA_RECORD_META));
    }
    message.removeHeader(KafkaConstants.OVERRIDE_TOPIC);
    message.removeHeader(KafkaConstants.OVERRIDE_TIMESTAMP);
  }

  /** An exchange with only what may be sent, for Camel's producer. */
  private Exchange requestOf(OutboundMessage outbound, String topic) throws IOException {
    Message source = outbound.exchange().getMessage();
    Exchange request = new DefaultExchange(outbound.exchange().getContext());
    Message message = request.getMessage();
    if (!isTombstone(outbound.exchange())) {
      message.setBody(
          outbound.bytes(
              "kafka:" + topic,
              mostBytes,
              "split the records, or raise maxRequestSize and the topic's limit"));
    }
    Map<String, Object> headers = outbound.headers();
    headers.remove(TopicSource.BINARY_KEY);
    headers.remove(Headers.TOMBSTONE);
    // Camel's own serializer writes a number as binary, which a reader cannot tell from text.
    if (options.getHeaderSerializer().getClass() == DefaultKafkaHeaderSerializer.class) {
      headers.replaceAll((name, value) -> value.toString().getBytes(UTF_8));
    }
    message.getHeaders().putAll(headers);
    message.setHeader(KafkaConstants.OVERRIDE_TOPIC, topic);
    message.setHeader(KafkaConstants.KEY, keyOf(source));
    for (String name : List.of(KafkaConstants.PARTITION_KEY, KafkaConstants.OVERRIDE_TIMESTAMP)) {
      message.setHeader(name, source.getHeader(name));
    }
    return request;
  }

  /** A tombstone that was converted holds no records, and must still delete its key. */
  private static boolean isTombstone(Exchange exchange) throws IOException {
    return exchange.getMessage().getBody() == null
        || (exchange.getMessage().getHeader(Headers.TOMBSTONE) != null
            && Bodies.count(exchange) == 0);
  }

  private static byte @Nullable [] keyOf(Message source) {
    Object key = source.getHeader(KafkaConstants.KEY);
    if (key == null) {
      return Headers.text(source, TopicSource.BINARY_KEY)
          .map(Base64.getDecoder()::decode)
          .orElse(null);
    }
    return key instanceof byte[] bytes ? bytes : key.toString().getBytes(UTF_8);
  }

  /** Started at the first send, since starting fails while the brokers' names are not known. */
  private synchronized KafkaProducer producer() {
    if (producer == null) {
      KafkaProducer made = endpoint.newProducer();
      made.start();
      producer = made;
    }
    return producer;
  }

  @Override
  public synchronized void stop() {
    ServiceHelper.stopService(producer);
    producer = null;
  }
}
