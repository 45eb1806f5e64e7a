package crossdock.connector.jms;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Records;
import crossdock.camel.intake.InputContext;
import crossdock.camel.queue.MessageBytes;
import crossdock.format.ByteSource;
import crossdock.store.SafeNames;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Map;
import java.util.Optional;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.component.jms.JmsBinding;
import org.apache.camel.component.jms.JmsEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * Makes the messages that routes send. Bytes stream; a result goes as text if its input came as
 * text. Each message bears a key by which the broker drops a repeat that a crash caused.
 */
final class OutgoingBinding extends JmsBinding {
  /** Set on an exchange whose input was a text message. */
  static final String CAME_AS_TEXT = "CrossdockCameAsText";

  private static final int LONGEST_TEXT = 8 << 20;

  private final JmsEndpoint target;

  OutgoingBinding(JmsEndpoint endpoint) {
    super(endpoint);
    this.target = endpoint;
  }

  @Override
  public jakarta.jms.Message makeJmsMessage(
      Exchange exchange,
      org.apache.camel.Message source,
      Session session,
      @Nullable Exception cause)
      throws JMSException {
    jakarta.jms.Message message = super.makeJmsMessage(exchange, source, session, cause);
    String fileName = source.getHeader(Exchange.FILE_NAME, String.class);
    if (fileName != null) {
      message.setStringProperty(Headers.FILE_NAME, SafeNames.fromSender(fileName));
    }
    String contentType = source.getHeader(Exchange.CONTENT_TYPE, String.class);
    if (contentType != null && message instanceof ActiveMQMessage artemis) {
      artemis.getCoreMessage().putStringProperty(Message.HDR_CONTENT_TYPE.toString(), contentType);
    }
    Optional<InputContext> passage = InputContext.of(exchange);
    if (passage.isPresent()) {
      passage.get().requireUnchanged();
      message.setStringProperty(
          Message.HDR_DUPLICATE_DETECTION_ID.toString(), key(exchange, passage.get()));
    }
    return message;
  }

  private String key(Exchange exchange, InputContext passage) {
    try {
      return passage.sendKey(
          exchange, "jms:" + target.getDestinationName(), () -> Bodies.digest(exchange));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected jakarta.jms.Message createJmsMessage(
      Exchange exchange,
      @Nullable Object body,
      Map<String, Object> headers,
      Session session,
      CamelContext context)
      throws JMSException {
    if (body instanceof Records) {
      Bodies.requireWritten(body);
    }
    boolean chosen =
        target.getConfiguration().getJmsMessageType() != null
            || headers.containsKey("CamelJmsMessageType")
            || target.getMessageConverter() != null;
    if (chosen || body == null || body instanceof String || Bodies.holdsRecords(body)) {
      return super.createJmsMessage(exchange, body, headers, session, context);
    }
    try {
      ByteSource bytes = Bodies.bytes(exchange);
      Optional<String> text =
          exchange.getProperty(CAME_AS_TEXT) == null ? Optional.empty() : text(bytes);
      return text.isPresent()
          ? session.createTextMessage(text.get())
          : MessageBytes.message(bytes, session);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<String> text(ByteSource bytes) throws IOException {
    if (bytes.size() > LONGEST_TEXT) {
      return Optional.empty();
    }
    try (InputStream in = bytes.open()) {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
      return text.indexOf('\0') < 0 ? Optional.of(text) : Optional.empty();
    } catch (CharacterCodingException binary) {
      return Optional.empty();
    }
  }
}
