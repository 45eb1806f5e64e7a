package crossdock.connector.rabbitmq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Delivery;
import com.rabbitmq.client.LongString;
import crossdock.background.RepeatingTask;
import crossdock.camel.body.Headers;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.intake.SourceCallback;
import crossdock.connector.IncomingHeaders;
import crossdock.connector.OutboundMessage;
import crossdock.connector.ReconnectingConsumer;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.Disposition;
import crossdock.intake.InboundMessage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.springrabbit.SpringRabbitMQConstants;
import org.apache.camel.component.springrabbit.SpringRabbitMQEndpoint;

/**
 * Takes the messages of RabbitMQ queues, and acknowledges each once its receipt is stored. One that
 * must wait is held rather than given back, so it keeps its place and uses up none of its
 * deliveries.
 */
final class RabbitSource extends ReconnectingConsumer {
  private static final String REPLY = "reply";

  private final RabbitEndpoint endpoint;
  private final SpringRabbitMQEndpoint options;
  private final ConfirmedPublisher replies;

  private record Fetched(String queue, Delivery message) {}

  RabbitSource(RabbitEndpoint endpoint, RouteSource route) {
    super(endpoint, route, requireNonNullElse(endpoint.options().getConcurrentConsumers(), 1));
    this.endpoint = endpoint;
    this.options = endpoint.options();
    this.replies = new ConfirmedPublisher(endpoint);
  }

  @Override
  protected void listen(RouteSource route, RepeatingTask task)
      throws IOException, InterruptedException {
    endpoint.declare();
    Channel channel = endpoint.channelToListen();
    try {
      BlockingQueue<Fetched> fetched = new LinkedBlockingQueue<>();
      AtomicReference<String> cancelled = new AtomicReference<>();
      channel.basicQos(options.getPrefetchCount());
      for (String queue : options.getQueues().strip().split("\\s*,\\s*", -1)) {
        channel.basicConsume(
            queue,
            false,
            "",
            false,
            options.isExclusive(),
            options.getConsumerArgs(),
            (tag, message) -> fetched.add(new Fetched(queue, message)),
            tag -> cancelled.set(queue));
      }
      route.reachable();
      while (task.isRunning()) {
        Fetched next = fetched.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
        requireOpen(channel);
        if (next != null) {
          settle(next, channel, route, task);
        } else if (cancelled.get() != null) {
          throw new IOException("the queue " + cancelled.get() + " has gone");
        }
      }
    } finally {
      channel.abort();
    }
  }

  /** The messages of a closed channel are back on their queue. */
  private static void requireOpen(Channel channel) {
    if (!channel.isOpen()) {
      throw channel.getCloseReason();
    }
  }

  private void settle(Fetched fetched, Channel channel, RouteSource route, RepeatingTask task)
      throws IOException {
    AMQP.BasicProperties request = fetched.message().getProperties();
    InboundMessage message = inbound(fetched);
    SourceCallback reply = wantsReply(request) ? replyTo(request) : SourceCallback.NONE;
    Disposition disposition = route.offer(message, reply);
    while (!disposition.isFinal()) {
      if (!task.pause(RETRY)) {
        return;
      }
      requireOpen(channel);
      disposition = route.offer(message, reply);
    }
    boolean failed = disposition.isFailed();
    long tag = fetched.message().getEnvelope().getDeliveryTag();
    if (failed && options.getDeadLetterExchange() != null) {
      channel.basicReject(tag, false);
    } else {
      channel.basicAck(tag, false);
    }
    if (failed && wantsReply(request)) {
      String reason = disposition.reason();
      Map<String, Object> headers =
          Map.of(Headers.ERROR, reason, Headers.RECEIPT, disposition.receipt());
      reply(request, new AMQP.BasicProperties.Builder().headers(headers), reason.getBytes(UTF_8));
    }
  }

  private SourceCallback replyTo(AMQP.BasicProperties request) {
    return new SourceCallback() {
      @Override
      public void run(Exchange exchange, Processor steps) throws Exception {
        steps.process(exchange);
        OutboundMessage result = new OutboundMessage(exchange, REPLY, endpoint.forwardedHeaders());
        RouteSource.reply(
            exchange,
            done ->
                reply(
                    request, RabbitDestination.properties(result), RabbitDestination.body(result)));
      }
    };
  }

  private boolean wantsReply(AMQP.BasicProperties request) {
    String replyTo = requireNonNullElse(request.getReplyTo(), "");
    return !replyTo.isEmpty()
        && !options.isDisableReplyTo()
        && !List.of(options.getQueues().split("\\s*,\\s*", -1)).contains(replyTo);
  }

  /** A sender who no longer waits is no fault. */
  private void reply(AMQP.BasicProperties request, AMQP.BasicProperties.Builder answer, byte[] body)
      throws IOException {
    String correlation =
        request.getCorrelationId() != null ? request.getCorrelationId() : request.getMessageId();
    replies.publish("", request.getReplyTo(), answer.correlationId(correlation).build(), body);
  }

  private static InboundMessage inbound(Fetched fetched) throws IOException {
    Delivery message = fetched.message();
    AMQP.BasicProperties given = message.getProperties();
    Map<String, Object> headers =
        new TreeMap<>(requireNonNullElse(given.getHeaders(), Map.<String, Object>of()));
    // A quorum queue adds this to a message that it delivers again.
    headers.remove("x-delivery-count");
    IncomingHeaders incoming = new IncomingHeaders();
    headers.forEach(
        (name, value) ->
            incoming.header(name, value instanceof LongString text ? text.getBytes() : value));
    incoming.property(Exchange.CONTENT_TYPE, given.getContentType());
    incoming.property(SpringRabbitMQConstants.MESSAGE_ID, given.getMessageId());
    incoming.property(SpringRabbitMQConstants.REPLY_TO, given.getReplyTo());
    incoming.property(SpringRabbitMQConstants.TYPE, given.getType());
    incoming.property(SpringRabbitMQConstants.APP_ID, given.getAppId());
    incoming.property(SpringRabbitMQConstants.PRIORITY, given.getPriority());
    incoming.property(SpringRabbitMQConstants.CONTENT_ENCODING, given.getContentEncoding());
    incoming.fact(SpringRabbitMQConstants.CORRELATION_ID, given.getCorrelationId());
    incoming.fact(SpringRabbitMQConstants.USER_ID, given.getUserId());
    incoming.fact(SpringRabbitMQConstants.EXCHANGE_NAME, message.getEnvelope().getExchange());
    incoming.fact(SpringRabbitMQConstants.ROUTING_KEY, message.getEnvelope().getRoutingKey());
    StoredMessage stored = incoming.with(message.getBody());
    // RabbitMQ gives a message no id. Without its sender's, a repeat cannot be told from a twin.
    boolean mayBeRepeat =
        message.getEnvelope().isRedeliver()
            && !requireNonNullElse(given.getMessageId(), "").isEmpty();
    return IncomingHeaders.inbound("spring-rabbitmq:" + fetched.queue(), "message", stored)
        .identifiedBy(
            stored.metadata().headers().toString(),
            mayBeRepeat
                ? InboundMessage.KeyReuse.NEW_IF_CHANGED
                : InboundMessage.KeyReuse.NEW_IF_ENDED);
  }

  @Override
  protected String explain(Throwable fault) {
    return endpoint.explain(fault);
  }

  @Override
  protected void doStop() throws Exception {
    try (replies) {
      super.doStop();
    }
  }
}
