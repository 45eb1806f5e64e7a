package crossdock.intake;

import crossdock.convert.Explanation;
import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.DeadLetters;
import crossdock.feed.RunProgress;
import crossdock.format.BackgroundTask;
import crossdock.intake.Disposition.Outcome;
import crossdock.outbox.SendJournal;
import crossdock.receipt.Claims;
import crossdock.receipt.Origin;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptEnding;
import crossdock.receipt.ReceiptState;
import crossdock.receipt.Receipts;
import crossdock.record.Scratch;
import crossdock.settings.Secrets;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that every input goes through, whatever its source: the check for disk space, its claim and
 * receipt, the run of its route, and its dead letter or retry.
 */
public final class Intake {
  private static final long LARGE_INPUT = 1 << 20;

  private final Stores stores;
  private final DiskSpaceGuard disk;
  private final Path spool;
  private final Secrets secrets;
  private final MemoryBudget memory = new MemoryBudget();
  private final ExhaustionTracker exhaustion;
  private final SourceStates sources = new SourceStates();
  private final InputLog log = new InputLog();
  private volatile InputListener listener = InputListener.NONE;

  public Intake(Stores stores, DiskSpaceGuard disk, Path spool, Secrets secrets) {
    this.secrets = secrets;
    this.stores = stores;
    this.disk = disk;
    this.spool = spool;
    this.exhaustion = new ExhaustionTracker(disk, memory);
  }

  public Stores stores() {
    return stores;
  }

  public DiskSpaceGuard disk() {
    return disk;
  }

  public Secrets secrets() {
    return secrets;
  }

  public InputLog log() {
    return log;
  }

  public MemoryBudget memory() {
    return memory;
  }

  public ExhaustionTracker exhaustion() {
    return exhaustion;
  }

  public SourceStates sources() {
    return sources;
  }

  public void listen(InputListener listener) {
    this.listener = listener;
  }

  public InputListener listener() {
    return listener;
  }

  /** The folder for temporary files. */
  public Path spool() {
    return spool;
  }

  /** Temporary files, which the caller closes. */
  public Scratch newScratch() {
    return new Scratch(spool);
  }

  public ReceiptBatch newBatch() {
    return new ReceiptBatch(stores);
  }

  /**
   * The failure without secrets, and as a full disk if that is what it comes of. Java tells of a
   * full disk only in words, so the file system is asked. Call it before temporary files are
   * deleted.
   */
  public Failure diagnose(Failure failure) {
    boolean mayBeDisk =
        failure.kind() == Failure.Kind.UNAVAILABLE
            || Explanation.find(failure.cause(), IOException.class).isPresent();
    Optional<Path> full = mayBeDisk ? disk.fullFolder() : Optional.empty();
    return full.map(UnavailableException::diskFull)
        .map(Failure::of)
        .orElse(failure)
        .masked(secrets);
  }

  /** Notes that a route cannot reach its source's server, and logs it once. */
  public void unreachable(String route, String reason) {
    sources.markUnreachable(route, secrets.hide(reason));
    log.waiting(route, secrets.hide(reason));
  }

  /** Logs why an input must wait, and gives the disposition that says so. */
  public Disposition postpone(String route, String receipt, Failure failure) {
    log.waiting(route, failure.reason());
    return new Disposition(Outcome.LATER, receipt, failure.reason(), failure, false);
  }

  /**
   * Claims a message and, unless it has been processed before, runs it.
   *
   * @param batch if one is given, the receipt of an input that is done is stored only with it
   * @throws UnavailableException if the store or the disk fails; the message must be offered again
   */
  public Disposition admit(
      String route,
      InboundMessage message,
      Function<InputRun, RunResult> runner,
      @Nullable ReceiptBatch batch)
      throws IOException {
    long began = System.nanoTime();
    disk.require();
    Origin origin = message.origin(route);
    Claims.Answer answer = claim(origin, message, batch);
    String receipt = answer.receipt();
    Outcome known =
        switch (answer.standing()) {
          case NEW, RESUMED -> null;
          case BUSY -> Outcome.BUSY;
          case OTHER_INPUT -> Outcome.OTHER_INPUT;
          case DONE -> Outcome.DONE;
          case FAILED -> Outcome.FAILED;
        };
    if (known != null) {
      return new Disposition(known, receipt, answer.error(), null, true);
    }
    try {
      SendJournal journal =
          stores.journal(receipt, receipt, answer.standing() == Claims.Standing.NEW);
      RunProgress progress = stores.routeStates().progress(route, receipt);
      InputRun run = new InputRun(receipt, receipt, route, message.name(), journal, progress);
      return new Admitted(message, origin, run, began).process(runner, batch);
    } finally {
      if (batch == null || !batch.holds(receipt)) {
        stores.claims().endWork(receipt);
      }
    }
  }

