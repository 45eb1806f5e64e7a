package crossdock.connector.jms;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.Failures;
import crossdock.camel.intake.InboundMessage;
import crossdock.camel.intake.InputContext;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.OpenUnit;
import crossdock.camel.intake.ReceiptBatch;
import crossdock.camel.intake.ReceiptInterceptor;
import crossdock.camel.intake.StoredMessages;
import crossdock.camel.queue.Queues;
import crossdock.convert.Explanation;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import crossdock.record.DataException;
import crossdock.record.Scratch;
import crossdock.store.Ids;
import crossdock.store.UnavailableException;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Processor;
import org.apache.camel.component.jms.JmsConsumer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.JmsMessage;
import org.jspecify.annotations.Nullable;

/**
 * Takes a queue's message through its route, and answers on its reply-to. While Crossdock cannot
 * take it, the message is held rather than given back, so it keeps its place and uses up none of
 * its deliveries. Quick messages that follow one another are taken as a {@link ReceiptBatch}, and
 * acknowledged together once all their receipts are stored.
 */
final class JmsSource implements Processor {
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_STREAK = Duration.ofMillis(50);
  private static final String REPLY = "reply";

  private final JmsEndpoint endpoint;
  private final Processor route;
  private final Intake intake;
  private final Queues queues;
  private BooleanSupplier running = () -> true;

  JmsSource(JmsEndpoint endpoint, Processor route, Intake intake, Queues queues) {
    this.endpoint = endpoint;
    this.route = route;
    this.intake = intake;
    this.queues = queues;
  }

  void serve(JmsConsumer consumer) {
    running = () -> consumer.isStarted() || consumer.isStarting();
  }

  /** Returning acknowledges the message; throwing leaves it to the broker. */
  @Override
  public void process(Exchange delivery) throws JMSException, IOException, InterruptedException {
    Message first = ((JmsMessage) delivery.getIn()).getJmsMessage();
    BatchingContainerFactory.Lead lead = BatchingContainerFactory.of(first).orElse(null);
    // One that comes again goes alone, so that it is not given back again for another's sake.
    if (lead == null || first.getJMSRedelivered()) {
      take(first, null);
      return;
    }
    long end = System.nanoTime() + LONGEST_STREAK.toNanos();
    try (ReceiptBatch streak = intake.newStreak()) {
      try {
        Message message = first;
        while (message != null) {
          take(message, streak);
          message = running.getAsBoolean() && System.nanoTime() - end < 0 ? lead.next() : null;
        }
      } finally {
        streak.settle();
      }
    }
  }

  private void take(Message message, @Nullable ReceiptBatch streak)
      throws JMSException, IOException, InterruptedException {
    String routeId = ReceiptInterceptor.routeOf(route);
    while (intake.room().shortage().isPresent()) {
      pause(streak);
    }
    try (Scratch scratch = intake.newScratch()) {
      ReceivedMessage received = ReceivedMessage.of(message, scratch);
      StoredMessage envelope = received.envelope();
      String sha256 = Ids.sha256(envelope.content());
      String source = "jms:queue:" + endpoint.getDestinationName();
      String name =
          String.valueOf(envelope.label().headers().getOrDefault(Exchange.FILE_NAME, "message"));
      Origin origin = new Origin(routeId, source, name, envelope.content().size(), sha256, null);
      InboundMessage arrival =
          InboundMessage.of(
              origin,
              new Claim(String.join(" ", source, received.identity(), sha256), sha256),
              envelope);
      while (!offer(received, arrival, streak)) {
        pause(streak);
      }
    }
  }

  private void pause(@Nullable ReceiptBatch streak) throws InterruptedException {
    if (streak != null) {
      streak.settle();
    }
    TimeUnit.MILLISECONDS.sleep(PAUSE.toMillis());
    if (!running.getAsBoolean()) {
      throw new UnavailableException(
          "the route is stopping, so the message stays on its queue", null);
    }
  }

