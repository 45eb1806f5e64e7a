package crossdock.camel.intake;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.InputContext;
import crossdock.format.BackgroundTask;
import crossdock.intake.Disposition;
import crossdock.intake.Failure;
import crossdock.intake.InboundMessage;
import crossdock.intake.Intake;
import crossdock.intake.ReceiptBatch;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/**
 * Where a source hands its messages to a route. No method throws for a message's sake: the source
 * gets a {@link Disposition}, and acknowledges the message only if that is final.
 */
public final class RouteSource {
  private static final String REPLY = "reply";

  private final String routeId;
  private final Supplier<Exchange> exchanges;
  private final Processor steps;
  private final Intake intake;
  private final RouteRunner runner;

  public RouteSource(String routeId, Supplier<Exchange> exchanges, Processor steps, Intake intake) {
    this.routeId = routeId;
    this.exchanges = exchanges;
    this.steps = steps;
    this.intake = intake;
    this.runner = new RouteRunner(intake);
  }

  /**
   * The route whose steps a consumer was given; empty for a consumer outside any, as of {@code
   * pollEnrich}.
   */
  public static Optional<RouteSource> of(Processor steps) {
    return steps instanceof ReceiptInterceptor interceptor
        ? Optional.of(interceptor.source())
        : Optional.empty();
  }

  public String routeId() {
    return routeId;
  }

  /** The route's steps. An exchange that is given to them directly gets a receipt, but no claim. */
  public Processor steps() {
    return steps;
  }

  public Intake intake() {
    return intake;
  }

  public Disposition offer(InboundMessage message) {
    return offer(message, SourceCallback.NONE);
  }

  public Disposition offer(InboundMessage message, SourceCallback callback) {
    return offer(message, callback, null);
  }

  /** Offers a message as one of a batch, which must be flushed before any is acknowledged. */
  public Disposition offer(
      InboundMessage message, SourceCallback callback, @Nullable ReceiptBatch batch) {
    Exchange exchange = exchanges.get();
    exchange.getExchangeExtension().setFromRouteId(routeId);
    BackgroundTask.Work<InboundMessage> unpack =
        () -> {
          StoredMessages.unpack(message.content(), exchange);
          return message;
        };
    return offer(exchange, message.name(), unpack, callback, batch);
  }

  /**
   * Offers the message on an exchange that one of Camel's consumers has made. The exchange ends
   * with an exception unless the route or the callback has left it without one.
   *
   * @param describe is called once the exchange has a workspace
   */
  public Disposition offer(
      Exchange exchange,
      String name,
      BackgroundTask.Work<InboundMessage> describe,
      SourceCallback callback) {
    return offer(exchange, name, describe, callback, null);
  }

  private Disposition offer(
      Exchange exchange,
      String name,
      BackgroundTask.Work<InboundMessage> describe,
      SourceCallback callback,
      @Nullable ReceiptBatch batch) {
    OpenUnit unit = new OpenUnit(exchange);
    try {
      Disposition disposition = admit(exchange, name, describe, callback, batch);
      if (!disposition.isFinal()) {
        Failure failure = disposition.failure();
        exchange.setException(
            new UnavailableException(
                disposition.reason(), failure == null ? null : failure.cause()));
      }
      callback.settle(exchange, disposition);
      return disposition;
    } catch (Exception | OutOfMemoryError e) {
      exchange.setException(e);
      return intake.postpone(routeId, "", classify(e));
    } finally {
      unit.end();
    }
  }

  private Disposition admit(
      Exchange exchange,
      String name,
      BackgroundTask.Work<InboundMessage> describe,
      SourceCallback callback,
      @Nullable ReceiptBatch batch) {
    try {
      runner.openWorkspace(exchange, name);
      InboundMessage message = describe.run();
      return intake.admit(
          routeId,
          message,
          run -> {
            InputContext input =
                new InputContext(exchange, run, message.content().metadata(), message::isUnchanged);
            return runner.run(exchange, input, claimed -> callback.run(claimed, steps));
          },
          batch);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return intake.postpone(routeId, "", classify(e));
    }
  }

  /**
   * Sends a route's result to a sender who waits, and counts that on the receipt. Records in no
   * format have gone where the route sent them, so the reply is then empty.
   */
  public static void reply(Exchange exchange, Processor send) throws Exception {
    if (!isSucceeding(exchange)) {
      return;
    }
    if (Bodies.isUnwritten(exchange.getMessage().getBody())) {
      exchange.getMessage().setBody("");
    }
    long records = Bodies.count(exchange);
    send.process(exchange);
    InputContext.of(exchange).orElseThrow().destinations().delivered(exchange, REPLY, records);
  }

  /** Whether an input's route has ended well. */
  public static boolean isSucceeding(Exchange exchange) {
    return exchange.getException() == null
        && InputContext.of(exchange).flatMap(InputContext::interruption).isEmpty();
  }

  /** Lets the message of an acknowledged input be a new input, should it come again. */
  public void forget(Disposition acknowledged) {
    intake.stores().claims().release(acknowledged.receipt());
  }

  /** The failure that a fault is, without secrets. */
  public Failure classify(Throwable fault) {
    return runner.classify(fault);
  }

  /** Logs why the source cannot go on for now, unless that was the last thing logged of it. */
  public void waiting(String reason) {
    intake.log().waiting(routeId, intake.secrets().hide(reason));
  }

  /** As {@link #waiting}, where the source's server does not answer. Health shows it. */
  public void unreachable(String reason) {
    intake.unreachable(routeId, reason);
  }

  /** Says that the source's server answers, or that the source has stopped. */
  public void reachable() {
    intake.sources().markReachable(routeId);
  }
}
