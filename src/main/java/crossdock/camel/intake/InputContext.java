package crossdock.camel.intake;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Workspace;
import crossdock.convert.StepCounts;
import crossdock.format.Findings;
import crossdock.receipt.ReceiptCounts;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.RecordSource;
import crossdock.store.Ids;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/**
 * One run of an input through its route, or one try at delivering a parcel. Every exchange made
 * from it carries it, and counts on it what reaches each destination.
 */
public final class InputContext {
  private static final String PROPERTY = "CrossdockPassage";
  private static final String LAST_SEND = "CrossdockLastSend";
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
  private static final int MOST_DESTINATIONS = 50;

  private final Identity identity;
  private final String rootExchange;
  private final Workspace workspace;
  private final BooleanSupplier unchanged;
  private final Map<String, Object> fromSender = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, ReceiptCounts.Destination> destinations = new LinkedHashMap<>();
  private final Set<String> sentTo = ConcurrentHashMap.newKeySet();
  private final Semaphore copies = new Semaphore(Integer.MAX_VALUE);
  private volatile @Nullable Throwable ownFault;
  private final Set<String> onlyOfRejects = new HashSet<>();
  private volatile boolean underWay;
  private volatile boolean ended;

  /**
   * Whose passage it is.
   *
   * @param scope the id of the input or parcel, the same when it is run again after a crash
   * @param name the input's name
   */
  public record Identity(String scope, String receipt, String route, String name) {}

  /** An exchange's last send, whose key Camel's redelivery of it must have too. */
  private record Send(String send, int redelivery, String key) {}

  /** Gives the digest of what is sent. */
  @FunctionalInterface
  public interface Content {
    String digest() throws IOException;
  }

  /**
   * Begins the passage of an exchange, whose headers of these names came from the input's sender.
   */
  public InputContext(
      Exchange exchange,
      Identity identity,
      Workspace workspace,
      Collection<String> senderHeaders,
      BooleanSupplier unchanged) {
    this.identity = identity;
    this.rootExchange = exchange.getExchangeId();
    this.workspace = workspace;
    this.unchanged = unchanged;
    senderHeaders.forEach(name -> fromSender.put(name, exchange.getMessage().getHeader(name)));
    exchange.setProperty(PROPERTY, this);
    exchange.getMessage().setHeader(Headers.RECEIPT, identity.receipt());
  }

  /** The exchange's passage, unless it has none or has outlived it, as in an aggregator. */
  public static Optional<InputContext> of(Exchange exchange) {
    return Optional.ofNullable(exchange.getProperty(PROPERTY, InputContext.class))
        .filter(each -> !each.ended);
  }

  /** The names of the headers that still hold the very value that the sender gave them. */
  public static List<String> senderHeaders(Exchange exchange) {
    InputContext passage = exchange.getProperty(PROPERTY, InputContext.class);
    if (passage == null) {
      return List.of();
    }
    Set<Object> given = Collections.newSetFromMap(new IdentityHashMap<>());
    given.addAll(passage.fromSender.values());
    return passage.fromSender.keySet().stream()
        .filter(
            name ->
                exchange.getMessage().getHeader(name) != null
                    && given.contains(exchange.getMessage().getHeader(name)))
        .toList();
  }

  /** Whether its first route has begun, so that any other is one that this has called. */
  boolean isUnderWay() {
    return underWay;
  }

  /** Runs its first route, and then what the steps left for the end: the sending of rejects. */
  void run(Exchange exchange, Processor route) throws Exception {
    underWay = true;
    route.process(exchange);
    Set<String> ofRecords = destinationNames();
    workspace.finish(exchange);
    Set<String> added = destinationNames();
    added.removeAll(ofRecords);
    synchronized (this) {
      onlyOfRejects.addAll(added);
    }
  }

  private synchronized Set<String> destinationNames() {
    return new HashSet<>(destinations.keySet());
  }

  public Identity identity() {
    return identity;
  }

