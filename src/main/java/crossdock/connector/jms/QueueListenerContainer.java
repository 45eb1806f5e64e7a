package crossdock.connector.jms;

import crossdock.camel.intake.RouteSource;
import crossdock.convert.Explanation;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.api.jms.ActiveMQJMSConstants;
import org.apache.activemq.artemis.jms.client.ActiveMQConnection;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQSession;
import org.apache.activemq.artemis.jms.client.JMSExceptionHelper;
import org.apache.camel.component.jms.DefaultJmsMessageListenerContainer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * Camel's listener container, with three additions. Its listener may take the messages that follow
 * the one it was given, and all are acknowledged together. A message that is given back for an
 * outage or a stop uses up no delivery attempt. And a broker that does not answer shows in health.
 */
final class QueueListenerContainer extends DefaultJmsMessageListenerContainer {
  /** The batch of each message that is being processed. */
  private final Map<Message, Batch> batches = new ConcurrentHashMap<>();

  private volatile @Nullable RouteSource route;
  private volatile boolean unreachable;

  /** A message that the container has received, and those that its listener takes after it. */
  static final class Batch {
    private final MessageConsumer consumer;
    private final List<ActiveMQMessage> messages = new ArrayList<>();

    private Batch(MessageConsumer consumer, ActiveMQMessage first) {
      this.consumer = consumer;
      messages.add(first);
    }

    /** The next message, if one is there already. */
    @Nullable Message next() throws JMSException {
      // With no time to wait at all, Artemis would ask the broker and wait for its answer.
      if (consumer.receive(1) instanceof ActiveMQMessage next) {
        messages.add(next);
        return next;
      }
      return null;
    }
  }

  QueueListenerContainer(JmsEndpoint endpoint) {
    super(endpoint);
  }

  void reportTo(RouteSource source) {
    route = source;
  }

  /** Empty if acknowledging this message would not cover those after it. */
  Optional<Batch> batchOf(Message message) {
    return Optional.ofNullable(batches.get(message));
  }

  /**
   * With {@code CLIENT_ACKNOWLEDGE} Artemis counts a delivery as soon as it is received. In its own
   * individual mode it does so only when told to.
   */
  @Override
  protected Session createSession(Connection connection) throws JMSException {
    return connection instanceof ActiveMQConnection && isAcknowledgedByListener()
        ? connection.createSession(false, ActiveMQJMSConstants.INDIVIDUAL_ACKNOWLEDGE)
        : super.createSession(connection);
  }

  private boolean isAcknowledgedByListener() {
    return getSessionAcknowledgeMode() == Session.CLIENT_ACKNOWLEDGE
        && !isSessionTransacted()
        && getTransactionManager() == null;
  }

  private static Optional<ClientSession> individual(Session session) throws JMSException {
    return session instanceof ActiveMQSession artemis
            && artemis.getAcknowledgeMode() == ActiveMQJMSConstants.INDIVIDUAL_ACKNOWLEDGE
        ? Optional.of(artemis.getCoreSession())
        : Optional.empty();
  }

  @Override
  protected @Nullable Message receiveMessage(MessageConsumer consumer) throws JMSException {
    Message message = super.receiveMessage(consumer);
    if (unreachable) {
      reportReachable();
    }
    if (message instanceof ActiveMQMessage artemis && isAcknowledgedByListener()) {
      batches.put(message, new Batch(consumer, artemis));
    }
    return message;
  }

  @Override
  protected void doExecuteListener(Session session, Message message) throws JMSException {
    try {
      super.doExecuteListener(session, message);
    } finally {
      batches.remove(message);
    }
  }

  @Override
  protected void commitIfNecessary(Session session, @Nullable Message message) throws JMSException {
    ClientSession core = individual(session).orElse(null);
    Batch batch = message == null ? null : batches.get(message);
    if (core == null || batch == null) {
      super.commitIfNecessary(session, message);
      return;
    }
    try {
      // Unlike the JMS call, these only note the message; the commit sends them all at once.
      for (ActiveMQMessage each : batch.messages) {
        each.getCoreMessage().acknowledge();
      }
      core.commit(core.isBlockOnAcknowledge());
    } catch (ActiveMQException e) {
      throw JMSExceptionHelper.convertFromActiveMQException(e);
    }
  }

  /** Called for a message that comes while the container is stopping. */
  @Override
  protected void rollbackIfNecessary(Session session) throws JMSException {
    if (!giveBack(session, false)) {
      super.rollbackIfNecessary(session);
    }
  }

  @Override
  protected void rollbackOnExceptionIfNecessary(Session session, Throwable fault)
      throws JMSException {
    // Camel's own listener, which reads topics, may fail at once and again: that must be counted.
    boolean counted = Explanation.find(fault, JmsSource.PostponedException.class).isEmpty();
    if (!giveBack(session, counted)) {
      super.rollbackOnExceptionIfNecessary(session, fault);
    }
  }

  /** Returns false, and does nothing, for a session that is not in the individual mode. */
  private static boolean giveBack(Session session, boolean counted) throws JMSException {
    ClientSession core = individual(session).orElse(null);
    if (core == null) {
      return false;
    }
    try {
      core.rollback(counted);
      return true;
    } catch (ActiveMQException e) {
      throw JMSExceptionHelper.convertFromActiveMQException(e);
    }
  }

  @Override
  protected void handleListenerSetupFailure(Throwable fault, boolean alreadyHandled) {
    RouteSource source = route;
    if (source != null && isRunning()) {
      unreachable = true;
      // Spring keeps the reason for a first connection's failure to itself, and logs it.
      source.unreachable(
          "the broker does not answer"
              + (fault instanceof JMSException ? ": " + Explanation.of(fault) : ""));
    }
    super.handleListenerSetupFailure(fault, alreadyHandled);
  }

  @Override
  protected void doShutdown() throws JMSException {
    try {
      super.doShutdown();
    } finally {
      reportReachable();
    }
  }

  private void reportReachable() {
    RouteSource source = route;
    unreachable = false;
    if (source != null) {
      source.reachable();
    }
  }
}
