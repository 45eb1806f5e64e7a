package crossdock.camel.feed;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.intake.EndpointNames;
import crossdock.camel.intake.WrittenUris;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.model.EnrichDefinition;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.ToDynamicDefinition;

/** Tells the routes whose runs must neither overlap nor be dropped when they are interrupted. */
final class ResumableRoutes {

  private static final Pattern RESUMABLE =
      Pattern.compile("(?s)(durable:)?records:(//)?((fetch|changes|send)\\?|query.*[?&]mark=).*");

  private ResumableRoutes() {}

  /** Whether the route, or one that it calls, fetches, has a mark, compares or sends to an API. */
  static boolean includes(String routeId, CamelContext context) {
    RouteDefinition route = ((ModelCamelContext) context).getRouteDefinition(routeId);
    return route != null && includes(route, context, new HashSet<>());
  }

  private static boolean includes(RouteDefinition route, CamelContext context, Set<String> called) {
    for (String written : urisIn(route)) {
      String uri = resolved(written, route, context);
      if (RESUMABLE.matcher(uri).matches()) {
        return true;
      }
      if (uri.startsWith("direct:") && called.add(EndpointNames.of(uri))) {
        for (RouteDefinition other : ((ModelCamelContext) context).getRouteDefinitions()) {
          String source = resolved(other.getInput().getEndpointUri(), other, context);
          if (EndpointNames.of(source).equals(EndpointNames.of(uri))
              && includes(other, context, called)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static List<String> urisIn(RouteDefinition route) {
    List<String> uris = new ArrayList<>();
    for (ProcessorDefinition<?> step :
        ProcessorDefinitionHelper.filterTypeInOutputs(
            route.getOutputs(), ProcessorDefinition.class)) {
      if (step instanceof SendDefinition<?> send) {
        uris.add(send.getEndpointUri());
      } else if (step instanceof ToDynamicDefinition computed) {
        uris.add(computed.getUri());
      } else if (step instanceof EnrichDefinition enrich) {
        uris.add(enrich.getExpression().getExpression());
      }
    }
    uris.removeIf(Objects::isNull);
    return uris;
  }

  /** A step that is disabled or never reached may name a setting that does not exist. */
  private static String resolved(String written, RouteDefinition route, CamelContext context) {
    try {
      return requireNonNullElse(WrittenUris.resolve(written, route, context), written).strip();
    } catch (IllegalArgumentException unresolved) {
      return written;
    }
  }
}
