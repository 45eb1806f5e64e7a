package crossdock.connector;

import crossdock.camel.intake.EndpointNames;
import java.util.List;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Some options ask for a way of working that only Camel's own consumer or producer has. */
public final class StockFallback {
  private static final Logger LOG = LoggerFactory.getLogger(StockFallback.class);

  private StockFallback() {}

  /** Whether any of these options is in use, in which case the log says what that means. */
  public static boolean isAskedFor(Endpoint endpoint, Map<String, Boolean> inUse) {
    List<String> options = inUse.keySet().stream().filter(inUse::get).sorted().toList();
    if (!options.isEmpty()) {
      LOG.warn(
          "With {}, {} works as Camel's own does, without Crossdock's guarantees",
          String.join(" and ", options),
          EndpointNames.of(endpoint.getEndpointUri()));
    }
    return !options.isEmpty();
  }
}
