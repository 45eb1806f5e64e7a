package crossdock.camel.durable;

import crossdock.camel.intake.Failures;
import crossdock.camel.intake.Intake;
import crossdock.camel.queue.MessageBytes;
import crossdock.format.ByteSource;
import crossdock.record.Scratch;
import crossdock.store.UnavailableException;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The one consumer of a durable destination's queue. It retries the head of the queue in place,
 * since the broker would let later messages pass one that was given back, and acknowledges it once
 * its fate is stored.
 */
final class OutboxDispatcher {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration AFTER_FAULT = Duration.ofSeconds(1);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(75);

  private final OutboxQueue post;
  private final ConnectionFactory broker;
  private final DeliveryAttempts delivery;
  private final Intake intake;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);

  private OutboxDispatcher(
      OutboxQueue post, ConnectionFactory broker, DeliveryAttempts delivery, Intake intake) {
    this.post = post;
    this.broker = broker;
    this.delivery = delivery;
    this.intake = intake;
  }

  static OutboxDispatcher start(
      OutboxQueue post, ConnectionFactory broker, DeliveryAttempts delivery, Intake intake) {
    OutboxDispatcher courier = new OutboxDispatcher(post, broker, delivery, intake);
    Thread thread = new Thread(courier::run, "crossdock-courier-" + post.queue());
    thread.setDaemon(true);
    thread.start();
    return courier;
  }

  OutboxQueue post() {
    return post;
  }

  void renew() {
    delivery.renew();
  }

  void askToStop() {
    stopping.countDown();
  }

  /** A delivery that outlasts the wait is made again at the next start. */
  void awaitStop() {
    hasEnded(stopped, LONGEST_STOP);
  }

  private void run() {
    try (delivery) {
      do {
        try {
          consume();
        } catch (JMSException | IOException | RuntimeException | OutOfMemoryError e) {
          report(e);
        }
      } while (rest(AFTER_FAULT));
    } finally {
      stopped.countDown();
    }
  }

  private void consume() throws JMSException, IOException {
    try (Connection connection = broker.createConnection()) {
      Session session = connection.createSession(false, Session.CLIENT_ACKNOWLEDGE);
      MessageConsumer consumer = session.createConsumer(session.createQueue(post.address()));
      connection.start();
      while (rest(Duration.ZERO)) {
        Message message = consumer.receive(POLL.toMillis());
        if (message != null && settle(message)) {
          message.acknowledge();
        }
      }
    }
  }

  /** Whether the message is done with; false only when the courier is stopping. */
  private boolean settle(Message message) throws JMSException, IOException {
    try (Scratch scratch = intake.newScratch()) {
      ByteSource queued = MessageBytes.spool(message, scratch);
      Duration pause = Duration.ZERO;
      while (rest(pause)) {
        try {
          Optional<Instant> next = delivery.attempt(queued);
          if (next.isEmpty()) {
            return true;
          }
          pause = Duration.between(Instant.now(), next.get());
        } catch (UnavailableException | IOException e) {
          report(e);
          pause = AFTER_FAULT;
        }
      }
      return false;
    }
  }

  private void report(Throwable fault) {
    intake.log().waiting(post.queue(), Failures.describe(fault).reason());
  }

  /** Waits, and says whether to go on. */
  private boolean rest(Duration time) {
    return !hasEnded(stopping, time);
  }

  private static boolean hasEnded(CountDownLatch latch, Duration wait) {
    try {
      return latch.await(wait.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
