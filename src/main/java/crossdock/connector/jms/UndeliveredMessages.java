package crossdock.connector.jms;

import crossdock.background.RepeatingTask;
import crossdock.camel.body.Headers;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.queue.Queues;
import crossdock.intake.Intake;
import crossdock.record.DataException;
import crossdock.record.Scratch;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.support.DefaultExchange;

/**
 * Gives a failed receipt and a dead letter to each message that the broker has moved to {@code DLQ}
 * because it expired or ran out of delivery attempts.
 */
public final class UndeliveredMessages implements RepeatingTask.Work {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final String ORIGINAL_QUEUE = "_AMQ_ORIG_QUEUE";
  private static final String EXPIRED_AT = "_AMQ_ACTUAL_EXPIRY";

  private final CamelContext context;
  private final Intake intake;
  private final Queues queues;

  public UndeliveredMessages(CamelContext context, Intake intake, Queues queues) {
    this.context = context;
    this.intake = intake;
    this.queues = queues;
  }

  /** An external broker has the queue only if its operator has declared it. */
  @Override
  public void run(RepeatingTask task) throws JMSException, IOException {
    if (queues.depth(Queues.UNACCOUNTED).orElse(0) == 0) {
      return;
    }
    try (Connection connection = queues.streamingConnections().createConnection()) {
      Session session = connection.createSession(false, Session.CLIENT_ACKNOWLEDGE);
      MessageConsumer consumer =
          session.createConsumer(
              session.createTopic(Queues.DEAD_LETTERS + "::" + Queues.UNACCOUNTED));
      connection.start();
      while (task.isRunning()) {
        Message message = consumer.receive(POLL.toMillis());
        if (message == null || !account(message)) {
          return;
        }
        message.acknowledge();
      }
    }
  }

  /** Says whether the message may be acknowledged. */
  private boolean account(Message message) throws JMSException, IOException {
    String queue = message.getStringProperty(ORIGINAL_QUEUE);
    Optional<String> reader = readerOf(queue);
    boolean expired = message.propertyExists(EXPIRED_AT);
    // A route's output is on its input's receipt, and LostBacklogs looks after durable queues.
    boolean isInput =
        reader.isPresent()
            || (expired
                && !message.propertyExists(Headers.RECEIPT)
                && !queue.startsWith(Queues.DURABLE_PREFIX));
    if (!isInput) {
      return true;
    }
    String reason =
        expired
            ? "the message expired on the queue " + queue + " before a route took it"
            : "the broker gave up delivering the message from the queue " + queue;
    Processor refusal =
        exchange -> {
          throw new DataException(reason);
        };
    try (Scratch scratch = intake.newScratch()) {
      return new RouteSource(
              reader.orElse(queue), () -> new DefaultExchange(context), refusal, intake)
          .offer(ReceivedMessage.movedByBroker(message, scratch).inbound(queue))
          .isFinal();
    }
  }

  /** The route that reads a queue, through which its dead letters can be replayed. */
  private Optional<String> readerOf(String queue) {
    return context.getRoutes().stream()
        .filter(route -> JmsConnector.readsQueue(route.getEndpoint(), queue))
        .map(Route::getRouteId)
        .findFirst();
  }
}
