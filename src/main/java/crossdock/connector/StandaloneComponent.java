package crossdock.connector;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.camel.Component;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;

/** The component of a connector that has none of Camel's to build on. */
public final class StandaloneComponent extends DefaultComponent {
  private final Scheme scheme;
  private final ConnectorContext context;
  private final Function<Address, ConnectorEndpoint> endpoints;

  /**
   * An endpoint as a route has written it.
   *
   * @param path what stands between the scheme and the options
   * @param options those that the scheme declares, without any {@code RAW()} around their values
   */
  public record Address(
      String uri,
      String path,
      Map<String, String> options,
      Component component,
      Scheme scheme,
      ConnectorContext context) {}

  public StandaloneComponent(
      Scheme scheme, ConnectorContext context, Function<Address, ConnectorEndpoint> endpoints) {
    this.scheme = scheme;
    this.context = context;
    this.endpoints = endpoints;
  }

  /** Camel refuses the options that are left in {@code parameters}. */
  @Override
  protected Endpoint createEndpoint(String uri, String path, Map<String, Object> parameters) {
    Map<String, String> options = new HashMap<>();
    for (String option : scheme.ownOptions()) {
      Object value = parameters.remove(option);
      if (value != null) {
        options.put(option, value.toString());
      }
    }
    return endpoints.apply(new Address(uri, path, Map.copyOf(options), this, scheme, context));
  }
}
