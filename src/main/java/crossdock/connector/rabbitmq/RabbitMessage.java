package crossdock.connector.rabbitmq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Envelope;
import com.rabbitmq.client.LongString;
import crossdock.connector.IncomingHeaders;
import crossdock.deadletter.MessageMetadata;
import crossdock.format.ByteSource;
import crossdock.intake.InboundMessage;
import crossdock.store.Ids;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.camel.Exchange;
import org.apache.camel.component.springrabbit.SpringRabbitMQConstants;

/** A message of a RabbitMQ queue, as it is delivered and as it is held in the store. */
record RabbitMessage(
    String queue, Envelope envelope, AMQP.BasicProperties properties, ByteSource body) {
  static final String STREAM_OFFSET = "x-stream-offset";

  /** The SHA-256 of the body that the sender's {@code content_encoding} describes. */
  static final String ENCODED_BODY = "CamelSpringRabbitmqEncodedBody";

  private static final int STORED_VERSION = 1;

  /** A message out of the store, and whether its route may have begun before it was stored. */
  record Stored(RabbitMessage message, boolean begun) {}

  /** What receipts call the source of a queue's messages. */
  static String sourceOf(String queue) {
    return "spring-rabbitmq:" + queue;
  }

  boolean hasId() {
    return !requireNonNullElse(properties.getMessageId(), "").isEmpty();
  }

  private Map<String, Object> headers() {
    return requireNonNullElse(properties.getHeaders(), Map.of());
  }

  /** Its place, if its queue is a stream. */
  Optional<Long> offset() {
    return headers().get(STREAM_OFFSET) instanceof Number offset
        ? Optional.of(offset.longValue())
        : Optional.empty();
  }

  /** The message for a route, not yet with a claim. */
  InboundMessage inbound() throws IOException {
    Map<String, Object> headers = new TreeMap<>(headers());
    // A quorum queue adds these to a message that it delivers again.
    headers.remove("x-delivery-count");
    headers.remove("x-acquired-count");
    IncomingHeaders incoming = new IncomingHeaders();
    headers.forEach(
        (name, value) ->
            incoming.header(name, value instanceof LongString text ? text.getBytes() : value));
    incoming.property(Exchange.CONTENT_TYPE, properties.getContentType());
    incoming.property(SpringRabbitMQConstants.MESSAGE_ID, properties.getMessageId());
    incoming.property(SpringRabbitMQConstants.REPLY_TO, properties.getReplyTo());
    incoming.property(SpringRabbitMQConstants.TYPE, properties.getType());
    incoming.property(SpringRabbitMQConstants.APP_ID, properties.getAppId());
    incoming.property(SpringRabbitMQConstants.PRIORITY, properties.getPriority());
    if (properties.getContentEncoding() != null) {
      incoming.property(SpringRabbitMQConstants.CONTENT_ENCODING, properties.getContentEncoding());
      incoming.fact(ENCODED_BODY, Ids.sha256(body));
    }
    incoming.fact(SpringRabbitMQConstants.CORRELATION_ID, properties.getCorrelationId());
    incoming.fact(SpringRabbitMQConstants.USER_ID, properties.getUserId());
    incoming.fact(SpringRabbitMQConstants.EXCHANGE_NAME, envelope.getExchange());
    incoming.fact(SpringRabbitMQConstants.ROUTING_KEY, envelope.getRoutingKey());
    // RabbitMQ refuses a user_id that is not its sender's login.
    return IncomingHeaders.inbound(
            sourceOf(queue), "message", incoming.with(MessageMetadata.Body.BYTES, body))
        .sentBy(requireNonNullElse(properties.getUserId(), ""));
  }

  /** RabbitMQ gives a message no id, so it is known by its headers and body. */
  static String identityOf(InboundMessage message) {
    Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(message.content().metadata().headers());
    headers.remove(ENCODED_BODY);
    return headers.toString();
  }

  /** Spring's clients name a text's charset in {@code content_encoding}. */
  Optional<String> charset() {
    String encoding = requireNonNullElse(properties.getContentEncoding(), "");
    boolean declared =
        requireNonNullElse(properties.getContentType(), "")
            .toLowerCase(Locale.ROOT)
            .contains("charset=");
    // Those clients say UTF-8 whatever the bytes are, so that says nothing.
    return !declared
            && encoding.matches("\\p{Alnum}[\\w.:+-]*")
            && Charset.isSupported(encoding)
            && !Charset.forName(encoding).equals(UTF_8)
        ? Optional.of(encoding)
        : Optional.empty();
  }

  byte[] bytes() throws IOException {
    try (InputStream in = body.open()) {
      return in.readAllBytes();
    }
  }

  /** The form in the store, which later releases must read. The properties are as on the wire. */
  byte[] toStored(boolean begun) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeByte(STORED_VERSION);
    out.writeBoolean(begun);
    out.writeBoolean(envelope.isRedeliver());
    out.writeUTF(envelope.getExchange());
    out.writeUTF(envelope.getRoutingKey());
    byte[] header = properties.toFrame(0, body.size()).getPayload();
    out.writeInt(header.length);
    out.write(header);
    out.write(bytes());
    return bytes.toByteArray();
  }

  static Stored fromStored(String queue, ByteSource stored) throws IOException {
    try (DataInputStream in = new DataInputStream(stored.open())) {
      if (in.readByte() != STORED_VERSION) {
        throw new IOException("a later release has stored a message of the queue " + queue);
      }
      boolean begun = in.readBoolean();
      Envelope envelope = new Envelope(0, in.readBoolean(), in.readUTF(), in.readUTF());
      DataInputStream header =
          new DataInputStream(new ByteArrayInputStream(in.readNBytes(in.readInt())));
      // The id of the AMQP class, which the client expects its caller to have read.
      header.skipNBytes(Short.BYTES);
      AMQP.BasicProperties properties = new AMQP.BasicProperties(header);
      return new Stored(
          new RabbitMessage(queue, envelope, properties, ByteSource.of(in.readAllBytes())), begun);
    }
  }
}
