package crossdock.camel.intake;

import crossdock.camel.body.Workspace;
import crossdock.camel.intake.Disposition.Outcome;
import crossdock.convert.Explanation;
import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.DeadLetters;
import crossdock.deadletter.FailureDetails;
import crossdock.format.BackgroundTask;
import crossdock.format.ByteSource;
import crossdock.intake.Stores;
import crossdock.receipt.Claims;
import crossdock.receipt.Origin;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptEnding;
import crossdock.receipt.ReceiptState;
import crossdock.receipt.Receipts;
import crossdock.record.OutageException;
import crossdock.record.Scratch;
import crossdock.settings.Secrets;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.Ids;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/** Takes an arrival through its route, and accounts for it. */
public final class Intake {
  private static final long LARGE_INPUT = 1 << 20;

  private final Stores ledger;
  private final DiskSpaceGuard room;
  private final Path spool;
  private final Secrets secrets;
  private final InputLog log = new InputLog();
  private volatile InputListener listener = InputListener.NONE;

  public Intake(Stores ledger, DiskSpaceGuard room, Path spool, Secrets secrets) {
    this.secrets = secrets;
    this.ledger = ledger;
    this.room = room;
    this.spool = spool;
  }

  public Stores ledger() {
    return ledger;
  }

  public DiskSpaceGuard room() {
    return room;
  }

  public Secrets secrets() {
    return secrets;
  }

  public InputLog log() {
    return log;
  }

  public void listen(InputListener listener) {
    this.listener = listener;
  }

  public InputListener listener() {
    return listener;
  }

  /** Temporary files for a door, which closes them. */
  public Scratch newScratch() {
    return new Scratch(spool);
  }

  /** Gives an exchange its workspace. The door closes it once it is done with the result. */
  public Workspace newWorkspace(Exchange exchange, String inputName) throws IOException {
    return new Workspace(exchange, spool, inputName);
  }

  /**
   * Claims the input and, unless it is known, runs the exchange through {@code route}. The exchange
   * has a workspace, and keeps the exception of a route that fails.
   */
  public Disposition admit(Exchange exchange, InboundMessage arrival, Processor route) {
    return admit(exchange, arrival, route, null);
  }

  public ReceiptBatch newStreak() {
    return new ReceiptBatch(ledger);
  }

  /**
   * The same within a streak, if one is given. It then has yet to store the receipt of an input
   * that is done.
   */
  public Disposition admit(
      Exchange exchange, InboundMessage arrival, Processor route, @Nullable ReceiptBatch streak) {
    long began = System.nanoTime();
    Disposition verdict;
    try {
      room.require();
      Claims.Answer answer =
          streak != null
              ? streak.claim(arrival)
              : ledger.claims().take(arrival.origin(), arrival.claim());
      verdict =
          switch (answer.standing()) {
            case TAKEN -> run(exchange, arrival, route, answer.receipt(), began, streak);
            case BUSY -> known(Outcome.BUSY, answer);
            case OTHER_INPUT -> known(Outcome.OTHER_INPUT, answer);
            case DONE -> known(Outcome.DONE, answer);
            case FAILED -> known(Outcome.FAILED, answer);
          };
    } catch (IOException | UncheckedIOException | UnavailableException e) {
      verdict = later("", e);
    }
    if (verdict.outcome() == Outcome.LATER) {
      log.waiting(arrival.origin().route(), verdict.reason());
    }
    return verdict;
  }

  private static Disposition known(Outcome outcome, Claims.Answer answer) {
    return new Disposition(outcome, answer.receipt(), answer.error(), null, true);
  }

  private Disposition later(String receipt, Throwable fault) {
    Throwable cause = Failures.unavailable(fault).map(Throwable.class::cast).orElse(fault);
    return new Disposition(
        Outcome.LATER, receipt, secrets.hide(Failures.describe(cause).reason()), cause, false);
  }

