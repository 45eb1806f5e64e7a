package crossdock.connector.http;

import crossdock.camel.intake.Intake;
import crossdock.format.Limits;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import org.apache.camel.Processor;
import org.apache.camel.component.platform.http.PlatformHttpComponent;
import org.apache.camel.component.platform.http.PlatformHttpEndpoint;
import org.apache.camel.component.platform.http.spi.PlatformHttpConsumer;
import org.apache.camel.component.platform.http.spi.PlatformHttpEngine;

/**
 * The engine behind {@code platform-http:}. Camel's own for Vert.x either holds a body in memory or
 * streams it without a limit, and replies while the route may still fail.
 *
 * @param workers runs each request; one that it refuses is answered with 503
 * @param patience how long an upload may stall
 */
public record HttpSourceEngine(
    Router router,
    int port,
    ExecutorService workers,
    Intake intake,
    Limits limits,
    Duration patience)
    implements PlatformHttpEngine {

  static final String PASSED_OVER = "crossdockPassedOver";

  /** Why the route of a request's path let it pass, if one did. */
  public static Optional<String> passedOver(RoutingContext request) {
    return Optional.ofNullable(request.<String>get(PASSED_OVER))
        .map(route -> "the route " + route + " is not taking input now");
  }

  /** The {@code platform-http:} component with this engine. */
  public PlatformHttpComponent component() {
    PlatformHttpComponent component = new PlatformHttpComponent();
    component.setEngine(this);
    return component;
  }

  @Override
  public PlatformHttpConsumer createConsumer(PlatformHttpEndpoint endpoint, Processor route) {
    return new HttpSource(endpoint, route, this);
  }

  @Override
  public int getServerPort() {
    return port;
  }
}
