package crossdock.connector;

import static java.util.Objects.requireNonNull;

import crossdock.camel.intake.EndpointNames;
import crossdock.camel.intake.RouteSource;
import crossdock.record.UsageException;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.PollingConsumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.camel.util.URISupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connector's endpoint, which supplies a source, a destination or both. It may stand in front of
 * an endpoint that one of Camel's components has configured, and leaves the rest to that.
 */
public class ConnectorEndpoint extends DefaultEndpoint implements MultipleConsumersSupport {
  private static final Logger LOG = LoggerFactory.getLogger(ConnectorEndpoint.class);
  private static final Pattern FORWARD_HEADERS =
      Pattern.compile("(?<=[?&])" + Scheme.FORWARD_HEADERS + "=[^&]*&?");

  private final Scheme scheme;
  private final ConnectorContext context;
  private final @Nullable Endpoint stock;
  private final Map<String, Object> written;

  /** An endpoint in front of Camel's own. */
  protected ConnectorEndpoint(String uri, Endpoint stock, Scheme scheme, ConnectorContext context) {
    this(uri, requireNonNull(stock.getComponent()), stock, scheme, context);
  }

  /** An endpoint that does all its work itself. */
  protected ConnectorEndpoint(StandaloneComponent.Address address) {
    this(address.uri(), address.component(), null, address.scheme(), address.context());
  }

  private ConnectorEndpoint(
      String uri,
      Component component,
      @Nullable Endpoint stock,
      Scheme scheme,
      ConnectorContext context) {
    super(uri, component);
    this.stock = stock;
    this.scheme = scheme;
    this.context = context;
    try {
      this.written = URISupport.parseQuery(URISupport.extractQuery(uri), false, true);
    } catch (URISyntaxException e) {
      throw new UsageException("this is not a valid URI: " + e.getReason());
    }
  }

  /** The URI as Camel's own component can take it. */
  public static String withoutForwardHeaders(String uri) {
    return FORWARD_HEADERS.matcher(uri).replaceAll("").replaceFirst("[?&]$", "");
  }

  /** The consumer that offers messages to a route. By default it is Camel's own. */
  protected Consumer source(RouteSource route) throws Exception {
    return stock("is no source").createConsumer(route.steps());
  }

  /** A new destination; or null for Camel's own producer, without Crossdock's guarantees. */
  protected @Nullable Destination destination() throws Exception {
    return null;
  }

  public final ConnectorContext context() {
    return context;
  }

  /** Whether the user has written this option in the URI. */
  public final boolean isGiven(String option) {
    return written.containsKey(option);
  }

  /** The names in {@code forwardHeaders}, in a set that ignores letter case. */
  public final Set<String> forwardedHeaders() {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    names.addAll(
        List.of(
            written.getOrDefault(Scheme.FORWARD_HEADERS, "").toString().split("\\s*,\\s*", -1)));
    return names;
  }

  @Override
  public final Consumer createConsumer(Processor steps) throws Exception {
    Optional<RouteSource> route = RouteSource.of(steps);
    if (route.isEmpty()) {
      return stock("can only start a route").createConsumer(steps);
    }
    warnOfIdleOptions(true);
    return source(route.get());
  }

  @Override
  public final Producer createProducer() throws Exception {
    Destination destination = destination();
    if (destination == null) {
      return stock("is no destination").createProducer();
    }
    warnOfIdleOptions(false);
    return new DestinationProducer(this, destination);
  }

  private void warnOfIdleOptions(boolean asSource) {
    written
        .keySet()
        .forEach(
            option ->
                scheme
                    .warningFor(getEndpointUri(), option, asSource)
                    .ifPresent(warning -> LOG.warn("{}: {}", EndpointNames.of(this), warning)));
  }

  private Endpoint stock(String otherwise) {
    if (stock == null) {
      throw new UsageException(scheme.name() + ": " + otherwise);
    }
    return stock;
  }

  @Override
  public PollingConsumer createPollingConsumer() throws Exception {
    return stock("cannot be polled").createPollingConsumer();
  }

  @Override
  public Exchange createExchange(ExchangePattern pattern) {
    return stock != null ? stock.createExchange(pattern) : super.createExchange(pattern);
  }

  @Override
  public boolean isSingletonProducer() {
    return stock == null || stock.isSingletonProducer();
  }

  @Override
  public boolean isLazyStartProducer() {
    return stock instanceof DefaultEndpoint configured
        ? configured.isLazyStartProducer()
        : super.isLazyStartProducer();
  }

  @Override
  public boolean isMultipleConsumersSupported() {
    return stock instanceof MultipleConsumersSupport several
        && several.isMultipleConsumersSupported();
  }

  @Override
  protected void doInit() throws Exception {
    super.doInit();
    ServiceHelper.initService(stock);
  }

  @Override
  protected void doStart() {
    ServiceHelper.startService(stock);
  }

  @Override
  protected void doStop() {
    ServiceHelper.stopService(stock);
  }

  @Override
  protected void doShutdown() {
    ServiceHelper.stopAndShutdownService(stock);
  }
}
