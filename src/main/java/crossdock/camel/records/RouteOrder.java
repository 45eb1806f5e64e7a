package crossdock.camel.records;

import crossdock.camel.intake.WrittenUris;
import crossdock.record.UsageException;
import org.apache.camel.CamelContext;
import org.apache.camel.model.LogDefinition;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.MulticastDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SetHeaderDefinition;
import org.apache.camel.model.ToDefinition;

/**
 * Follows the body through the operations that stand one after another in a route, so that one out
 * of order is refused before any input. What it cannot tell is found when an input comes.
 */
public final class RouteOrder {
  private RouteOrder() {}

  /** Throws a {@link UsageException} that names the route. */
  public static void check(CamelContext context) {
    for (RouteDefinition route : ((ModelCamelContext) context).getRouteDefinitions()) {
      String source = WrittenUris.resolve(route.getInput().getEndpointUri(), route, context);
      try {
        follow(
            route,
            source.matches("(?s)(file|platform-http):.*") ? Flow.INPUT : Flow.UNKNOWN,
            context);
      } catch (UsageException e) {
        throw e.at("route " + route.getId(), 0);
      }
    }
  }

  private static void follow(ProcessorDefinition<?> parent, Flow start, CamelContext context) {
    // The outputs of a multicast each start from the same body.
    boolean sideBySide = parent instanceof MulticastDefinition;
    Flow flow = start;
    for (ProcessorDefinition<?> step : parent.getOutputs()) {
      if (!Boolean.parseBoolean(step.getDisabled())) {
        Flow after = after(step, flow, context);
        flow = sideBySide ? start : after;
      }
    }
  }

  private static Flow after(ProcessorDefinition<?> step, Flow before, CamelContext context) {
    if (step instanceof ToDefinition to) {
      String uri =
          WrittenUris.resolve(to.getEndpointUri(), ProcessorDefinitionHelper.getRoute(to), context);
      if (!uri.startsWith(RecordsUri.SCHEME)) {
        return Flow.UNKNOWN;
      }
      return RecordsComponent.operationsOf(context).prepare(RecordsUri.parse(uri)).follow(before);
    }
    follow(step, Flow.UNKNOWN, context);
    return step instanceof LogDefinition || step instanceof SetHeaderDefinition
        ? before
        : Flow.UNKNOWN;
  }
}