  /**
   * Throws if the input has changed since it was claimed. To be asked just before anything goes
   * out.
   */
  public void requireUnchanged() {
    if (!unchanged.getAsBoolean()) {
      throw new UnavailableException("it changed while it was read, and is taken again", null);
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
   * A key for this send that is the same when the input is run again, so that it can be made only
   * once. The plain first send to a destination is known by that alone, so its content may differ
   * from run to run. Any other is known by its place and content: it may be repeated, but is never
   * taken for another.
   */
  public String sendKey(Exchange exchange, String destination, Content content) throws IOException {
    int redelivery =
        exchange.getMessage().getHeader(Exchange.REDELIVERY_COUNTER) instanceof Integer count
            ? count
            : 0;
    String send =
        exchange.getExchangeId() + exchange.getExchangeExtension().getHistoryNodeId() + destination;
    String key =
        exchange.getProperty(LAST_SEND) instanceof Send last
                && last.send().equals(send)
                && redelivery > last.redelivery()
            ? last.key()
            : newKey(exchange, destination, content);
    exchange.setProperty(LAST_SEND, new Send(send, redelivery, key));
    return key;
  }

  private String newKey(Exchange exchange, String destination, Content content) throws IOException {
    boolean plain =
        rootExchange.equals(exchange.getExchangeId())
            && exchange.getProperty(ExchangePropertyKey.EXCEPTION_CAUGHT) == null;
    String what =
        plain && sentTo.add(destination) ? destination : destination + " " + content.digest();
    return Ids.digest(identity.scope() + workspace.place(exchange).next(what));
  }

  /** Keeps the passage from ending until the result is run. */
  Runnable hold() {
    copies.acquireUninterruptibly();
    return copies::release;
  }

  /**
   * Notes a failure of Crossdock's own in a send, which no error handler can make good; null
   * withdraws it.
   */
  void noteOwnFault(@Nullable Throwable fault) {
    ownFault = fault;
  }

  /** Waits for the copies that are still under way, and gives what went wrong, if anything did. */
  public @Nullable Throwable faultOf(Exchange root) {
    try {
      if (copies.tryAcquire(Integer.MAX_VALUE, LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
        copies.release(Integer.MAX_VALUE);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new UnavailableException("the service is stopping", e);
    }
    return ownFault != null ? ownFault : root.getException();
  }

  /**
   * Counts a message that a destination took; {@code records} is as {@link Bodies#count} gives it.
   */
  public void delivered(Exchange exchange, String destination, long records) {
    count(
        exchange,
        new ReceiptCounts.Destination(
            destination, "", unit(records), weight(records), weight(records), 0, 0));
  }

  /** Counts a message that a destination refused. */
  void refused(Exchange exchange, String destination, long records) {
    count(
        exchange,
        new ReceiptCounts.Destination(
            destination, "", unit(records), weight(records), 0, 0, weight(records)));
  }

  /** Takes back the count of a refusal, since the same message was sent again. */
  synchronized void retried(String destination, long records) {
    destinations.computeIfPresent(
        destination,
        (name, soFar) ->
            soFar.dead() < weight(records)
                ? soFar
                : soFar.plus(
                    new ReceiptCounts.Destination(
                        name, "", "", -weight(records), 0, 0, -weight(records))));
  }

  /** Counts a message that is on a durable destination's queue. */
  public void queued(Exchange exchange, String destination, String queue, long records) {
    count(
        exchange,
        new ReceiptCounts.Destination(destination, queue, unit(records), weight(records), 0, 0, 0));
  }

  private synchronized void count(Exchange exchange, ReceiptCounts.Destination more) {
    workspace.reachDestination(exchange, more.unit().equals("records"));
    String name =
        more.queue().isEmpty() ? bounded(more.destination(), destinations.keySet()) : more.queue();
    ReceiptCounts.Destination named =
        more.queue().isEmpty()
            ? new ReceiptCounts.Destination(name, "", more.unit(), 0, 0, 0, 0).plus(more)
            : more;
    destinations.merge(name, named, ReceiptCounts.Destination::plus);
  }

  /** A computed URI may differ for each record. */
  private static String bounded(String destination, Set<String> known) {
    return known.size() < MOST_DESTINATIONS || known.contains(destination)
        ? destination
        : "other destinations";
  }

  private static String unit(long records) {
    return records < 0 ? "messages" : "records";
  }

  private static long weight(long records) {
    return records < 0 ? 1 : records;
  }

  /** Ends the passage, and gives its account. Records that reached no destination were filtered. */
  public synchronized ReceiptCounts end() {
    ended = true;
    List<ReceiptCounts.Step> steps = new ArrayList<>(workspace.steps());
    String format =
        steps.stream()
            .map(ReceiptCounts.Step::step)
            .filter(step -> step.startsWith("read "))
            .findFirst()
            .map(step -> step.substring("read ".length()))
            .orElse("");
    long left = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).out();
    if (onlyOfRejects.containsAll(destinations.keySet()) && left > 0) {
      steps.add(ReceiptCounts.Step.of("no destination", new StepCounts(left, 0, 0, left, 0)));
    }
    Findings findings = workspace.findings();
    return new ReceiptCounts(
        format, findings.settled(), findings.notice(), steps, List.copyOf(destinations.values()));
  }
}
