package crossdock.camel.body;

import static java.util.Objects.requireNonNull;

import crossdock.convert.StepCounts;
import crossdock.convert.StepKind;
import crossdock.deadletter.MessageMetadata;
import crossdock.format.BackgroundTask;
import crossdock.format.Findings;
import crossdock.intake.Failure;
import crossdock.intake.InputRun;
import crossdock.receipt.ReceiptCounts;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.RecordSource;
import crossdock.store.Ids;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/**
 * The state of one {@link InputRun} inside Camel. Every exchange that is made from the input shares
 * it: for the keys of its sends, its counts, and the copies that it waits for.
 */
public final class InputContext {
  private static final int ALL = Integer.MAX_VALUE;

  private final InputRun run;
  private final String rootExchange;
  private final Workspace workspace;
  private final BooleanSupplier unchanged;
  private final boolean cameAsText;
  private final DestinationCounts destinations;
  private final Set<String> sentTo = ConcurrentHashMap.newKeySet();

  /** Each copy in flight holds a permit. */
  private final Semaphore copies = new Semaphore(ALL);

  private @Nullable Interruption interruption;
  private volatile @Nullable Failure outage;
  private boolean hasCopies;
  private volatile String copyError = "";
  private volatile boolean inRoute;

  /** How many destinations got only rejects, in a run that sent nothing else. */
  private volatile int onlyOfRejects;

  private volatile boolean ended;

  private record Interruption(Failure failure, String exchangeId) {}

  record LastSend(String send, int redelivery, String key) {}

  /** Begins a run on an exchange that has the message and a workspace. */
  public InputContext(
      Exchange exchange, InputRun run, MessageMetadata message, BooleanSupplier unchanged) {
    ExchangeState state = ExchangeState.of(exchange);
    this.run = run;
    this.rootExchange = exchange.getExchangeId();
    this.workspace = requireNonNull(state.workspace);
    this.unchanged = unchanged;
    this.cameAsText = message.body() == MessageMetadata.Body.TEXT;
    this.destinations = new DestinationCounts(workspace);
    state.input = this;
    HeaderPolicy.markFromSender(exchange, message.fromSender());
    exchange.getMessage().setHeader(Headers.RECEIPT, run.receipt());
  }

  /** The exchange's context, unless it has none or has outlived it, as in an aggregator. */
  public static Optional<InputContext> of(Exchange exchange) {
    return latest(exchange).filter(each -> !each.ended);
  }

  /** The exchange's context, even if its run has ended. */
  public static Optional<InputContext> latest(Exchange exchange) {
    return Optional.ofNullable(ExchangeState.of(exchange).input);
  }

  public InputRun run() {
    return run;
  }

  public DestinationCounts destinations() {
    return destinations;
  }

  public boolean cameAsText() {
    return cameAsText;
  }

  /**
   * Whether its first route has begun, so that any other route is one that the first has called.
   */
  public boolean isInRoute() {
    return inRoute;
  }

  /** Runs its first route, and then what the steps left for the end: the sending of rejects. */
  public void runFirstRoute(Exchange exchange, Processor route) throws Exception {
    inRoute = true;
    route.process(exchange);
    boolean sentNothing = destinations.all().isEmpty();

    if (interruption().isEmpty()) {
      workspace.finish(exchange);
    }
    onlyOfRejects = sentNothing ? destinations.all().size() : 0;
  }

  /**
   * Throws if the input has changed since it was claimed. Call it just before anything goes out.
   */
  public void requireUnchanged() {
    if (!unchanged.getAsBoolean()) {
      throw UnavailableException.inputChanged();
    }
  }

  /** The records, for a destination that commits after the last: see {@link #requireUnchanged}. */
  public RecordSource guard(RecordSource records) {
    return RecordSource.of(
        records.outline(),
        () ->
            new ForwardingReader(records.open()) {
              @Override
              public @Nullable DataRecord next() throws IOException {
                DataRecord record = upstream().next();
                if (record == null) {
                  requireUnchanged();
                }
                return record;
              }
            });
  }

  /**
   * A key for this send that is the same in every try, so that the send can be made only once. The
   * first send to a destination outside any split or error handler is known by that alone, so its
   * content may differ between tries. Any other is known by its position and content: it may be
   * repeated, but is never taken for another. Keys are stored, so their form must not change.
   */
  public String sendKey(Exchange exchange, String destination) throws IOException {
    return sendKey(exchange, destination, () -> Bodies.digest(exchange));
  }

