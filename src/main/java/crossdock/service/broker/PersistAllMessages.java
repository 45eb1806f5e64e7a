package crossdock.service.broker;

import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.protocol.stomp.Stomp;
import org.apache.activemq.artemis.core.protocol.stomp.StompFrame;
import org.apache.activemq.artemis.core.protocol.stomp.StompFrameInterceptor;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.protocol.amqp.broker.AMQPMessage;
import org.apache.activemq.artemis.protocol.amqp.broker.AmqpInterceptor;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.jspecify.annotations.Nullable;

/** Makes messages persistent, which those of STOMP and AMQP clients are not unless they say so. */
final class PersistAllMessages implements ActiveMQServerMessagePlugin {
  @Override
  public void beforeSend(
      ServerSession session,
      @Nullable Transaction transaction,
      Message message,
      boolean direct,
      boolean noAutoCreateQueue) {
    // A large body is already in a temporary file. Made persistent now, it would come back empty
    // after a restart.
    if (!message.isLargeMessage()) {
      persist(message);
    }
  }

  private static void persist(Message message) {
    if (!message.isDurable()) {
      message.setDurable(true);
      message.reencode();
    }
  }

  /**
   * Marks a STOMP frame before it becomes a message, so that a large body goes to a lasting file.
   */
  static final class StompFrames implements StompFrameInterceptor {
    @Override
    public boolean intercept(StompFrame frame, RemotingConnection connection) {
      if (Stomp.Commands.SEND.equals(frame.getCommand())) {
        frame.getHeadersMap().put(Stomp.Headers.Send.PERSISTENT, "true");
      }
      return true;
    }
  }

  /** The same for AMQP, whose acceptor must leave large messages whole until they get here. */
  static final class AmqpMessages implements AmqpInterceptor {
    @Override
    public boolean intercept(AMQPMessage message, RemotingConnection connection) {
      persist(message);
      return true;
    }
  }
}
