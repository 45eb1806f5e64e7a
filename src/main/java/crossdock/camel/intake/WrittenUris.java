package crossdock.camel.intake;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.model.RouteDefinition;

/** Reads the URIs in a route's definition before Camel has made the route. */
public final class WrittenUris {
  private WrittenUris() {}

  /**
   * The text with its placeholders filled, from the route's template parameters and then the
   * settings.
   */
  public static String resolve(String written, RouteDefinition route, CamelContext context) {
    String text = written;
    Map<String, Object> parameters = requireNonNullElse(route.getTemplateParameters(), Map.of());
    for (Map.Entry<String, Object> parameter : parameters.entrySet()) {
      text = text.replace("{{" + parameter.getKey() + "}}", String.valueOf(parameter.getValue()));
    }
    return context.resolvePropertyPlaceholders(text);
  }
}
