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
import java.util.Set;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.PollingConsumer;
import org.apache.camel.component.http.CompositeHttpConfigurer;
import org.apache.camel.component.http.HttpClientConfigurer;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.component.platform.http.PlatformHttpComponent;
import org.apache.hc.client5.http.classic.HttpClient;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.Method;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.http.protocol.HttpCoreContext;
import org.jspecify.annotations.Nullable;

/** {@code platform-http:} as a source, and {@code http:} and {@code https:} as destinations. */
@AutoService(Connector.class)
public final class HttpConnector implements Connector {
  private static final Scheme REQUESTS =
      Scheme.of("platform-http", Scheme.Kind.REQUESTS)
          .withIdleOptions(
              Set.of(
                  "produces",
                  "useStreaming",
                  "useBodyHandler",
                  "useCookieHandler",
                  "populateBodyWithForm",
                  "fileNameExtWhitelist",
                  "muteException",
                  "returnHttpRequestHeaders",
                  "handleWriteResponseError",
                  "headerFilterStrategy",
                  "requestTimeout"),
              Set.of())
          .withIncomingHeaders(RequestHeaders::isFromSender)
          .withSourceHeaders(Exchange.HTTP_METHOD, Exchange.HTTP_PATH, Exchange.CONTENT_TYPE);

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
   * Camel's {@code http:} with safe defaults: a call has deadlines, is made once, and follows a
   * redirect only if asked to. Public, since Camel sets its options by reflection.
   */
  public static final class SafeHttpComponent extends HttpComponent {
    private static final String OAUTH_CLIENT = "oauth2ClientId";

    private final Scheme scheme;
    private final ConnectorContext context;
    private final CallDeadlines deadlines;
    private final OAuthTokens tokens = new OAuthTokens();

    SafeHttpComponent(Scheme scheme, ConnectorContext context) {
      this.scheme = scheme;
      this.context = context;
      this.deadlines = new CallDeadlines(context.tasks());
      setConnectTimeout(Duration.ofSeconds(10).toMillis());
      setResponseTimeout(Duration.ofSeconds(60).toMillis());
      setSoTimeout(Duration.ofSeconds(60).toMillis());
      setAutomaticRetriesDisabled(true);

      setCookieManagementDisabled(true);
    }

    /** Hides the OAuth client from Camel, since {@link OAuthTokens} gets the tokens. */
    @Override
    protected @Nullable HttpClientConfigurer createHttpClientConfigurer(
        Map<String, Object> parameters, boolean secure) throws Exception {
      Object client = parameters.remove(OAUTH_CLIENT);
      HttpClientConfigurer configurer = super.createHttpClientConfigurer(parameters, secure);
      if (client != null) {
        parameters.put(OAUTH_CLIENT, client);
      }
      return configurer;
    }

    private void addInterceptors(HttpEndpoint stock, HttpClientBuilder client) {
      client.addExecInterceptorBefore(
          ChainElement.MAIN_TRANSPORT.name(),
          "deadlines",
          deadlines.interceptor(Duration.ofMillis(stock.getSoTimeout())));
      if (stock.isFollowRedirects()) {
        client.addResponseInterceptorLast(SafeHttpComponent::keepBodyOnRedirect);
      }
      if (OAuthTokens.isConfigured(stock)) {
        HttpClient issuer = client.build();
        client.addExecInterceptorBefore(
            ChainElement.PROTOCOL.name(), "oauth", tokens.interceptor(stock, issuer));
      }
    }

    /**
     * After a 301 or 302, HttpClient would turn a POST into a GET, and its success would count as
     * the delivery of a body that nobody took. Only 303 says that the body was taken.
     */
    private static void keepBodyOnRedirect(
        HttpResponse response, @Nullable EntityDetails body, HttpContext call) {
      boolean moved =
          response.getCode() == HttpStatus.SC_MOVED_PERMANENTLY
              || response.getCode() == HttpStatus.SC_MOVED_TEMPORARILY;
      if (moved && Method.POST.isSame(HttpCoreContext.cast(call).getRequest().getMethod())) {
        response.setCode(HttpStatus.SC_TEMPORARY_REDIRECT);
      }
    }

    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties)
        throws Exception {
      HttpEndpoint stock =
          (HttpEndpoint)
              super.createEndpoint(ConnectorEndpoint.withoutForwardHeaders(uri), properties);
      stock.setHttpClientConfigurer(
          CompositeHttpConfigurer.combineConfigurers(
              stock.getHttpClientConfigurer(), client -> addInterceptors(stock, client)));
      return new ConnectorEndpoint(uri, stock, scheme, context) {
        @Override
        protected Consumer source(RouteSource route) {
          throw new UsageException("http: only sends (use platform-http: to receive)");
        }

        @Override
        public PollingConsumer createPollingConsumer() {
          return new HttpPoll(stock);
        }

        @Override
        protected Destination destination() {
          return new HttpDestination(stock, context.limits());
        }
      };
    }
  }
}
