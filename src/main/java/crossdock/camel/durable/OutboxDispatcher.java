package crossdock.camel.durable;

import crossdock.background.BackgroundTasks;
import crossdock.background.RepeatingTask;
import crossdock.camel.intake.Failures;
import crossdock.camel.queue.MessageBytes;
import crossdock.format.ByteSource;
import crossdock.intake.Intake;
import crossdock.record.Scratch;
import crossdock.store.UnavailableException;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * The one consumer of a durable destination's queue. It retries the head of the queue in place,
 * since the broker would let later messages pass one that was given back, and acknowledges it once
 * its outcome is stored.
 */
final class OutboxDispatcher {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration AFTER_FAULT = Duration.ofSeconds(1);

  private final OutboxQueue queue;
  private final DeliveryAttempts attempts;
  private final Intake intake;
  private final RepeatingTask task;

  /** Starts consuming. */
  OutboxDispatcher(
      OutboxQueue queue, DeliveryAttempts attempts, Intake intake, BackgroundTasks tasks) {
    this.queue = queue;
    this.attempts = attempts;
    this.intake = intake;
    this.task = tasks.repeat(AFTER_FAULT, "deliver from the queue " + queue.queue(), this::run);
  }

  OutboxQueue queue() {
    return queue;
  }

  RepeatingTask task() {
    return task;
  }

  void renew() {
    attempts.renew();
  }

  private void run(RepeatingTask self) {
    try (attempts;
        Connection connection = queue.queues().connections().createConnection()) {
      Session session = connection.createSession(false, Session.CLIENT_ACKNOWLEDGE);
      MessageConsumer consumer = session.createConsumer(session.createQueue(queue.address()));
      connection.start();
      while (self.isRunning()) {
        Message message = consumer.receive(POLL.toMillis());
        if (message != null && settle(message, self)) {
          message.acknowledge();
        }
      }
    } catch (JMSException | IOException | RuntimeException e) {
      report(e);
    }
  }

  /** Whether the message is delivered or dead; false only when the dispatcher is stopping. */
  private boolean settle(Message message, RepeatingTask self) throws JMSException, IOException {
    try (Scratch scratch = intake.newScratch()) {
      ByteSource queued = MessageBytes.spool(message, scratch);
      Duration pause = Duration.ZERO;
      while (self.pause(pause)) {
        try {
          Optional<Instant> next = attempts.attempt(queued);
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
    intake.log().waiting(queue.queue(), intake.diagnose(Failures.classify(fault)).reason());
  }
}
