package crossdock.camel.durable;

import crossdock.camel.intake.RouteRunner;
import crossdock.camel.intake.RouteSource;
import crossdock.deadletter.DeadLetters;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.intake.Disposition;
import crossdock.intake.Failure;
import crossdock.intake.InboundMessage;
import crossdock.intake.InputRun;
import crossdock.intake.Intake;
import crossdock.intake.RunResult;
import crossdock.outbox.Outbox;
import crossdock.outbox.OutboxMessage;
import crossdock.receipt.Attempt;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptState;
import crossdock.record.DataException;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;

/** Makes the tries at one destination, and stores what came of each. One thread may use it. */
final class DeliveryAttempts implements AutoCloseable {
  private final OutboxQueue queue;
  private final CamelContext context;
  private final Intake intake;
  private final Outbox outbox;
  private final AtomicBoolean stale = new AtomicBoolean();
  private @Nullable ProducerTemplate producers;

  DeliveryAttempts(OutboxQueue queue, CamelContext context, Intake intake) {
    this.queue = queue;
    this.context = context;
    this.intake = intake;
    this.outbox = intake.stores().outbox();
  }

  /**
   * Tries to deliver a message of the queue. Returns when to try again, or empty if it is delivered
   * or dead.
   */
  Optional<Instant> attempt(ByteSource queued) throws IOException {
    OutboxMessage.Opened opened = OutboxMessage.open(queued).orElse(null);
    if (opened == null) {
      keepForeignMessage(queued);
      return Optional.empty();
    }
    OutboxMessage message = opened.outboxMessage();
    if (outbox.isSettled(message.id())) {
      return Optional.empty();
    }
    Optional<Attempt> last = outbox.lastAttempt(message);
    if (last.isPresent() && last.get().notBefore().isAfter(Instant.now())) {
      return Optional.of(last.get().notBefore());
    }
    InputRun run =
        new InputRun(
            message.id(),
            message.receipt(),
            queue.queue(),
            message.name(),
            intake.stores().journal(message.receipt(), message.id(), false),
            intake.stores().routeStates().progress(queue.queue(), message.receipt()));
    RunResult result =
        intake
            .exhaustion()
            .attempt(
                run.scope(),
                queued.size(),
                null,
                () ->
                    new RouteRunner(intake)
                        .run(new DefaultExchange(context), run, opened.stored(), this::send));
    int number = last.map(Attempt::number).orElse(0) + 1;
    Failure failure = result.failure();
    if (failure != null) {
      return failed(opened, run, number, result.counts(), failure);
    }
    Attempt attempt =
        new Attempt(
            message.id(), number, queue.queue(), Instant.now(), result.copyError(), Instant.EPOCH);
    outbox.deliver(message, attempt, result.counts());
    intake.exhaustion().ended(run.scope());
    intake.listener().attempted(message, queue.queue(), ReceiptState.DONE, result.counts());
    intake.log().delivered(run, queue.destination().label(), result.counts(), number);
    return Optional.empty();
  }

  private Optional<Instant> failed(
      OutboxMessage.Opened opened, InputRun run, int number, ReceiptCounts counts, Failure failure)
      throws IOException {
    intake.exhaustion().failed(run.scope(), failure);
    run.journal().flush();
    // A full disk or a stopped store is no try at the receiver, and must not count as one.
    // Running out of memory does count, since the message itself is its likely cause.
    if (failure.kind().isOwn() && failure.kind() != Failure.Kind.OUT_OF_MEMORY) {
      throw new UnavailableException(failure.reason(), failure.cause());
    }
    OutboxMessage message = opened.outboxMessage();
    Attempt attempt =
        new Attempt(
            message.id(),
            number,
            queue.queue(),
            Instant.now(),
            failure.reason(),
            failure.notBefore());
    Optional<Instant> next =
        failure.kind().isPermanent()
            ? Optional.empty()
            : queue
                .destination()
                .retries()
                .next(
                    Instant.ofEpochMilli(message.queuedAt()),
                    attempt,
                    ThreadLocalRandom.current().nextDouble());
    if (next.isPresent()) {
      outbox.attempted(message, attempt);
      intake
          .log()
          .waiting(
              queue.queue(), queue.destination().label() + " is tried again: " + attempt.error());
    } else {
      Failure last = failure.kind().isPermanent() ? failure : failure.afterAttempts(number);
      DeadLetters.Subject subject =
          new DeadLetters.Subject(
              message.id(), message.receipt(), message.route(), queue.queue(), message.name());
      outbox.die(
          message,
          attempt,
          counts,
          intake.stores().deadLetters().prepare(subject, opened.stored(), last.details()));
      intake.exhaustion().ended(run.scope());
      intake.log().failed(run, last);
    }
    intake
        .listener()
        .attempted(
            message,
            queue.queue(),
            next.isPresent() ? ReceiptState.PENDING : ReceiptState.FAILED,
            counts);
    return next;
  }

  /**
   * The producer is made at the first try, since some connect when they start and the receiver may
   * be down.
   */
  private void send(Exchange exchange) {
    if (stale.getAndSet(false)) {
      close();
    }
    if (producers == null) {
      producers = context.createProducerTemplate();
    }
    producers.send(queue.destination().uri(), exchange);
  }

  /**
   * Has the next try use a new producer, with the schemas and beans as they then are. Any thread
   * may call this.
   */
  void renew() {
    stale.set(true);
  }

  /**
   * Someone else's message on this queue has no receipt, and would block the queue if it stayed.
   */
  private void keepForeignMessage(ByteSource bytes) {
    StoredMessage content =
        new StoredMessage(
            new MessageMetadata(MessageMetadata.Body.BYTES, Map.of(), List.of(), -1), bytes);
    Processor refusal =
        foreign -> {
          throw new DataException(
              "this message was not put on the queue by this release of Crossdock");
        };
    Disposition disposition =
        new RouteSource(queue.queue(), () -> new DefaultExchange(context), refusal, intake)
            .offer(new InboundMessage(DurableUri.SCHEME + queue.queue(), "message", content));
    if (!disposition.isFinal()) {
      throw new UnavailableException(disposition.reason(), null);
    }
  }

  @Override
  public void close() {
    ServiceHelper.stopAndShutdownService(producers);
    producers = null;
  }
}
