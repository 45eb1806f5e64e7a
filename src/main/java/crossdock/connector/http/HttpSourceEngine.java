package crossdock.connector.http;

import crossdock.camel.intake.RouteSource;
import crossdock.connector.ConnectorContext;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Processor;
import org.apache.camel.component.platform.http.PlatformHttpEndpoint;
import org.apache.camel.component.platform.http.spi.PlatformHttpConsumer;
import org.apache.camel.component.platform.http.spi.PlatformHttpEngine;

/**
 * The engine behind {@code platform-http:}. Camel's own for Vert.x either holds a body in memory or
 * streams it without a limit, and replies while the route may still fail.
 */
public record HttpSourceEngine(ConnectorContext context) implements PlatformHttpEngine {
  static final String PASSED_OVER = "crossdockPassedOver";

  /** Why the route of a request's path let it pass, if one did. */
  public static Optional<String> passedOver(RoutingContext request) {
    return Optional.ofNullable(request.<String>get(PASSED_OVER))
        .map(route -> "the route " + route + " is not taking input now");
  }

  @Override
  public PlatformHttpConsumer createConsumer(PlatformHttpEndpoint endpoint, Processor steps) {
    RouteSource route =
        RouteSource.of(steps)
            .orElseGet(
                () ->
                    new RouteSource(
                        "",
                        () -> endpoint.createExchange(ExchangePattern.InOnly),
                        steps,
                        context.intake()));
    return new HttpSource(endpoint, route, context);
  }

  @Override
  public int getServerPort() {
    return context.http().port();
  }
}
