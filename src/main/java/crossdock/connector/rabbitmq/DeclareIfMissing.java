package crossdock.connector.rabbitmq;

import com.rabbitmq.client.AMQP;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.AmqpException;
import org.springframework.amqp.core.Exchange;
import org.springframework.amqp.core.Queue;
import org.springframework.amqp.rabbit.connection.ConnectionFactory;
import org.springframework.amqp.rabbit.core.ChannelCallback;
import org.springframework.amqp.rabbit.core.RabbitAdmin;

/**
 * Declares only what is not there. Declaring a queue or exchange again fails unless every argument
 * is as its owner chose it, and needs a right that a reader may not have.
 */
final class DeclareIfMissing extends RabbitAdmin {
  DeclareIfMissing(ConnectionFactory connections) {
    super(connections);
  }

  @Override
  public void declareExchange(Exchange exchange) {
    if (isMissing(channel -> channel.exchangeDeclarePassive(exchange.getName()))) {
      super.declareExchange(exchange);
    }
  }

  @Override
  public @Nullable String declareQueue(Queue queue) {
    return isMissing(channel -> channel.queueDeclarePassive(queue.getName()))
        ? super.declareQueue(queue)
        : queue.getName();
  }

  private boolean isMissing(ChannelCallback<?> question) {
    try {
      getRabbitTemplate().execute(question);
      return false;
    } catch (AmqpException e) {
      return RabbitEndpoint.refusal(e).orElseThrow(() -> e).getReplyCode() == AMQP.NOT_FOUND;
    }
  }
}
