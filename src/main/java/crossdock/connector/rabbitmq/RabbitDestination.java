package crossdock.connector.rabbitmq;

import com.rabbitmq.client.AMQP;
import crossdock.camel.body.Headers;
import crossdock.connector.Destination;
import crossdock.connector.OutboundMessage;
import crossdock.format.ByteSource;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.store.Ids;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.springrabbit.SpringRabbitMQConstants;
import org.jspecify.annotations.Nullable;

/** Sends a body's bytes as one persistent message, and returns once a queue has it. */
final class RabbitDestination implements Destination {
  private static final int PERSISTENT = 2;

  private final RabbitEndpoint endpoint;
  private final ConfirmedPublisher publisher;

  RabbitDestination(RabbitEndpoint endpoint) {

    this.endpoint = endpoint;
    this.publisher = new ConfirmedPublisher(endpoint);
  }

  @Override
  public String name(Exchange exchange) {
    return "spring-rabbitmq:"
        + targetOf(exchange.getMessage())
        + " "
        + routingKeyOf(exchange.getMessage());
  }

  private String targetOf(Message source) {
    return Headers.text(source, SpringRabbitMQConstants.EXCHANGE_OVERRIDE_NAME)
        .orElse(endpoint.options().getExchangeName());
  }

  private String routingKeyOf(Message source) {
    return Headers.text(source, SpringRabbitMQConstants.ROUTING_OVERRIDE_KEY)
        .orElse(endpoint.options().getRoutingKey());
  }

  @Override
  public void send(OutboundMessage message) throws IOException {
    Message source = message.exchange().getMessage();
    String target = targetOf(source);
    String key = routingKeyOf(source);
    byte[] body = body(message);
    AMQP.BasicProperties properties = properties(message, body).build();
    if (!publisher.publish(RabbitEndpoint.onTheWire(target), key, properties, body)) {
      throw new UsageException(
          "RabbitMQ has no queue for the routing key "
              + Messages.quote(key)
              + " on the exchange "
              + Messages.quote(target)
              + " (bind one, or correct routingKey)");
    }
    source.removeHeader(SpringRabbitMQConstants.EXCHANGE_OVERRIDE_NAME);
    source.removeHeader(SpringRabbitMQConstants.ROUTING_OVERRIDE_KEY);
  }

  static byte[] body(OutboundMessage message) throws IOException {
    return message.bytes("RabbitMQ", RabbitServer.MOST_BYTES, "split the records");
  }

  /** Unless the route sets one, the message's id is its key, by which a repeat can be dropped. */
  static AMQP.BasicProperties.Builder properties(OutboundMessage message, byte[] body)
      throws IOException {
    Map<String, Object> headers = message.headers();
    // AMQP has no type that holds every such number.
    headers.replaceAll(
        (name, value) ->
            value instanceof BigDecimal || value instanceof BigInteger ? value.toString() : value);
    Map<String, Object> own = message.permittedHeaders();
    Object type = headers.remove(Exchange.CONTENT_TYPE);
    Object key = headers.get(Headers.IDEMPOTENCY_KEY);
    return new AMQP.BasicProperties.Builder()
        .deliveryMode(PERSISTENT)
        .headers(headers)
        .contentType(text(own.getOrDefault(SpringRabbitMQConstants.CONTENT_TYPE, type)))
        .messageId(text(own.getOrDefault(SpringRabbitMQConstants.MESSAGE_ID, key)))
        .contentEncoding(
            text(
                own.getOrDefault(
                    SpringRabbitMQConstants.CONTENT_ENCODING, senderEncoding(message, body))))
        .correlationId(text(own.get(SpringRabbitMQConstants.CORRELATION_ID)))
        .replyTo(text(own.get(SpringRabbitMQConstants.REPLY_TO)))
        .type(text(own.get(SpringRabbitMQConstants.TYPE)))
        .appId(text(own.get(SpringRabbitMQConstants.APP_ID)))
        .expiration(text(own.get(SpringRabbitMQConstants.EXPIRATION)))
        .priority(
            message
                .exchange()
                .getContext()
                .getTypeConverter()
                .convertTo(Integer.class, own.get(SpringRabbitMQConstants.PRIORITY)));
  }

  /** The encoding that the input's sender named, if this is still the body that it sent. */
  private static @Nullable Object senderEncoding(OutboundMessage message, byte[] body)
      throws IOException {
    Message source = message.exchange().getMessage();
    Object described = source.getHeader(RabbitMessage.ENCODED_BODY);
    return described != null && described.equals(Ids.sha256(ByteSource.of(body)))
        ? source.getHeader(SpringRabbitMQConstants.CONTENT_ENCODING)
        : null;
  }

  private static @Nullable String text(@Nullable Object value) {
    return value == null ? null : value.toString();
  }

  @Override
  public void stop() throws IOException {
    publisher.close();
  }
}