  private Disposition run(
      Exchange exchange,
      InboundMessage arrival,
      Processor route,
      String receipt,
      long began,
      @Nullable ReceiptBatch streak)
      throws IOException {
    Origin origin = arrival.origin();
    try {
      InputContext passage =
          new InputContext(
              exchange,
              new InputContext.Identity(receipt, receipt, origin.route(), origin.name()),
              Workspace.of(exchange),
              arrival.original().label().fromSender(),
              arrival.unchanged());
      String sha256 = origin.sha256();
      Throwable fault;
      try {
        BackgroundTask.Work<String> digest = startDigest(arrival);
        try {
          route.process(exchange);
        } finally {
          sha256 = digest.run();
        }
        fault = passage.faultOf(exchange);
      } catch (Exception | OutOfMemoryError | StackOverflowError e) {
        exchange.setException(e);
        fault = e;
      }
      return conclude(arrival, passage, sha256, fault, began, streak);
    } finally {
      if (streak == null || !streak.keeps(receipt)) {
        ledger.claims().letGo(receipt);
      }
    }
  }

  /** A large input's digest is worked out while its route runs. */
  private static BackgroundTask.Work<String> startDigest(InboundMessage arrival)
      throws IOException {
    String known = arrival.origin().sha256();
    ByteSource content = arrival.original().content();
    if (known.isEmpty() && content.size() > LARGE_INPUT) {
      return BackgroundTask.start("digest", () -> Ids.sha256(content))::await;
    }
    String digest = known.isEmpty() ? Ids.sha256(content) : known;
    return () -> digest;
  }

  private Disposition conclude(
      InboundMessage arrival,
      InputContext passage,
      String sha256,
      @Nullable Throwable fault,
      long began,
      @Nullable ReceiptBatch streak)
      throws IOException {
    Origin origin = arrival.origin();
    String receipt = passage.identity().receipt();
    ReceiptCounts account = passage.end().masked(secrets);
    if (fault == null) {
      ReceiptEnding closing =
          ledger
              .receipts()
              .closing(receipt, new Receipts.Ending(ReceiptState.DONE, "", account, sha256), null);
      Runnable tell =
          () -> {
            listener.ended(origin, ReceiptState.DONE, account, System.nanoTime() - began);
            log.done(passage.identity(), account);
          };
      if (streak != null) {
        streak.keep(receipt, closing, tell);
      } else {
        ledger.receipts().end(closing);
        tell.run();
      }
      return new Disposition(Outcome.DONE, receipt, "", null, false);
    }
    Optional<UnavailableException> unavailable =
        Failures.unavailable(fault).or(() -> outage(fault)).or(() -> change(passage));
    if (unavailable.isPresent()) {
      Disposition later = later(receipt, unavailable.get());
      ledger
          .receipts()
          .end(
              receipt,
              new Receipts.Ending(ReceiptState.INTERRUPTED, later.reason(), account, sha256),
              null);
      listener.ended(origin, ReceiptState.INTERRUPTED, account, System.nanoTime() - began);
      return later;
    }
    FailureDetails failure = Failures.describe(fault).masked(secrets);
    DeadLetter letter = null;
    if (arrival.onFailure() == InboundMessage.OnFailure.DEAD_LETTER) {
      DeadLetters.Subject subject =
          new DeadLetters.Subject(receipt, receipt, origin.route(), null, origin.name());
      letter = ledger.deadLetters().prepare(subject, arrival.original(), failure);
    }
    ledger
        .receipts()
        .end(
            receipt,
            new Receipts.Ending(ReceiptState.FAILED, failure.reason(), account, sha256),
            letter);
    listener.ended(origin, ReceiptState.FAILED, account, System.nanoTime() - began);
    log.failed(passage.identity(), failure.reason(), fault);
    return new Disposition(Outcome.FAILED, receipt, failure.reason(), fault, false);
  }

  /** Behind {@code durable:} an outage is a try that failed. Here the input itself must wait. */
  private static Optional<UnavailableException> outage(Throwable fault) {
    return Explanation.find(fault, OutageException.class)
        .map(outage -> new UnavailableException(Explanation.of(outage), outage));
  }

  /** A fault in an input that has since changed says nothing of it. */
  private static Optional<UnavailableException> change(InputContext passage) {
    try {
      passage.requireUnchanged();
      return Optional.empty();
    } catch (UnavailableException changed) {
      return Optional.of(changed);
    }
  }
}
