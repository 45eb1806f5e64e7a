package crossdock.connector.rabbitmq;

import com.rabbitmq.client.AMQP;
import crossdock.camel.body.Headers;
import crossdock.camel.remote.Outgoing;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.springrabbit.SpringRabbitMQConstants;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;

/** Sends a body's bytes as one persistent message, and returns once a queue has it. */
final class ExchangeProducer extends DefaultProducer {
  private static final int PERSISTENT = 2;

  private final SafeRabbitEndpoint endpoint;
  private final ConfirmedPublisher publisher;

  ExchangeProducer(SafeRabbitEndpoint endpoint) {
    super(endpoint);
    this.endpoint = endpoint;
    this.publisher = new ConfirmedPublisher(endpoint);
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Message source = exchange.getMessage();
    String target =
        Headers.text(source, SpringRabbitMQConstants.EXCHANGE_OVERRIDE_NAME)
            .orElse(endpoint.options().getExchangeName());
    String key =
        Headers.text(source, SpringRabbitMQConstants.ROUTING_OVERRIDE_KEY)
            .orElse(endpoint.options().getRoutingKey());
    byte[] body = body(exchange);
    AMQP.BasicProperties properties =
        properties(exchange, endpoint.outgoing(), "spring-rabbitmq:" + target + " " + key).build();
    if (!publisher.publish(SafeRabbitEndpoint.onTheWire(target), key, properties, body)) {
      throw new UsageException(
          "RabbitMQ has no queue for the routing key "
              + Messages.quote(key)
              + " on the exchange "
              + Messages.quote(target)
              + " (bind one, or mend routingKey)");
    }
    source.removeHeader(SpringRabbitMQConstants.EXCHANGE_OVERRIDE_NAME);
    source.removeHeader(SpringRabbitMQConstants.ROUTING_OVERRIDE_KEY);
  }

  static byte[] body(Exchange exchange) throws IOException {
    return Outgoing.body(exchange, "RabbitMQ", RabbitServer.MOST_BYTES, "split the records");
  }

  /** Unless the route sets one, the message's id is its key, by which a repeat can be dropped. */
  static AMQP.BasicProperties.Builder properties(
      Exchange exchange, Outgoing outgoing, String destination) throws IOException {
    Map<String, Object> headers = outgoing.headers(exchange, destination);
    // AMQP has no type that holds every such number.
    headers.replaceAll(
        (name, value) ->
            value instanceof BigDecimal || value instanceof BigInteger ? value.toString() : value);
    Map<String, Object> own = outgoing.own(exchange);
    Object type = headers.remove(Exchange.CONTENT_TYPE);
    Object key = headers.get(Headers.IDEMPOTENCY_KEY);
    return new AMQP.BasicProperties.Builder()
        .deliveryMode(PERSISTENT)
        .headers(headers)
        .contentType(text(own.getOrDefault(SpringRabbitMQConstants.CONTENT_TYPE, type)))
        .messageId(text(own.getOrDefault(SpringRabbitMQConstants.MESSAGE_ID, key)))
        .contentEncoding(text(own.get(SpringRabbitMQConstants.CONTENT_ENCODING)))
        .correlationId(text(own.get(SpringRabbitMQConstants.CORRELATION_ID)))
        .replyTo(text(own.get(SpringRabbitMQConstants.REPLY_TO)))
        .type(text(own.get(SpringRabbitMQConstants.TYPE)))
        .appId(text(own.get(SpringRabbitMQConstants.APP_ID)))
        .expiration(text(own.get(SpringRabbitMQConstants.EXPIRATION)))
        .priority(
            exchange
                .getContext()
                .getTypeConverter()
                .convertTo(Integer.class, own.get(SpringRabbitMQConstants.PRIORITY)));
  }

  private static @Nullable String text(@Nullable Object value) {
    return value == null ? null : value.toString();
  }

  @Override
  protected void doStop() throws IOException {
    publisher.close();
  }
}