  private Claims.Answer claim(Origin origin, InboundMessage message, @Nullable ReceiptBatch batch) {
    while (true) {
      Claims.Answer answer =
          batch != null
              ? batch.claim(origin, message.claim())
              : stores.claims().take(origin, message.claim());
      boolean isNewInput =
          switch (answer.standing()) {
            case OTHER_INPUT -> message.keyReuse() != InboundMessage.KeyReuse.REFUSED_IF_CHANGED;
            case DONE, FAILED -> message.keyReuse() == InboundMessage.KeyReuse.NEW_IF_ENDED;
            case NEW, RESUMED, BUSY -> false;
          };
      if (!isNewInput) {
        return answer;
      }
      stores.claims().release(answer.receipt());
    }
  }

  /** An input that has been claimed, from its run to its stored receipt. */
  private final class Admitted {
    private final InboundMessage message;
    private final Origin origin;
    private final InputRun run;
    private final long began;
    private String sha256;
    private ReceiptCounts counts = ReceiptCounts.EMPTY;

    Admitted(InboundMessage message, Origin origin, InputRun run, long began) {
      this.message = message;
      this.origin = origin;
      this.run = run;
      this.began = began;
      this.sha256 = origin.sha256();
    }

    Disposition process(Function<InputRun, RunResult> runner, @Nullable ReceiptBatch batch)
        throws IOException {
      RunResult result =
          exhaustion.attempt(
              run.scope(), origin.size(), message.longestWait(), () -> runWithDigest(runner));
      counts = result.counts();
      Failure failure = result.failure();
      if (failure == null) {
        return succeed(result.copyError(), batch);
      }
      // An input that cannot be known again would exhaust the heap under a new receipt each time.
      boolean untraceable = message.claim() == null && !message.isKeptBySender();
      if (failure.kind().makesInputWait()
          && !(untraceable && failure.kind() == Failure.Kind.OUT_OF_MEMORY)) {
        return interrupt(failure);
      }
      // A fault in an input that has since changed says nothing about it.
      return message.isUnchanged()
          ? fail(failure)
          : interrupt(Failure.of(UnavailableException.inputChanged()));
    }

    /** A large input's digest is worked out while its route runs. */
    private RunResult runWithDigest(Function<InputRun, RunResult> runner) {
      try {
        BackgroundTask.Work<String> digest = message::digest;
        if (sha256.isEmpty() && origin.size() > LARGE_INPUT) {
          digest = BackgroundTask.start("digest", digest)::await;
        } else {
          sha256 = digest.run();
        }
        RunResult result = runner.apply(run);
        counts = result.counts();
        sha256 = digest.run();
        return result;
      } catch (IOException | RuntimeException e) {
        return new RunResult(counts, diagnose(Failure.of(e)), "");
      }
    }

    private Disposition succeed(String copyError, @Nullable ReceiptBatch batch) {
      if (run.progress().isEmptyPoll() && counts.destinations().isEmpty()) {
        stores.receipts().discard(run.receipt());
        exhaustion.ended(run.scope());
        return new Disposition(Outcome.DONE, "", "", null, false);
      }
      ReceiptEnding ending =
          ending(ReceiptState.DONE, copyError, null)
              .and(run.journal().deletion())
              .and(run.progress().completion());
      Runnable report =
          () -> {
            report(ReceiptState.DONE);
            log.done(run, counts, !copyError.isEmpty());
          };
      if (batch != null) {
        batch.add(run.receipt(), ending, report);
      } else {
        stores.receipts().end(ending);
        report.run();
      }
      return new Disposition(Outcome.DONE, run.receipt(), "", null, false);
    }

    private Disposition interrupt(Failure failure) {
      if (message.claim() != null) {
        exhaustion.failed(run.scope(), failure);
        run.journal().flush();
      }
      stores.receipts().end(ending(ReceiptState.INTERRUPTED, failure.reason(), null));
      report(ReceiptState.INTERRUPTED);
      return postpone(run.route(), run.receipt(), failure);
    }

    private Disposition fail(Failure failure) throws IOException {
      DeadLetter letter = null;
      if (!message.isKeptBySender()) {
        DeadLetters.Subject subject =
            new DeadLetters.Subject(run.receipt(), run.receipt(), run.route(), null, run.name());
        letter = stores.deadLetters().prepare(subject, message.content(), failure.details());
      }
      stores
          .receipts()
          .end(ending(ReceiptState.FAILED, failure.reason(), letter).and(run.journal().deletion()));
      report(ReceiptState.FAILED);
      log.failed(run, failure);
      return new Disposition(Outcome.FAILED, run.receipt(), failure.reason(), failure, false);
    }

    private ReceiptEnding ending(ReceiptState outcome, String error, @Nullable DeadLetter letter) {
      return stores
          .receipts()
          .closing(run.receipt(), new Receipts.Ending(outcome, error, counts, sha256), letter);
    }

    private void report(ReceiptState outcome) {
      if (outcome != ReceiptState.INTERRUPTED) {
        exhaustion.ended(run.scope());
      }
      listener.ended(origin, outcome, counts, System.nanoTime() - began);
    }
  }
}
