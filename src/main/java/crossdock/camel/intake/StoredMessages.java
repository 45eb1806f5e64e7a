package crossdock.camel.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.RecordEncoding;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.objects.RecordMap;
import crossdock.record.RecordReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.springrabbit.SpringRabbitMQConstants;
import org.jspecify.annotations.Nullable;

/** Packs a message for a queue or a dead letter, and makes it again. */
public final class StoredMessages {
  /** Camel's headers speak of the exchange that has them; only these speak of the message. */
  private static final Set<String> CAMEL_HEADERS_KEPT =
      Set.of(
          Exchange.FILE_NAME,
          Exchange.OVERRULE_FILE_NAME,
          Exchange.FILE_NAME_ONLY,
          Exchange.HTTP_METHOD,
          Exchange.HTTP_PATH,
          Exchange.HTTP_QUERY,
          Exchange.HTTP_URI,
          KafkaConstants.KEY,
          KafkaConstants.PARTITION_KEY,
          KafkaConstants.OVERRIDE_TOPIC,
          KafkaConstants.OVERRIDE_TIMESTAMP,
          SpringRabbitMQConstants.ROUTING_OVERRIDE_KEY,
          SpringRabbitMQConstants.EXCHANGE_OVERRIDE_NAME,
          SpringRabbitMQConstants.MESSAGE_ID,
          SpringRabbitMQConstants.CORRELATION_ID,
          SpringRabbitMQConstants.REPLY_TO,
          SpringRabbitMQConstants.TYPE,
          SpringRabbitMQConstants.APP_ID,
          SpringRabbitMQConstants.CONTENT_TYPE,
          SpringRabbitMQConstants.CONTENT_ENCODING,
          SpringRabbitMQConstants.EXPIRATION,
          SpringRabbitMQConstants.PRIORITY);

  private StoredMessages() {}

  /** The message as it is now. Headers that are not text, numbers or booleans are left out. */
  public static StoredMessage pack(Exchange exchange, List<String> fromSender) throws IOException {
    Object body = exchange.getMessage().getBody();
    Map<String, Object> headers = new TreeMap<>();
    exchange
        .getMessage()
        .getHeaders()
        .forEach(
            (name, value) -> {
              boolean plain =
                  value instanceof String || value instanceof Number || value instanceof Boolean;
              if (plain && (!name.startsWith("Camel") || CAMEL_HEADERS_KEPT.contains(name))) {
                headers.put(name, value);
              }
            });
    if (Bodies.holdsRecords(body)) {
      try (Spool spool = new Spool(Workspace.of(exchange).scratch())) {
        long count = RecordEncoding.write(Bodies.records(body), spool);
        MessageMetadata.Body kind =
            body instanceof Map ? MessageMetadata.Body.RECORD : MessageMetadata.Body.RECORDS;
        return new StoredMessage(
            new MessageMetadata(kind, headers, fromSender, count), spool.finish());
      }
    }
    MessageMetadata.Body kind =
        body instanceof CharSequence ? MessageMetadata.Body.TEXT : MessageMetadata.Body.BYTES;
    return new StoredMessage(
        new MessageMetadata(
            body == null ? MessageMetadata.Body.NONE : kind,
            headers,
            fromSender,
            Bodies.count(exchange)),
        Bodies.bytes(exchange));
  }

  /** Gives an exchange the envelope's headers and body. */
  public static void unpack(StoredMessage envelope, Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    message.getHeaders().putAll(envelope.label().headers());
    message.setBody(body(envelope, exchange));
    if (envelope.label().records() >= 0) {
      Bodies.written(exchange, envelope.label().records());
    }
  }

  private static @Nullable Object body(StoredMessage envelope, Exchange exchange)
      throws IOException {
    ByteSource content = envelope.content();
    return switch (envelope.label().body()) {
      case NONE -> null;
      case BYTES -> Workspace.of(exchange).payload(content);
      case RECORDS -> new Records(RecordEncoding.read(content));
      case RECORD -> {
        try (RecordReader one = RecordEncoding.read(content).open()) {
          yield new RecordMap(requireNonNull(one.next()));
        }
      }
      case TEXT -> {
        try (InputStream in = content.open()) {
          yield new String(in.readAllBytes(), UTF_8);
        }
      }
    };
  }
}