  /** The same, with another way to get the digest of what is sent. */
  public String sendKey(Exchange exchange, String destination, BackgroundTask.Work<String> digest)
      throws IOException {
    ExchangeState state = ExchangeState.of(exchange);
    int redelivery = redeliveries(exchange);
    String send =
        exchange.getExchangeId() + exchange.getExchangeExtension().getHistoryNodeId() + destination;
    LastSend last = state.lastSend;
    String key =
        last != null && last.send().equals(send) && redelivery > last.redelivery()
            ? last.key()
            : newKey(exchange, destination, digest);
    state.lastSend = new LastSend(send, redelivery, key);
    return key;
  }

  /** How often Camel's error handler has tried the exchange's step again. */
  public static int redeliveries(Exchange exchange) {
    return exchange.getMessage().getHeader(Exchange.REDELIVERY_COUNTER) instanceof Integer count
        ? count
        : 0;
  }

  private String newKey(Exchange exchange, String destination, BackgroundTask.Work<String> digest)
      throws IOException {
    boolean plain =
        rootExchange.equals(exchange.getExchangeId())
            && exchange.getProperty(ExchangePropertyKey.EXCEPTION_CAUGHT) == null;
    String what = plain && sentTo.add(destination) ? destination : destination + " " + digest.run();
    return Ids.digest(
        run.scope()
            + workspace.place(exchange).next(ExchangeState.parallelBranchOf(exchange) + what));
  }

  /** Runs an action if this run has made no copy yet. Other copies wait for it. */
  public synchronized void beforeFirstCopy(Runnable action) {
    if (!hasCopies) {
      action.run();
      hasCopies = true;
    }
  }

  /** Keeps the run from ending until the result is called. */
  public Runnable beginCopy() {
    copies.acquireUninterruptibly();
    return copies::release;
  }

  /** Waits for the copies in flight, and says whether all have ended. */
  public boolean awaitCopies(Duration time) throws InterruptedException {
    boolean done = copies.tryAcquire(ALL, time.toMillis(), TimeUnit.MILLISECONDS);
    if (done) {
      copies.release(ALL);
    }
    return done;
  }

  /**
   * Notes that a branch has ended with an outage. If the run fails, that is why, so that it is
   * tried again.
   */
  public void noteOutage(Failure failure) {
    outage = failure;
  }

  public Optional<Failure> outage() {
    return Optional.ofNullable(outage);
  }

  /** Notes why a copy has become a dead letter. */
  public void copyFailed(String reason) {
    copyError = reason;
  }

  public String copyError() {
    return copyError;
  }

  /** Whether a failure makes this run be tried again for the sake of an outage. */
  public boolean isTriedAgainAfter(Failure failure) {
    return failure.kind().makesInputWait()
        || (run.isDelivery() && failure.kind() == Failure.Kind.TRANSIENT);
  }

  /**
   * Makes the run end with an exchange's failure, whatever the error handlers do. The first stands.
   */
  public synchronized void interrupt(Failure failure, Exchange cause) {
    if (interruption == null) {
      interruption = new Interruption(failure, cause.getExchangeId());
    }
  }

  /**
   * Withdraws an interruption that this exchange caused, since Camel has redelivered it with
   * success.
   */
  public synchronized void resume(Exchange redelivered) {
    if (interruption != null && interruption.exchangeId().equals(redelivered.getExchangeId())) {
      interruption = null;
    }
  }

  /** The interruption, which can no longer be withdrawn, since the caller may skip work for it. */
  public synchronized Optional<Failure> interruption() {
    if (interruption != null) {
      interruption = new Interruption(interruption.failure(), "");
    }
    return Optional.ofNullable(interruption).map(Interruption::failure);
  }

  /** Ends the run, and gives its counts. Records that reached no destination were filtered. */
  public ReceiptCounts end() {
    ended = true;
    List<ReceiptCounts.Step> steps = new ArrayList<>(workspace.steps());
    List<ReceiptCounts.Destination> all = destinations.all();
    long left = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).out();
    if (all.size() == onlyOfRejects && left > 0) {
      steps.add(
          ReceiptCounts.Step.of(
              StepKind.OTHER, "no destination", new StepCounts(left, 0, 0, left, 0)));
    }
    Findings findings = workspace.findings();
    return new ReceiptCounts(
        workspace.format(),
        findings.settled(),
        findings.notice(),
        steps,
        all,
        workspace.rejected(),
        findings.passedOver());
  }
}