  /** Whether the message is done with. */
  private boolean offer(
      ReceivedMessage received, InboundMessage arrival, @Nullable ReceiptBatch streak) {
    Exchange exchange = endpoint.createExchange(ExchangePattern.InOnly);
    exchange.getExchangeExtension().setFromRouteId(arrival.origin().route());
    AtomicBoolean done = new AtomicBoolean();
    OpenUnit.around(
        exchange,
        open -> {
          intake.newWorkspace(open, arrival.origin().name()).closeAfter(open);
          StoredMessages.unpack(arrival.original(), open);
          if (arrival.original().label().body() == MessageMetadata.Body.TEXT) {
            open.setProperty(OutgoingBinding.CAME_AS_TEXT, true);
          }
          Disposition verdict =
              intake.admit(open, arrival, claimed -> run(claimed, received), streak);
          if (verdict.outcome() == Disposition.Outcome.FAILED) {
            try {
              bury(open, received, verdict);
            } catch (JMSException | RuntimeException e) {
              if (Failures.unavailable(e).isPresent()) {
                throw e;
              }
              // The dead letter is stored, and a copy that cannot be made must not block the queue.
              intake
                  .log()
                  .waiting(
                      arrival.origin().route(),
                      "dead letter "
                          + verdict.receipt()
                          + " has no copy on DLQ or no reply: "
                          + Explanation.of(e));
            }
          }
          done.set(verdict.isFinal());
        });
    Exception fault = exchange.getException();
    if (!done.get() && fault != null) {
      intake.log().waiting(arrival.origin().route(), Failures.describe(fault).reason());
    }
    return done.get();
  }

  private void run(Exchange exchange, ReceivedMessage received) throws Exception {
    String refusal = received.refusal();
    if (refusal != null) {
      throw new DataException(refusal);
    }
    route.process(exchange);
    String replyTo = replyTo(received);
    if (replyTo != null && exchange.getException() == null) {
      if (Bodies.isUnwritten(exchange.getMessage().getBody())) {
        // The records have gone where the route sent them, and the answer is the receipt in the
        // header.
        exchange.getMessage().setBody("");
      }
      long records = Bodies.count(exchange);
      exchange.getMessage().setHeader("JMSCorrelationID", received.correlation());
      exchange.getMessage().removeHeader("JMSReplyTo");
      queues.send(replyTo, session -> endpoint.getBinding().makeJmsMessage(exchange, session));
      InputContext.of(exchange).orElseThrow().delivered(exchange, REPLY, records);
    }
  }

  private @Nullable String replyTo(ReceivedMessage received) {
    String replyTo = endpoint.getReplyTo() != null ? endpoint.getReplyTo() : received.replyTo();
    return endpoint.isDisableReplyTo() || endpoint.getDestinationName().equals(replyTo)
        ? null
        : replyTo;
  }

  /** Puts a copy of a failed message on the dead-letter queue, and tells a sender who waits. */
  private void bury(Exchange exchange, ReceivedMessage received, Disposition verdict)
      throws JMSException, IOException {
    if (!endpoint.getDestinationName().equals(Queues.DEAD_LETTERS)) {
      exchange.getMessage().getHeaders().clear();
      StoredMessages.unpack(received.envelope(), exchange);
      exchange.getMessage().removeHeader("JMSReplyTo");
      exchange.getMessage().setHeader("CrossdockQueue", endpoint.getDestinationName());
      queues.send(
          Queues.DEAD_LETTERS,
          session ->
              marked(endpoint.getBinding().makeJmsMessage(exchange, session), verdict, "dead"));
    }
    String replyTo = replyTo(received);
    if (replyTo != null) {
      queues.send(
          replyTo,
          session -> {
            Message answer = session.createTextMessage(verdict.reason());
            answer.setJMSCorrelationID(received.correlation());
            return marked(answer, verdict, REPLY);
          });
    }
  }

  private static Message marked(Message message, Disposition verdict, String purpose)
      throws JMSException {
    message.setStringProperty(Headers.ERROR, verdict.reason());
    message.setStringProperty(Headers.RECEIPT, verdict.receipt());
    message.setStringProperty("_AMQ_DUPL_ID", verdict.receipt() + purpose);
    return message;
  }
}
