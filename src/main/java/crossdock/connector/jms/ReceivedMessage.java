package crossdock.connector.jms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.queue.MessageBytes;
import crossdock.connector.IncomingHeaders;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.RecordEncoding;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.record.Scratch;
import jakarta.jms.JMSException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.ObjectMessage;
import jakarta.jms.Queue;
import jakarta.jms.StreamMessage;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.camel.Exchange;
import org.apache.camel.component.jms.DefaultJmsKeyFormatStrategy;
import org.jspecify.annotations.Nullable;

/**
 * A message from a queue, whichever protocol its sender spoke.
 *
 * @param identity what the broker calls it, the same each time it is delivered
 * @param replyTo the queue that its sender waits on
 * @param refusal why no route can have it, if that is so
 */
record ReceivedMessage(
    StoredMessage stored,
    String identity,
    @Nullable String replyTo,
    @Nullable String correlation,
    @Nullable String refusal) {
  /** What STOMP and MQTT say of the transport rather than of the message. */
  private static final Pattern TRANSPORT =
      Pattern.compile(
          "destination|destination-type|content-length|receipt|persistent|transaction|mqtt\\..*|messageId");

  private static final List<String> CONTENT_TYPES =
      List.of("_AMQ_CONTENT_TYPE", "JMS_AMQP_ContentType", "mqtt.content.type");

  static ReceivedMessage of(Message message, Scratch scratch) throws JMSException, IOException {
    IncomingHeaders headers = headers(message);
    String replyTo = replyTo(message);
    String correlation = message.getJMSCorrelationID();
    headers.fact("JMSReplyTo", replyTo);
    headers.fact("JMSCorrelationID", correlation);
    StoredMessage stored;
    if (message instanceof TextMessage text) {
      stored =
          headers.with(
              MessageMetadata.Body.TEXT,
              ByteSource.of(requireNonNullElse(text.getText(), "").getBytes(UTF_8)));
    } else if (message instanceof MapMessage map) {
      stored = headers.with(MessageMetadata.Body.RECORD, encoded(map, scratch));
    } else if (message instanceof ObjectMessage) {
      stored = headers.with(new byte[0]);
    } else {
      stored = headers.with(MessageMetadata.Body.BYTES, MessageBytes.spool(message, scratch));
    }
    // A sender chooses the JMS id of an AMQP message and may repeat it; the broker's own is unique.
    String identity =
        message instanceof ActiveMQMessage artemis
            ? Long.toString(artemis.getCoreMessage().getMessageID())
            : message.getJMSMessageID();
    boolean opaque = message instanceof ObjectMessage || message instanceof StreamMessage;
    return new ReceivedMessage(
        stored,
        identity + " " + message.getJMSTimestamp(),
        replyTo,
        correlation != null ? correlation : message.getJMSMessageID(),
        opaque
            ? "Java objects and stream messages are never opened (send text, bytes or a map)"
            : null);
  }

  private static IncomingHeaders headers(Message message) throws JMSException {
    IncomingHeaders headers = new IncomingHeaders();
    if (message instanceof ActiveMQMessage artemis) {
      CONTENT_TYPES.stream()
          .map(artemis.getCoreMessage()::getObjectProperty)
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(type -> headers.header(Exchange.CONTENT_TYPE, type.toString()));
    }
    DefaultJmsKeyFormatStrategy keys = new DefaultJmsKeyFormatStrategy();
    for (Enumeration<?> names = message.getPropertyNames(); names.hasMoreElements(); ) {
      String property = names.nextElement().toString();
      String name =
          CONTENT_TYPES.contains(property) ? Exchange.CONTENT_TYPE : keys.decodeKey(property);
      Object value = message.getObjectProperty(property);
      if (!TRANSPORT.matcher(name).matches() && HeaderPolicy.isPlain(value)) {
        headers.header(name, value);
      }
    }
    return headers;
  }

  /** Each protocol puts its own prefix before a queue's name. */
  private static @Nullable String replyTo(Message message) throws JMSException {
    Object address =
        message instanceof ActiveMQMessage artemis
            ? artemis.getCoreMessage().getObjectProperty("JMSReplyTo")
            : message.getJMSReplyTo() instanceof Queue queue ? queue.getQueueName() : null;
    return address == null || address.toString().isBlank()
        ? null
        : address.toString().replaceFirst("^((temp-)?(queue|topic)://|/queue/|/topic/)", "");
  }

  private static ByteSource encoded(MapMessage map, Scratch scratch)
      throws JMSException, IOException {
    Map<String, @Nullable Object> fields = new TreeMap<>();
    for (Enumeration<?> names = map.getMapNames(); names.hasMoreElements(); ) {
      String name = names.nextElement().toString();
      fields.put(name, map.getObject(name));
    }
    try (Spool spool = new Spool(scratch)) {
      RecordEncoding.write(Bodies.records(fields), spool);
      return spool.finish();
    }
  }
}
