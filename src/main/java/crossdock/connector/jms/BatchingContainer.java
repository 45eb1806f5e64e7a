package crossdock.connector.jms;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.camel.component.jms.DefaultJmsMessageListenerContainer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * Camel's listener container, which also lets its listener take the messages that follow the one it
 * was given. Acknowledging that one, or giving it back, then does the same to them all.
 */
final class BatchingContainer extends DefaultJmsMessageListenerContainer {
  /** The consumer of each message that is being processed. */
  private final Map<Message, MessageConsumer> consumers = new ConcurrentHashMap<>();

  BatchingContainer(JmsEndpoint endpoint) {
    super(endpoint);
  }

  /** Where the messages after this one are; empty if acknowledging it would not cover them. */
  Optional<MessageConsumer> consumerOf(Message message) {
    return Optional.ofNullable(consumers.get(message));
  }

  @Override
  protected @Nullable Message receiveMessage(MessageConsumer consumer) throws JMSException {
    Message message = super.receiveMessage(consumer);
    if (message instanceof ActiveMQMessage
        && getSessionAcknowledgeMode() == Session.CLIENT_ACKNOWLEDGE
        && !isSessionTransacted()
        && getTransactionManager() == null) {
      consumers.put(message, consumer);
    }
    return message;
  }

  @Override
  protected void doExecuteListener(Session session, Message message) throws JMSException {
    try {
      super.doExecuteListener(session, message);
    } finally {
      consumers.remove(message);
    }
  }
}
