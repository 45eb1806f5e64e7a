package crossdock.camel.intake;

import java.util.Optional;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.support.processor.DelegateAsyncProcessor;

/**
 * Stands before every route's steps, and sends an exchange that came through no door to the side
 * door.
 */
public final class ReceiptInterceptor extends DelegateAsyncProcessor {
  private final Route route;
  private final StockSource sideDoor;

  ReceiptInterceptor(Route route, StockSource sideDoor) {
    super(route.getProcessor());
    this.route = route;
    this.sideDoor = sideDoor;
  }

  /**
   * The id of the route whose steps a consumer was given; empty for a consumer outside any route.
   */
  public static String routeOf(Processor steps) {
    return steps instanceof ReceiptInterceptor entrance ? entrance.route.getRouteId() : "";
  }

  @Override
  public boolean process(Exchange exchange, AsyncCallback callback) {
    Optional<InputContext> passage = InputContext.of(exchange);
    if (passage.isPresent() && passage.get().isUnderWay()) {
      return super.process(exchange, callback);
    }
    String scheme = route.getEndpoint().getEndpointUri().split(":", 2)[0];
    OpenUnit.around(
        exchange,
        passage.isPresent()
            ? this::runFirstRoute
            : entered -> sideDoor.enter(entered, route.getRouteId(), scheme, this::runFirstRoute));
    callback.done(true);
    return true;
  }

  private void runFirstRoute(Exchange exchange) throws Exception {
    InputContext.of(exchange).orElseThrow().run(exchange, getProcessor());
  }
}
