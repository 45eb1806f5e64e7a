package crossdock.camel.queue;

import crossdock.background.Deadlines;
import crossdock.store.UnavailableException;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQSession;
import org.apache.activemq.artemis.jms.client.JMSExceptionHelper;
import org.messaginghub.pooled.jms.JmsPoolConnectionFactory;
import org.messaginghub.pooled.jms.JmsPoolSession;

/** The connections to the service's broker. Sends are persistent, pooled and have a deadline. */
public final class Queues implements AutoCloseable {
  /** Where messages that failed for good are put, with the reason in a header. */
  public static final String DEAD_LETTERS = "DLQ";

  /**
   * A second queue on the address {@code DLQ}. It gets a copy of each message that the broker
   * itself has moved there, until that has a receipt.
   */
  public static final String UNACCOUNTED = "DLQ.unaccounted";

  /** What the name of each durable destination's queue starts with. */
  public static final String DURABLE_PREFIX = "durable.";

  private final JmsPoolConnectionFactory pool = new JmsPoolConnectionFactory();
  private final ActiveMQConnectionFactory connections;
  private final ActiveMQConnectionFactory streaming;
  private final RecentQueues recent = new RecentQueues();
  private final Deadlines deadlines = new Deadlines();
  private final Duration timeout;

  /** Makes a message to send. */
  @FunctionalInterface
  public interface MessageMaker {
    Message make(Session session) throws JMSException, IOException;
  }

  /** A send to the broker. */
  @FunctionalInterface
  public interface Sending {
    void run() throws JMSException, IOException;
  }

  /** {@code broker} gives a new connection factory each time, which this closes. */
  public Queues(Supplier<ActiveMQConnectionFactory> broker) {
    connections = broker.get();
    streaming = broker.get();
    streaming.getServerLocator().addIncomingInterceptor(new LargeBodies());
    timeout = Duration.ofMillis(connections.getCallTimeout());
    pool.setConnectionFactory(connections);
    pool.setBlockIfSessionPoolIsFullTimeout(timeout.toMillis());
  }

  /** For consumers, which keep a connection of their own. */
  public ConnectionFactory connections() {
    return connections;
  }

  /** The same, for consumers that can read what {@link LargeBodies} delivers. */
  public ConnectionFactory streamingConnections() {
    return streaming;
  }

  public ConnectionFactory pool() {
    return pool;
  }

  public RecentQueues recent() {
    return recent;
  }

  /** The deadlines of sends, to this broker or any other. */
  public Deadlines deadlines() {
    return deadlines;
  }

  /** Returns once the broker has stored a message whose body has about so many bytes. */
  public void send(String queue, long bytes, MessageMaker maker) throws JMSException, IOException {
    withDeadline(
        Duration.ZERO,
        bytes,
        () -> {
          try (Connection connection = pool.createConnection();
              Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
              MessageProducer producer =
                  session.createProducer(recent.resolveDestinationName(session, queue, false))) {
            producer.send(maker.make(session));
          }
        });
  }

  /**
   * Interrupts a send that outlasts the client's {@code callTimeout}. The client would wait for
   * ever for a broker that blocks its producers, as one with a full disk does.
   *
   * @param extra how long the send may wait for a reply
   * @throws UnavailableException if the time has passed
   */
  public void withDeadline(Duration extra, long bytes, Sending send)
      throws JMSException, IOException {
    Deadlines.Deadline deadline =
        deadlines.start(timeout.plus(extra), bytes, Thread.currentThread()::interrupt);
    try (deadline) {
      send.run();
    } catch (JMSException | IOException | RuntimeException e) {
      if (deadline.hasExpired()) {
        throw new UnavailableException(
            "the broker did not take the message within " + deadline.allowed().toMillis() + " ms",
            e);
      }
      throw e;
    } finally {
      if (deadline.hasExpired()) {
        // The interrupt was the deadline's, and must not end the caller's next wait.
        Thread.interrupted();
      }
    }
  }

  /** The messages on a queue, those in flight included; empty if there is no such queue. */
  public OptionalLong depth(String queue) throws JMSException {
    try (Connection connection = pool.createConnection();
        JmsPoolSession session =
            (JmsPoolSession) connection.createSession(false, Session.AUTO_ACKNOWLEDGE)) {
      ClientSession.QueueQuery found =
          ((ActiveMQSession) session.getInternalSession())
              .getCoreSession()
              .queueQuery(SimpleString.of(queue));
      return found.isExists() ? OptionalLong.of(found.getMessageCount()) : OptionalLong.empty();
    } catch (ActiveMQException e) {
      throw JMSExceptionHelper.convertFromActiveMQException(e);
    }
  }

  @Override
  public void close() {
    pool.stop();
    connections.close();
    streaming.close();
  }
}
