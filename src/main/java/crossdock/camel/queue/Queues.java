package crossdock.camel.queue;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.io.IOException;
import org.messaginghub.pooled.jms.JmsPoolConnectionFactory;

/** Sends persistent messages to the service's broker, over a pooled connection. */
public final class Queues implements AutoCloseable {
  /** Where messages that failed for good are put, with the reason in a header. */
  public static final String DEAD_LETTERS = "DLQ";

  private final JmsPoolConnectionFactory pool = new JmsPoolConnectionFactory();
  private final ConnectionFactory broker;
  private final RecentQueues recent = new RecentQueues();

  /** Makes a message to send. */
  @FunctionalInterface
  public interface Draft {
    Message make(Session session) throws JMSException, IOException;
  }

  public Queues(ConnectionFactory broker) {
    this.broker = broker;
    pool.setConnectionFactory(broker);
  }

  /** For consumers, which keep a connection of their own. */
  public ConnectionFactory connections() {
    return broker;
  }

  public ConnectionFactory pool() {
    return pool;
  }

  public RecentQueues recent() {
    return recent;
  }

  /** Returns once the broker has stored the message. */
  public void send(String queue, Draft draft) throws JMSException, IOException {
    try (Connection connection = pool.createConnection();
        Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
        MessageProducer producer =
            session.createProducer(recent.resolveDestinationName(session, queue, false))) {
      producer.send(draft.make(session));
    }
  }

  @Override
  public void close() {
    pool.stop();
  }
}
