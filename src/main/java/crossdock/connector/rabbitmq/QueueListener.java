package crossdock.connector.rabbitmq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Delivery;
import com.rabbitmq.client.LongString;
import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.InputContext;
import crossdock.camel.intake.Intake;
import crossdock.camel.remote.Incoming;
import crossdock.camel.remote.Listener;
import crossdock.camel.remote.MessageDoor;
import crossdock.convert.Explanation;
import crossdock.deadletter.StoredMessage;
import crossdock.record.OutageException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
final class QueueListener extends Listener {
  private static final String REPLY = "reply";

  private final SafeRabbitEndpoint endpoint;
  private final SpringRabbitMQEndpoint options;
  private final ConfirmedPublisher replies;

  private record Fetched(String queue, Delivery message) {}

  QueueListener(SafeRabbitEndpoint endpoint, Processor route, Intake intake) {
    super(
        endpoint,
        route,
        intake,
        requireNonNullElse(endpoint.options().getConcurrentConsumers(), 1));
    this.endpoint = endpoint;
    this.options = endpoint.options();
    this.replies = new ConfirmedPublisher(endpoint);
  }

  @Override
  protected void listen() throws IOException, InterruptedException {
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
      while (rest(Duration.ZERO)) {
        Fetched next = fetched.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
        requireOpen(channel);
        if (next != null) {
          settle(next, channel);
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

  private void settle(Fetched fetched, Channel channel) throws IOException {
    AMQP.BasicProperties request = fetched.message().getProperties();
    MessageDoor.Offer offer = offerOf(fetched);
    Processor steps = exchange -> run(exchange, request);
    Optional<Disposition> verdict = door().offer(offer, steps);
    while (verdict.isEmpty()) {
      if (!rest(PAUSE)) {
        return;
      }
      requireOpen(channel);
      verdict = door().offer(offer, steps);
    }
    boolean failed = verdict.get().outcome() == Disposition.Outcome.FAILED;
    long tag = fetched.message().getEnvelope().getDeliveryTag();
    if (failed && options.getDeadLetterExchange() != null) {
      channel.basicReject(tag, false);
    } else {
      channel.basicAck(tag, false);
    }
    if (failed && wantsReply(request)) {
      String reason = verdict.get().reason();
      Map<String, Object> headers =
          Map.of(Headers.ERROR, reason, Headers.RECEIPT, verdict.get().receipt());
      reply(request, new AMQP.BasicProperties.Builder().headers(headers), reason.getBytes(UTF_8));
    }
  }

  private void run(Exchange exchange, AMQP.BasicProperties request) throws Exception {
    steps().process(exchange);
    if (exchange.getException() != null || !wantsReply(request)) {
      return;
    }
    Object body = exchange.getMessage().getBody();
    if (Bodies.isUnwritten(body)) {
      // The records have gone where the route sent them, and the answer is the receipt.
      exchange.getMessage().setBody("");
    }
    long records = Bodies.count(exchange);
    reply(
        request,
        ExchangeProducer.properties(exchange, endpoint.outgoing(), REPLY),
        ExchangeProducer.body(exchange));
    InputContext.of(exchange).orElseThrow().delivered(exchange, REPLY, records);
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

  private static MessageDoor.Offer offerOf(Fetched fetched) {
    Delivery message = fetched.message();
    AMQP.BasicProperties given = message.getProperties();
    Map<String, Object> headers =
        new TreeMap<>(requireNonNullElse(given.getHeaders(), Map.<String, Object>of()));
    // A quorum queue adds this to a message that it delivers again.
    headers.remove("x-delivery-count");
    Incoming incoming = new Incoming();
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
    StoredMessage envelope = incoming.around(message.getBody());
    // RabbitMQ gives a message no id. Without its sender's, a repeat cannot be told from a twin.
    boolean mayBeRepeat =
        message.getEnvelope().isRedeliver()
            && !requireNonNullElse(given.getMessageId(), "").isEmpty();
    return new MessageDoor.Offer(
        "spring-rabbitmq:" + fetched.queue(),
        "message",
        envelope.label().headers().toString(),
        mayBeRepeat,
        envelope);
  }

  @Override
  protected String explain(Throwable fault) {
    return fault instanceof OutageException ? Explanation.of(fault) : endpoint.explain(fault);
  }

  @Override
  protected void doStop() throws Exception {
    try (replies) {
      super.doStop();
    }
  }
}
