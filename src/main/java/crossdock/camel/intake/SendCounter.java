package crossdock.camel.intake;

import crossdock.camel.body.DestinationCounts;
import crossdock.camel.body.InputContext;
import crossdock.camel.body.RecordSink;
import crossdock.intake.Failure;
import java.io.IOException;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.component.direct.DirectConsumerNotAvailableException;
import org.apache.camel.component.seda.SedaConsumerNotAvailableException;
import org.apache.camel.spi.CamelEvent;
import org.apache.camel.support.EventNotifierSupport;
import org.apache.camel.support.SynchronizationAdapter;
import org.jspecify.annotations.Nullable;

/** Counts each send to a destination on its input, whichever of Camel's steps made it. */
final class SendCounter extends EventNotifierSupport {
  private final RouteRunner runner;

  SendCounter(RouteRunner runner) {
    this.runner = runner;
  }

  @Override
  public boolean isEnabled(CamelEvent event) {
    return event instanceof CamelEvent.ExchangeSendingEvent
        || event instanceof CamelEvent.ExchangeSentEvent;
  }

  @Override
  public void notify(CamelEvent event) throws IOException {
    if (event instanceof CamelEvent.ExchangeSendingEvent sending
        && isDestination(sending.getEndpoint())) {
      DestinationCounts.beforeSend(sending.getExchange());
    } else if (event instanceof CamelEvent.ExchangeSentEvent sent) {
      InputContext input = InputContext.of(sent.getExchange()).orElse(null);
      if (input != null) {
        interruptOnOwnFailure(sent.getExchange(), sent.getEndpoint(), input);
        count(sent.getExchange(), sent.getEndpoint(), input);
      }
    }
  }

  /**
   * An outbox message that goes straight to its destination is counted by its row in the outbox.
   */
  private static void count(Exchange exchange, Endpoint endpoint, InputContext input)
      throws IOException {
    if (!input.isInRoute()) {
      return;
    }
    if (isDestination(endpoint)) {
      input
          .destinations()
          .afterSend(exchange, EndpointNames.of(endpoint), InputContext.redeliveries(exchange) > 0);
    } else if (endpoint instanceof RecordSink && !isBadData(exchange.getException())) {
      DestinationCounts.beforeSend(exchange);
      input
          .destinations()
          .afterSend(exchange, EndpointNames.of(endpoint), InputContext.redeliveries(exchange) > 0);
    }
  }

  /**
   * A full disk or a queue that cannot be reached must not pass for a failure that the route has
   * handled.
   */
  private void interruptOnOwnFailure(Exchange exchange, Endpoint endpoint, InputContext input) {
    Exception fault = exchange.getException();
    if (fault == null) {
      // An error handler's sends carry the counter of the step that failed, and make nothing good.
      if (InputContext.redeliveries(exchange) > 0
          && exchange.getProperty(ExchangePropertyKey.FAILURE_ENDPOINT) == null) {
        input.resume(exchange);
      }
      return;
    }
    Failure failure =
        isRouteAway(exchange, endpoint, fault)
            ? Failures.routeStopped(fault)
            : runner.classify(fault);
    if (failure.kind().isOwn() || EndpointNames.schemeOf(endpoint).equals("durable")) {
      input.interrupt(failure, exchange);
    } else if (input.isTriedAgainAfter(failure)) {
      exchange.getExchangeExtension().addOnCompletion(new UnhandledOutage(input, failure));
    }
  }

  /**
   * Acts on an outage that a branch has ended with. Camel would go on with a split, and reports
   * only one branch's failure.
   */
  private static final class UnhandledOutage extends SynchronizationAdapter {
    private final InputContext input;
    private final Failure failure;

    UnhandledOutage(InputContext input, Failure failure) {
      this.input = input;
      this.failure = failure;
    }

    @Override
    public void onFailure(Exchange branch) {
      Exception last = branch.getException();
      if (last == null || !input.isTriedAgainAfter(Failures.classify(last))) {
        return;
      }
      input.noteOutage(failure);
      // A doTry around a split may mean to handle the outage, and then all parts must have run.
      if (branch.getProperty(ExchangePropertyKey.SPLIT_INDEX) != null
          && branch.getProperty(ExchangePropertyKey.TRY_ROUTE_BLOCK) == null) {
        input.interrupt(failure, branch);
      }
    }
  }

  /**
   * Whether a send found no consumer although a route has that source, and so will have one again.
   */
  private static boolean isRouteAway(Exchange exchange, Endpoint endpoint, Exception fault) {
    boolean noConsumer =
        fault instanceof DirectConsumerNotAvailableException
            || fault instanceof SedaConsumerNotAvailableException;
    // The fault of a called route's own send is seen here too, and then this is not the last
    // endpoint.
    return noConsumer
        && endpoint.getEndpointUri().equals(exchange.getProperty(ExchangePropertyKey.TO_ENDPOINT))
        && exchange.getContext().getRoutes().stream()
            .anyMatch(
                route -> EndpointNames.of(route.getEndpoint()).equals(EndpointNames.of(endpoint)));
  }

  private static boolean isDestination(Endpoint endpoint) {
    String scheme = EndpointNames.schemeOf(endpoint);
    // durable: counts for itself.
    return !InProcess.SCHEMES.contains(scheme) && !scheme.equals("durable");
  }

  /** Records with a fault in them cannot be counted. */
  private static boolean isBadData(@Nullable Exception fault) {
    return fault != null && Failure.of(fault).kind() == Failure.Kind.BAD_DATA;
  }
}
