package crossdock.connector.http;

import crossdock.camel.intake.RouteSource;
import crossdock.connector.ConnectorContext;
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
