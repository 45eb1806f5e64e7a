package crossdock.connector.http;

import com.google.auto.service.AutoService;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.Connector;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Destination;
import crossdock.connector.Scheme;
import crossdock.record.UsageException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.component.platform.http.PlatformHttpComponent;
import org.jspecify.annotations.Nullable;

/** {@code platform-http:} as a source, and {@code http:} and {@code https:} as destinations. */
@AutoService(Connector.class)
public final class HttpConnector implements Connector {
  private static final Scheme REQUESTS = Scheme.of("platform-http", Scheme.Kind.REQUESTS);

  @Override
  public List<Scheme> schemes() {
    return List.of(REQUESTS, calls("http"), calls("https"));
  }

  private static Scheme calls(String name) {
    return Scheme.of(name, Scheme.Kind.CALLS)
        .withOwnOptions(Scheme.FORWARD_HEADERS)
        .withStoredHeaders(
            Exchange.HTTP_METHOD, Exchange.HTTP_PATH, Exchange.HTTP_QUERY, Exchange.HTTP_URI);
  }

  @Override
  public Component component(String scheme, ConnectorContext context) {
    if (!scheme.equals(REQUESTS.name())) {
      return new SafeHttpComponent(calls(scheme), context);
    }
    PlatformHttpComponent component = new PlatformHttpComponent();
    component.setEngine(new HttpSourceEngine(context));
    return component;
  }

  /**
   * Camel's {@code http:} with safe defaults: a call has timeouts, is made once, and follows no
   * redirect. Public, since Camel sets its options by reflection.
   */
  public static final class SafeHttpComponent extends HttpComponent {
    private final Scheme scheme;
    private final ConnectorContext context;

    SafeHttpComponent(Scheme scheme, ConnectorContext context) {
      this.scheme = scheme;
      this.context = context;
      setConnectTimeout(Duration.ofSeconds(10).toMillis());
      setResponseTimeout(Duration.ofSeconds(60).toMillis());
      setSoTimeout(Duration.ofSeconds(60).toMillis());
      setAutomaticRetriesDisabled(true);
      setRedirectHandlingDisabled(true);
      setCookieManagementDisabled(true);
    }

    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      HttpEndpoint stock =
          (HttpEndpoint)
              super.createEndpoint(ConnectorEndpoint.withoutForwardHeaders(uri), properties);
      return new ConnectorEndpoint(uri, stock, scheme, context) {
        @Override
        protected Consumer source(RouteSource route) {
          throw new UsageException("http: only sends (use platform-http: to receive)");
        }

        @Override
        protected Destination destination() throws Exception {
          return new HttpDestination(stock);
        }
      };
    }
  }
}
