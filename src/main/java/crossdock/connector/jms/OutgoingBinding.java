package crossdock.connector.jms;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.InputContext;
import crossdock.camel.queue.MessageBytes;
import crossdock.connector.IncomingHeaders;
import crossdock.format.ByteSource;
import crossdock.store.SafeNames;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.component.jms.JmsBinding;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.JmsQueueEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * Makes the messages that routes send. Bytes stream; a result goes as text if its input came as
 * text.
 */
final class OutgoingBinding extends JmsBinding {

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
    return message;
  }

  @Override
  protected jakarta.jms.Message createJmsMessage(
      Exchange exchange,
      @Nullable Object body,
      Map<String, Object> headers,
      Session session,
      CamelContext context)
      throws JMSException {
    boolean chosen =
        target.getConfiguration().getJmsMessageType() != null
            || headers.containsKey("CamelJmsMessageType")
            || target.getMessageConverter() != null;
    if (chosen || body == null || body instanceof String || Bodies.holdsRecords(body)) {
      return super.createJmsMessage(exchange, body, headers, session, context);
    }
    try {
      ByteSource bytes = Bodies.bytes(exchange);
      Optional<String> text = cameAsText(exchange) ? text(bytes) : Optional.empty();
      return text.isPresent()
          ? session.createTextMessage(text.get())
          : MessageBytes.message(bytes, session);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean cameAsText(Exchange exchange) {
    return exchange.getFromEndpoint() instanceof JmsQueueEndpoint
        && InputContext.latest(exchange).filter(InputContext::cameAsText).isPresent();
  }

  private static Optional<String> text(ByteSource bytes) throws IOException {
    if (bytes.size() > LONGEST_TEXT) {
      return Optional.empty();
    }
    try (InputStream in = bytes.open()) {
      return IncomingHeaders.text(in.readAllBytes());
    }
  }
}
