package crossdock.camel.queue;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.record.Scratch;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.activemq.artemis.api.jms.ActiveMQJMSConstants;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.camel.Exchange;

/** Moves bytes into and out of the broker's messages. Large ones stream. */
public final class MessageBytes {
  /** Above this, Artemis sends a message in parts and keeps it in a file of its own. */
  static final int LARGE = 100 * 1024;

  private MessageBytes() {}

  public static BytesMessage message(ByteSource bytes, Session session)
      throws JMSException, IOException {
    BytesMessage message = session.createBytesMessage();
    if (bytes.size() > LARGE && message instanceof ActiveMQMessage) {
      // Artemis reads the stream while it sends, and then closes it.
      message.setObjectProperty(
          ActiveMQJMSConstants.JMS_ACTIVEMQ_INPUT_STREAM, new BufferedInputStream(bytes.open()));
    } else {
      try (InputStream in = bytes.open()) {
        message.writeBytes(in.readAllBytes());
      }
    }
    return message;
  }

  /** The body of a message that was received. It can be read only once, so it is spooled. */
  public static ByteSource spool(Message message, Scratch scratch)
      throws JMSException, IOException {
    try (Spool spool = new Spool(scratch)) {
      if (message instanceof ActiveMQMessage) {
        message.setObjectProperty(
            ActiveMQJMSConstants.JMS_ACTIVEMQ_SAVE_STREAM, new Unclosed(spool));
      } else if (message instanceof BytesMessage bytes) {
        spool.write(requireNonNullElse(bytes.getBody(byte[].class), new byte[0]));
      }
      return spool.finish();
    }
  }

  /** About how many bytes a route's body will be as a message. */
  public static long sizeOf(Exchange exchange) throws IOException {
    Object body = exchange.getMessage().getBody();
    if (body instanceof CharSequence text) {
      return text.length();
    }
    return Bodies.holdsRecords(body) ? 0 : Bodies.bytes(exchange).size();
  }

  /** Artemis closes the stream that it has written a body to. */
  private static final class Unclosed extends OutputStream {
    private final OutputStream out;

    Unclosed(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int b) throws IOException {
      out.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }
  }
}
