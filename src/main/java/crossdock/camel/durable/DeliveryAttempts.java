package crossdock.camel.durable;

import crossdock.camel.body.Workspace;
import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.Failures;
import crossdock.camel.intake.InboundMessage;
import crossdock.camel.intake.InputContext;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.OpenUnit;
import crossdock.camel.intake.Retries;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.DeadLetters;
import crossdock.deadletter.FailureDetails;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.outbox.Outbox;
import crossdock.outbox.OutboxMessage;
import crossdock.receipt.Attempt;
import crossdock.receipt.Origin;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptState;
import crossdock.record.DataException;
import crossdock.record.Messages;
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
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;

/** Makes the tries at one destination, and stores what came of each. One thread may use it. */
final class DeliveryAttempts implements AutoCloseable {
  private final OutboxQueue post;
  private final CamelContext context;
  private final Intake intake;
  private final Outbox parcels;
  private final AtomicBoolean stale = new AtomicBoolean();
  private @Nullable Producer producer;

  private record Result(ReceiptCounts account, @Nullable Throwable fault) {}

  DeliveryAttempts(OutboxQueue post, CamelContext context, Intake intake) {
    this.post = post;
    this.context = context;
    this.intake = intake;
    this.parcels = intake.ledger().parcels();
  }

  /**
   * Tries to deliver a message of the queue. Returns when to try again, or empty if it is done
   * with.
   */
  Optional<Instant> attempt(ByteSource queued) throws IOException {
    OutboxMessage.Opened opened = OutboxMessage.open(queued).orElse(null);
    if (opened == null) {
      keepStranger(queued);
      return Optional.empty();
    }
    OutboxMessage parcel = opened.parcel();
    if (parcels.isSettled(parcel.id())) {
      return Optional.empty();
    }
    Optional<Attempt> last = parcels.lastAttempt(parcel);
    if (last.isPresent() && last.get().notBefore().isAfter(Instant.now())) {
      return Optional.of(last.get().notBefore());
    }
    InputContext.Identity identity =
        new InputContext.Identity(parcel.id(), parcel.receipt(), post.queue(), parcel.name());
    Result result = send(identity, opened.envelope());
    int number = last.map(Attempt::number).orElse(0) + 1;
    Throwable fault = result.fault();
    if (fault == null) {
      parcels.deliver(
          parcel,
          new Attempt(parcel.id(), number, post.queue(), Instant.now(), "", Instant.EPOCH),
          result.account());
      intake.listener().attempted(parcel, post.queue(), ReceiptState.DONE, result.account());
      intake.log().delivered(identity, post.destination().label(), result.account(), number);
      return Optional.empty();
    }
    return failed(opened, identity, number, result.account(), fault);
  }

  private Optional<Instant> failed(
      OutboxMessage.Opened opened,
      InputContext.Identity identity,
      int number,
      ReceiptCounts account,
      Throwable fault)
      throws IOException {
    OutboxMessage parcel = opened.parcel();
    FailureDetails failure = Failures.describe(fault).masked(intake.secrets());
    Instant now = Instant.now();
    Attempt attempt =
        new Attempt(
            parcel.id(),
            number,
            post.queue(),
            now,
            failure.reason(),
            Retries.notBefore(fault, now));
    Optional<Instant> next = Optional.empty();
    if (Retries.mayHelp(fault)) {
      next =
          post.destination()
              .retries()
              .next(
                  Instant.ofEpochMilli(parcel.queuedAt()),
                  attempt,
                  ThreadLocalRandom.current().nextDouble());
      failure =
          new FailureDetails(
              "gave up after " + Messages.count(number, "attempt") + ": " + failure.reason(),
              failure.position(),
              failure.response());
    }
    if (next.isPresent()) {
      parcels.attempted(parcel, attempt);
      intake
          .log()
          .waiting(
              post.queue(), post.destination().label() + " is tried again: " + attempt.error());
    } else {
      DeadLetters.Subject subject =
          new DeadLetters.Subject(
              parcel.id(), parcel.receipt(), parcel.route(), post.queue(), parcel.name());
      parcels.die(
          parcel,
          attempt,
          account,
          intake.ledger().deadLetters().prepare(subject, opened.envelope(), failure));
      intake.log().failed(identity, failure.reason(), fault);
    }
    ReceiptState state = next.isPresent() ? ReceiptState.PENDING : ReceiptState.FAILED;
    intake.listener().attempted(parcel, post.queue(), state, account);
    return next;
  }

  private Result send(InputContext.Identity identity, StoredMessage envelope) throws IOException {
    Exchange exchange = new DefaultExchange(context);
    try (Workspace workspace = intake.newWorkspace(exchange, identity.name())) {
      StoredMessages.unpack(envelope, exchange);
      InputContext passage =
          new InputContext(
              exchange, identity, workspace, envelope.label().fromSender(), () -> true);
      OpenUnit.around(exchange, open -> producer().process(open));
      Throwable fault = passage.faultOf(exchange);
      Optional<UnavailableException> unavailable =
          Optional.ofNullable(fault).flatMap(Failures::unavailable);
      ReceiptCounts account = passage.end().masked(intake.secrets());
      // A full disk or a stopped store here is no try at the receiver, and must not use up its
      // patience.
      if (unavailable.isPresent()) {
        throw unavailable.get();
      }
      return new Result(account, fault);
    }
  }

  /**
   * Has the next try use a new producer, with the schemas and beans as they then are. Any thread
   * may call this.
   */
  void renew() {
    stale.set(true);
  }

  /**
   * Made at the first try, since some producers connect when they start and the receiver may be
   * down.
   */
  private Producer producer() throws Exception {
    if (stale.getAndSet(false)) {
      close();
    }
    if (producer == null) {
      Producer made = context.getEndpoint(post.destination().uri()).createProducer();
      ServiceHelper.startService(made);
      producer = made;
    }
    return producer;
  }

  /**
   * Someone else's message on this queue has no receipt, and would block the queue if it stayed.
   */
  private void keepStranger(ByteSource bytes) throws IOException {
    Exchange exchange = new DefaultExchange(context);
    StoredMessage envelope =
        new StoredMessage(
            new MessageMetadata(MessageMetadata.Body.BYTES, Map.of(), List.of(), -1), bytes);
    Origin origin =
        new Origin(
            post.queue(), DurableUri.SCHEME + post.queue(), "message", bytes.size(), "", null);

    Workspace workspace = intake.newWorkspace(exchange, origin.name());
    try (workspace) {
      Disposition verdict =
          intake.admit(
              exchange,
              InboundMessage.of(origin, null, envelope),
              stranger -> {
                throw new DataException(
                    "this message was not put on the queue by this release of Crossdock");
              });
      if (!verdict.isFinal()) {
        throw new UnavailableException(verdict.reason(), verdict.fault());
      }
    }
  }

  @Override
  public void close() {
    ServiceHelper.stopAndShutdownService(producer);
    producer = null;
  }
}
