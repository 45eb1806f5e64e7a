package crossdock.camel.intake;

import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.support.processor.DelegateAsyncProcessor;

/**
 * Stands before every route's steps, and sends an exchange that came through no door to the side
 * door.
 */
public final class Entrance extends DelegateAsyncProcessor {
  private final Route route;
  private final SideDoor sideDoor;

  Entrance(Route route, SideDoor sideDoor) {
    super(route.getProcessor());
    this.route = route;
    this.sideDoor = sideDoor;
  }

  /**
   * The id of the route whose steps a consumer was given; empty for a consumer outside any route.
   */
  public static String routeOf(Processor steps) {
    return steps instanceof Entrance entrance ? entrance.route.getRouteId() : "";
  }

  @Override
  public boolean process(Exchange exchange, AsyncCallback callback) {
    if (Passage.of(exchange).isPresent()) {
      return super.process(exchange, callback);
    }
    String scheme = route.getEndpoint().getEndpointUri().split(":", 2)[0];
    OpenUnit.around(
        exchange, entered -> sideDoor.enter(entered, route.getRouteId(), scheme, getProcessor()));
    callback.done(true);
    return true;
  }
}
