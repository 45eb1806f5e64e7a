package crossdock.camel.intake;

import crossdock.camel.body.Workspace;
import crossdock.camel.intake.Verdict.Outcome;
import crossdock.convert.Explanation;
import crossdock.delivery.Account;
import crossdock.delivery.Claims;
import crossdock.delivery.Closing;
import crossdock.delivery.DeadLetter;
import crossdock.delivery.DeadLetters;
import crossdock.delivery.Failure;
import crossdock.delivery.Ids;
import crossdock.delivery.Ledger;
import crossdock.delivery.Origin;
import crossdock.delivery.Receipts;
import crossdock.delivery.Room;
import crossdock.delivery.Secrets;
import crossdock.delivery.State;
import crossdock.delivery.UnavailableException;
import crossdock.format.BackgroundTask;
import crossdock.format.ByteSource;
import crossdock.record.OutageException;
import crossdock.record.Scratch;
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

  private final Ledger ledger;
  private final Room room;
  private final Path spool;
  private final Secrets secrets;
  private final InputLog log = new InputLog();
  private volatile InputListener listener = InputListener.NONE;

  public Intake(Ledger ledger, Room room, Path spool, Secrets secrets) {
    this.secrets = secrets;
    this.ledger = ledger;
    this.room = room;
    this.spool = spool;
  }

  public Ledger ledger() {
    return ledger;
  }

  public Room room() {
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
  public Verdict admit(Exchange exchange, Arrival arrival, Processor route) {
    return admit(exchange, arrival, route, null);
  }

  public Streak newStreak() {
    return new Streak(ledger);
  }

  /**
   * The same within a streak, if one is given. It then has yet to store the receipt of an input
   * that is done.
   */
  public Verdict admit(
      Exchange exchange, Arrival arrival, Processor route, @Nullable Streak streak) {
    long began = System.nanoTime();
    Verdict verdict;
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

  private static Verdict known(Outcome outcome, Claims.Answer answer) {
    return new Verdict(outcome, answer.receipt(), answer.error(), null, true);
  }

  private Verdict later(String receipt, Throwable fault) {
    Throwable cause = Faults.unavailable(fault).map(Throwable.class::cast).orElse(fault);
    return new Verdict(
        Outcome.LATER, receipt, secrets.hide(Faults.describe(cause).reason()), cause, false);
  }

  private Verdict run(
      Exchange exchange,
      Arrival arrival,
      Processor route,
      String receipt,
      long began,
      @Nullable Streak streak)
      throws IOException {
    Origin origin = arrival.origin();
    try {
      Passage passage =
          new Passage(
              exchange,
              new Passage.Identity(receipt, receipt, origin.route(), origin.name()),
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
  private static BackgroundTask.Work<String> startDigest(Arrival arrival) throws IOException {
    String known = arrival.origin().sha256();
    ByteSource content = arrival.original().content();
    if (known.isEmpty() && content.size() > LARGE_INPUT) {
      return BackgroundTask.start("digest", () -> Ids.sha256(content))::await;
    }
    String digest = known.isEmpty() ? Ids.sha256(content) : known;
    return () -> digest;
  }

  private Verdict conclude(
      Arrival arrival,
      Passage passage,
      String sha256,
      @Nullable Throwable fault,
      long began,
      @Nullable Streak streak)
      throws IOException {
    Origin origin = arrival.origin();
    String receipt = passage.identity().receipt();
    Account account = secrets.hide(passage.end());
    if (fault == null) {
      Closing closing =
          ledger
              .receipts()
              .closing(receipt, new Receipts.Ending(State.DONE, "", account, sha256), null);
      Runnable tell =
          () -> {
            listener.ended(origin, State.DONE, account, System.nanoTime() - began);
            log.done(passage.identity(), account);
          };
      if (streak != null) {
        streak.keep(receipt, closing, tell);
      } else {
        ledger.receipts().end(closing);
        tell.run();
      }
      return new Verdict(Outcome.DONE, receipt, "", null, false);
    }
    Optional<UnavailableException> unavailable =
        Faults.unavailable(fault).or(() -> outage(fault)).or(() -> change(passage));
    if (unavailable.isPresent()) {
      Verdict later = later(receipt, unavailable.get());
      ledger
          .receipts()
          .end(
              receipt,
              new Receipts.Ending(State.INTERRUPTED, later.reason(), account, sha256),
              null);
      listener.ended(origin, State.INTERRUPTED, account, System.nanoTime() - began);
      return later;
    }
    Failure failure = secrets.hide(Faults.describe(fault));
    DeadLetter letter = null;
    if (arrival.onFailure() == Arrival.OnFailure.DEAD_LETTER) {
      DeadLetters.Subject subject =
          new DeadLetters.Subject(receipt, receipt, origin.route(), null, origin.name());
      letter = ledger.deadLetters().prepare(subject, arrival.original(), failure);
    }
    ledger
        .receipts()
        .end(receipt, new Receipts.Ending(State.FAILED, failure.reason(), account, sha256), letter);
    listener.ended(origin, State.FAILED, account, System.nanoTime() - began);
    log.failed(passage.identity(), failure.reason(), fault);
    return new Verdict(Outcome.FAILED, receipt, failure.reason(), fault, false);
  }

  /** Behind {@code durable:} an outage is a try that failed. Here the input itself must wait. */
  private static Optional<UnavailableException> outage(Throwable fault) {
    return Explanation.find(fault, OutageException.class)
        .map(outage -> new UnavailableException(Explanation.of(outage), outage));
  }

  /** A fault in an input that has since changed says nothing of it. */
  private static Optional<UnavailableException> change(Passage passage) {
    try {
      passage.requireUnchanged();
      return Optional.empty();
    } catch (UnavailableException changed) {
      return Optional.of(changed);
    }
  }
}
