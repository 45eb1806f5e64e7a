package crossdock.connector.jms;

import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Headers;
import crossdock.camel.body.InputContext;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.intake.SourceCallback;
import crossdock.camel.intake.StoredMessages;
import crossdock.camel.queue.MessageBytes;
import crossdock.camel.queue.Queues;
import crossdock.convert.Explanation;
import crossdock.intake.Disposition;
import crossdock.intake.Failure;
import crossdock.intake.InboundMessage;
import crossdock.intake.ReceiptBatch;
import crossdock.record.DataException;
import crossdock.record.Scratch;
import crossdock.store.UnavailableException;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.jms.JmsConsumer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.JmsMessage;
import org.jspecify.annotations.Nullable;

/**
 * Offers a queue's messages to their route, and answers on their reply-to. A message that must wait
 * is held rather than given back, so it keeps its place and uses up none of its deliveries. Quick
 * messages that follow one another are acknowledged together, once all their receipts are stored.
 */
final class JmsSource {
  private static final Duration RETRY = Duration.ofMillis(500);
  private static final Duration LONGEST_BATCH = Duration.ofMillis(50);

  private final JmsEndpoint endpoint;
  private final RouteSource route;
  private final Queues queues;
  private @Nullable JmsConsumer consumer;

  /** Gives a message back through no fault of its own, so that its delivery is not counted. */
  static final class PostponedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    PostponedException(String reason) {
      super(reason);
    }
  }

  JmsSource(JmsEndpoint endpoint, RouteSource route, Queues queues) {
    this.endpoint = endpoint;
    this.route = route;
    this.queues = queues;
  }

  /** Camel's consumer, with this as its listener. */
  JmsConsumer consumer() throws Exception {
    JmsConsumer created = endpoint.createConsumer(this::receive);
    // The source replies itself, so that the reply is on the receipt and the route stays one-way.
    created.getEndpointMessageListener().setDisableReplyTo(true);
    // Camel would read the whole body into memory, and open a Java object.
    created.getEndpointMessageListener().setEagerLoadingOfProperties(false);
    consumer = created;
    return created;
  }

  private boolean isRunning() {
    return consumer != null && (consumer.isStarted() || consumer.isStarting());
  }

  /** Returning acknowledges the message; throwing leaves it to the broker. */
  private void receive(Exchange delivery) throws Exception {
    try {
      try {
        takeBatch(((JmsMessage) delivery.getIn()).getJmsMessage());
      } catch (JMSException | IOException | RuntimeException e) {
        Failure failure = route.classify(e);
        if (!failure.kind().makesInputWait()) {
          throw e;
        }
        if (isRunning()) {
          route.waiting(failure.reason());
          TimeUnit.MILLISECONDS.sleep(RETRY.toMillis());
        }
        throw new PostponedException(failure.reason());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PostponedException("the service is stopping");
    }
  }

  private void takeBatch(Message first) throws Exception {
    // A redelivered message goes alone, so that it is not given back again for another's sake.
    QueueListenerContainer.Batch following =
        requireNonNull(consumer).getListenerContainer() instanceof QueueListenerContainer container
                && !first.getJMSRedelivered()
            ? container.batchOf(first).orElse(null)
            : null;
    long end = System.nanoTime() + LONGEST_BATCH.toNanos();
    try (ReceiptBatch batch = route.intake().newBatch()) {
      try {
        Message message = first;
        while (message != null) {
          take(message, batch);
          message =
              following != null && isRunning() && System.nanoTime() - end < 0
                  ? following.next()
                  : null;
        }
      } finally {
        batch.flush();
      }
    }
  }

  private void take(Message message, ReceiptBatch batch)
      throws JMSException, IOException, InterruptedException {
    while (route.intake().disk().shortage().isPresent()) {
      pause(batch);
    }
    try (Scratch scratch = route.intake().newScratch()) {
      ReceivedMessage received = ReceivedMessage.of(message, endpoint, scratch);
      InboundMessage inbound = received.inbound(endpoint.getDestinationName());
      while (!route.offer(inbound, new Replies(received), batch).isFinal()) {
        pause(batch);
      }
    }
  }

  private void pause(ReceiptBatch batch) throws InterruptedException {
    batch.flush();
    TimeUnit.MILLISECONDS.sleep(RETRY.toMillis());
    if (!isRunning()) {
      throw new UnavailableException(
          "the route is stopping, so the message stays on its queue", null);
    }
  }

  /** Answers a sender who waits, and copies a message that has failed to the dead-letter queue. */
  private final class Replies implements SourceCallback {
    private final ReceivedMessage received;
    private final @Nullable String replyTo;

    Replies(ReceivedMessage received) {
      this.received = received;
      String named = endpoint.getReplyTo() != null ? endpoint.getReplyTo() : received.replyTo();
      boolean loops =
          endpoint.getDestinationName().equals(named)
              && !endpoint.isReplyToSameDestinationAllowed();
      this.replyTo = endpoint.isDisableReplyTo() || loops ? null : named;
    }

    @Override
    public void run(Exchange exchange, Processor steps) throws Exception {
      String refusal = received.refusal();
      if (refusal != null) {
        throw new DataException(refusal);
      }
      steps.process(exchange);
      String queue = replyTo;
      if (queue != null) {
        RouteSource.reply(exchange, result -> reply(result, queue));
      }
    }

    private void reply(Exchange result, String queue) throws JMSException, IOException {
      result.getMessage().setHeader("JMSCorrelationID", received.correlation());
      result.getMessage().removeHeader("JMSReplyTo");
      String key =
          InputContext.of(result)
              .orElseThrow()
              .sendKey(result, "jms:" + endpoint.getDestinationName());
      result.getMessage().setHeader(JmsDestination.DUPLICATE_ID, key);
      queues.send(
          queue,
          MessageBytes.sizeOf(result),
          session -> endpoint.getBinding().makeJmsMessage(result, session));
    }

    @Override
    public void settle(Exchange exchange, Disposition disposition)
        throws JMSException, IOException {
      if (!disposition.isFailed()) {
        return;
      }
      try {
        copyToDeadLetterQueue(exchange, disposition);
        replyWithError(disposition);
      } catch (JMSException | RuntimeException e) {
        if (route.classify(e).kind().isOwn()) {
          throw e;
        }
        // The dead letter is stored, and a copy that cannot be made must not block the queue.
        route.waiting(
            "dead letter "
                + disposition.receipt()
                + " has no copy on DLQ or no reply: "
                + Explanation.of(e));
      }
    }

    private void copyToDeadLetterQueue(Exchange exchange, Disposition disposition)
        throws JMSException, IOException {
      if (endpoint.getDestinationName().equals(Queues.DEAD_LETTERS)) {
        return;
      }
      exchange.getMessage().getHeaders().clear();
      StoredMessages.unpack(received.stored(), exchange);
      exchange.getMessage().removeHeader("JMSReplyTo");
      exchange.getMessage().setHeader("CrossdockQueue", endpoint.getDestinationName());
      queues.send(
          Queues.DEAD_LETTERS,
          received.stored().content().size(),
          session ->
              marked(endpoint.getBinding().makeJmsMessage(exchange, session), disposition, "dead"));
    }

    private void replyWithError(Disposition disposition) throws JMSException, IOException {
      if (replyTo != null) {
        queues.send(
            replyTo,
            0,
            session -> {
              Message answer = session.createTextMessage(disposition.reason());
              answer.setJMSCorrelationID(received.correlation());
              return marked(answer, disposition, "reply");
            });
      }
    }
  }

  private static Message marked(Message message, Disposition disposition, String purpose)
      throws JMSException {
    message.setStringProperty(Headers.ERROR, disposition.reason());
    message.setStringProperty(Headers.RECEIPT, disposition.receipt());
    message.setStringProperty(JmsDestination.DUPLICATE_ID, disposition.receipt() + purpose);
    return message;
  }
}
