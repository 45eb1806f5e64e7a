package crossdock.connector.rabbitmq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.rabbitmq.client.AMQP;
import crossdock.camel.body.Headers;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.intake.SourceCallback;
import crossdock.connector.OutboundMessage;
import crossdock.intake.Disposition;
import java.io.IOException;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Processor;

/** Runs a message's route, and answers a sender who waits on a reply-to. */
final class RabbitReplies implements SourceCallback {
  private final RabbitEndpoint endpoint;
  private final ConfirmedPublisher publisher;
  private final RabbitMessage request;

  RabbitReplies(RabbitEndpoint endpoint, ConfirmedPublisher publisher, RabbitMessage request) {
    this.endpoint = endpoint;
    this.publisher = publisher;
    this.request = request;
  }

  @Override
  public void run(Exchange exchange, Processor steps) throws Exception {
    request
        .charset()
        .ifPresent(name -> exchange.setProperty(ExchangePropertyKey.CHARSET_NAME, name));
    steps.process(exchange);
    if (isWanted()) {
      OutboundMessage result = new OutboundMessage(exchange, "reply", endpoint.forwardedHeaders());
      RouteSource.reply(
          exchange,
          done -> {
            byte[] body = RabbitDestination.body(result);
            send(RabbitDestination.properties(result, body), body);
          });
    }
  }

  void sendError(Disposition failed) throws IOException {
    if (isWanted()) {
      Map<String, Object> headers =
          Map.of(Headers.ERROR, failed.reason(), Headers.RECEIPT, failed.receipt());
      send(new AMQP.BasicProperties.Builder().headers(headers), failed.reason().getBytes(UTF_8));
    }
  }

  private boolean isWanted() {
    String replyTo = requireNonNullElse(request.properties().getReplyTo(), "");
    return !replyTo.isEmpty()
        && !endpoint.options().isDisableReplyTo()
        && !endpoint.queues().contains(replyTo);
  }

  /** A reply that no queue takes is no fault: its sender has stopped waiting. */
  private void send(AMQP.BasicProperties.Builder answer, byte[] body) throws IOException {
    AMQP.BasicProperties asked = request.properties();
    String correlation =
        asked.getCorrelationId() != null ? asked.getCorrelationId() : asked.getMessageId();
    publisher.publish("", asked.getReplyTo(), answer.correlationId(correlation).build(), body);
  }
}
