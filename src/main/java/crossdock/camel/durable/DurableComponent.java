package crossdock.camel.durable;

import crossdock.camel.intake.StockSource;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.ProcessorEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * {@code durable:URI}: hands the message to the broker, and returns. The message itself is left as
 * it was.
 */
public final class DurableComponent extends DefaultComponent {
  private final OutboxDispatchers dispatchers;
  private final StockSource stockSource;

  public DurableComponent(OutboxDispatchers dispatchers, StockSource stockSource) {
    this.dispatchers = dispatchers;
    this.stockSource = stockSource;
  }

  /** The endpoint that a {@code durable:} URI delivers to. Its own options are checked. */
  public static String endpointInside(String uri) {
    return DurableUri.parse(uri).uri();
  }

  /** The URI inside is another component's to parse, so it is taken as the user wrote it. */
  @Override
  public boolean useRawUri() {
    return true;
  }

  @Override
  public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties) {
    DurableUri destination = DurableUri.parse(uri);
    String key = destination.key();
    return new ProcessorEndpoint(
        uri,
        this,
        exchange ->
            stockSource.within(exchange, inside -> dispatchers.queueFor(key).enqueue(inside)));
  }

  @Override
  protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
    return createEndpoint(uri, parameters);
  }
}
