package crossdock.connector.jms;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.Optional;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.camel.component.jms.DefaultJmsMessageListenerContainer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.MessageListenerContainerFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.listener.AbstractMessageListenerContainer;

/**
 * Lets a door take the messages that follow the one Camel gave it. Acknowledging that one, or
 * giving it back, then does the same to them all.
 */
final class BatchingContainerFactory implements MessageListenerContainerFactory {
  private static final ThreadLocal<@Nullable Lead> LAST_RECEIVED = new ThreadLocal<>();

  /** A message whose followers can be taken from its consumer. */
  record Lead(Message message, MessageConsumer consumer) {
    /** The next message, if it is at hand. */
    @Nullable Message next() throws JMSException {
      // With no time to wait at all, Artemis asks the broker and waits for its answer.
      return consumer.receive(1);
    }
  }

  @Override
  public AbstractMessageListenerContainer createMessageListenerContainer(JmsEndpoint endpoint) {
    return new DefaultJmsMessageListenerContainer(endpoint) {
      @Override
      protected @Nullable Message receiveMessage(MessageConsumer consumer) throws JMSException {
        Message message = super.receiveMessage(consumer);
        boolean acknowledgesAll =
            message instanceof ActiveMQMessage
                && getSessionAcknowledgeMode() == Session.CLIENT_ACKNOWLEDGE
                && !isSessionTransacted()
                && getTransactionManager() == null;
        LAST_RECEIVED.set(message != null && acknowledgesAll ? new Lead(message, consumer) : null);
        return message;
      }
    };
  }

  /** Empty unless this thread has just received the message through one of these containers. */
  static Optional<Lead> of(Message message) {
    return Optional.ofNullable(LAST_RECEIVED.get()).filter(lead -> lead.message().equals(message));
  }
}
