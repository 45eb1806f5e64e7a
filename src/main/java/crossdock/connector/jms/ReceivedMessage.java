package crossdock.connector.jms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.queue.LargeBodies;
import crossdock.camel.queue.MessageBytes;
import crossdock.connector.IncomingHeaders;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.RecordEncoding;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.intake.InboundMessage;
import crossdock.receipt.Claim;
import crossdock.record.Scratch;
import jakarta.jms.JMSException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.ObjectMessage;
import jakarta.jms.Queue;
import jakarta.jms.StreamMessage;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.jms.client.ActiveMQBytesMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQMapMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQObjectMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQStreamMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQTextMessage;
import org.apache.camel.Exchange;
import org.apache.camel.component.jms.DefaultJmsKeyFormatStrategy;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.JmsKeyFormatStrategy;
import org.jspecify.annotations.Nullable;

/**
 * A message from a queue, whichever protocol its sender spoke.
 *
 * @param identity what the broker calls it, the same each time it is delivered
 * @param sender the login that the broker has checked; empty if none
 * @param replyTo the queue that its sender waits on
 * @param refusal why no route can have it, if that is so
 */
record ReceivedMessage(
    StoredMessage stored,
    String identity,
    String sender,
    @Nullable String replyTo,
    @Nullable String correlation,
    @Nullable String refusal) {
  /** What STOMP and MQTT say of the transport rather than of the message. */
  private static final Pattern TRANSPORT =
      Pattern.compile(
          "destination|destination-type|content-length|receipt|persistent|transaction|mqtt\\..*|messageId");

  private static final List<String> CONTENT_TYPES =
      List.of("_AMQ_CONTENT_TYPE", "JMS_AMQP_ContentType", "mqtt.content.type");

  private static final String OPAQUE =
      "Java objects and stream messages are never opened (send text, bytes or a map)";
  private static final String BROKEN_TEXT =
      "the text holds half of a surrogate pair, which no encoding can hold";

  private record Content(MessageMetadata.Body kind, ByteSource bytes, @Nullable String refusal) {}

  /** Reads a message as an endpoint's options say. */
  static ReceivedMessage of(Message message, JmsEndpoint endpoint, Scratch scratch)
      throws JMSException, IOException {
    // A sender chooses the JMS id of an AMQP message and may repeat it; the broker's own is unique.
    String id =
        message instanceof ActiveMQMessage artemis
            ? Long.toString(artemis.getCoreMessage().getMessageID())
            : message.getJMSMessageID();
    Exchange forFilter = endpoint.createExchange();
    IncomingHeaders headers =
        headers(
            message,
            requireNonNullElse(
                endpoint.getJmsKeyFormatStrategy(), new DefaultJmsKeyFormatStrategy()),
            (name, value) ->
                endpoint
                    .getHeaderFilterStrategy()
                    .applyFilterToExternalHeaders(name, value, forFilter));
    return of(message, id, headers, endpoint.isUseMessageIDAsCorrelationID(), scratch);
  }

  /** A message that the broker has moved to another queue, with the identity that it had before. */
  static ReceivedMessage movedByBroker(Message message, Scratch scratch)
      throws JMSException, IOException {
    IncomingHeaders headers =
        headers(message, new DefaultJmsKeyFormatStrategy(), (name, value) -> false);
    return of(message, message.getStringProperty("_AMQ_ORIG_MESSAGE_ID"), headers, false, scratch);
  }

  private static ReceivedMessage of(
      Message message, String id, IncomingHeaders headers, boolean correlateById, Scratch scratch)
      throws JMSException, IOException {
    String replyTo = replyTo(message);
    String correlation = message.getJMSCorrelationID();
    headers.fact("JMSReplyTo", replyTo);
    headers.fact("JMSCorrelationID", correlation);
    Content content = content(message, scratch);
    String sender =
        message instanceof ActiveMQMessage artemis
            ? artemis.getCoreMessage().getValidatedUserID()
            : null;
    return new ReceivedMessage(
        headers.with(content.kind(), content.bytes()),
        id + " " + message.getJMSTimestamp(),
        requireNonNullElse(sender, ""),
        replyTo,
        correlation != null && !correlateById ? correlation : message.getJMSMessageID(),
        content.refusal());
  }

  /** The message for a route, with the claim by which it is known again. */
  InboundMessage inbound(String queue) throws IOException {
    String source = "jms:queue:" + queue;
    InboundMessage inbound = IncomingHeaders.inbound(source, "message", stored).sentBy(sender);
    String digest = inbound.digest();
    return inbound.claimedAs(
        new Claim(String.join(" ", source, identity, digest), digest),
        InboundMessage.KeyReuse.NEW_IF_CHANGED);
  }

  private static Content content(Message message, Scratch scratch)
      throws JMSException, IOException {
    if (message instanceof TextMessage textMessage) {
      String text = requireNonNullElse(textMessage.getText(), "");
      return new Content(
          MessageMetadata.Body.TEXT,
          ByteSource.of(text.getBytes(UTF_8)),
          UTF_8.newEncoder().canEncode(text) ? null : BROKEN_TEXT);
    }
    if (message instanceof MapMessage map) {
      return new Content(MessageMetadata.Body.RECORD, encoded(map, scratch), null);
    }
    if (message instanceof ObjectMessage) {
      return refused(ByteSource.of(new byte[0]), OPAQUE);
    }
    ByteSource bytes = MessageBytes.spool(message, scratch);
    if (message instanceof StreamMessage) {
      return refused(bytes, OPAQUE);
    }
    byte sent =
        message instanceof ActiveMQMessage artemis
            ? LargeBodies.sentType(artemis.getCoreMessage())
            : ActiveMQBytesMessage.TYPE;
    return switch (sent) {
      case ActiveMQTextMessage.TYPE -> largeText(bytes, scratch);
      case ActiveMQObjectMessage.TYPE, ActiveMQStreamMessage.TYPE -> refused(bytes, OPAQUE);
      case ActiveMQMapMessage.TYPE ->
          refused(
              bytes,
              "a map message of "
                  + bytes.size()
                  + " bytes does not fit in memory (send it as bytes)");
      default -> new Content(MessageMetadata.Body.BYTES, bytes, null);
    };
  }

  private static Content largeText(ByteSource encoded, Scratch scratch) throws IOException {
    try {
      return new Content(MessageMetadata.Body.TEXT, LargeBodies.text(encoded, scratch), null);
    } catch (CharacterCodingException e) {
      return refused(encoded, BROKEN_TEXT);
    }
  }

  private static Content refused(ByteSource bytes, String reason) {
    return new Content(MessageMetadata.Body.BYTES, bytes, reason);
  }

  private static IncomingHeaders headers(
      Message message, JmsKeyFormatStrategy keys, BiPredicate<String, Object> dropped)
      throws JMSException {
    IncomingHeaders headers = new IncomingHeaders();
    if (message instanceof ActiveMQMessage artemis) {
      CONTENT_TYPES.stream()
          .map(artemis.getCoreMessage()::getObjectProperty)
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(type -> headers.header(Exchange.CONTENT_TYPE, type.toString()));
    }

    for (Enumeration<?> names = message.getPropertyNames(); names.hasMoreElements(); ) {
      String property = names.nextElement().toString();
      String name =
          CONTENT_TYPES.contains(property) ? Exchange.CONTENT_TYPE : keys.decodeKey(property);
      Object value = message.getObjectProperty(property);
      if (!TRANSPORT.matcher(name).matches()
          && HeaderPolicy.isPlain(value)
          && !dropped.test(name, value)) {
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
