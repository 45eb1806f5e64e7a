package crossdock.camel.intake;

import crossdock.camel.body.InputContext;
import crossdock.intake.Disposition;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Route;
import org.apache.camel.component.seda.SedaEndpoint;
import org.apache.camel.support.processor.DelegateAsyncProcessor;

/** Stands before every route's steps, so that no exchange enters them without a receipt. */
final class ReceiptInterceptor extends DelegateAsyncProcessor {
  /** Their exchanges have a caller inside this process, who must hear of a failure. */
  private static final Set<String> CALLED = Set.of("direct", "seda");

  private final Route route;
  private final StockSource stock;

  ReceiptInterceptor(Route route, StockSource stock) {
    super(route.getProcessor());
    this.route = route;
    this.stock = stock;
  }

  RouteSource source() {
    return new RouteSource(
        route.getRouteId(),
        () -> route.getEndpoint().createExchange(ExchangePattern.InOnly),
        this,
        stock.intake());
  }

  @Override
  public boolean process(Exchange exchange, AsyncCallback callback) {
    Optional<InputContext> input =
        InputContext.of(exchange).filter(any -> !isDetachedCopy(exchange));
    if (input.isPresent() && input.get().isInRoute()) {
      return super.process(exchange, callback);
    }
    if (input.isEmpty()) {
      stock.offer(exchange, route.getRouteId(), this::runFirstRoute, new ClearDeadLetter());
    } else {
      try {
        runFirstRoute(exchange);
      } catch (Exception e) {
        exchange.setException(e);
      }
    }
    callback.done(true);
    return true;
  }

  /**
   * Whether a {@code seda:} sender did not wait for this exchange, which is then an input of its
   * own.
   */
  private boolean isDetachedCopy(Exchange exchange) {
    return route.getEndpoint() instanceof SedaEndpoint
        && WaitingSedaComponent.isNotWaitedFor(exchange);
  }

  private void runFirstRoute(Exchange exchange) throws Exception {
    InputContext.of(exchange).orElseThrow().runFirstRoute(exchange, getProcessor());
  }

  /** Lets a stock consumer acknowledge an input that is now a dead letter. */
  private final class ClearDeadLetter implements SourceCallback {
    @Override
    public void settle(Exchange exchange, Disposition disposition) {
      if (disposition.isFailed() && !CALLED.contains(EndpointNames.schemeOf(route.getEndpoint()))) {
        exchange.setException(null);
      }
    }
  }
}
