package crossdock.camel.intake;

import crossdock.camel.body.Workspace;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.impl.engine.DefaultRoute;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.SplitDefinition;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.spi.RoutePolicy;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.RoutePolicySupport;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;

/** Puts receipts on every route of a context, with nothing for the route's author to write. */
public final class Accounting implements RoutePolicyFactory, InterceptStrategy {
  private final SideDoor sideDoor;

  private Accounting(SideDoor sideDoor) {
    this.sideDoor = sideDoor;
  }

  /** Must come before the routes are loaded. */
  public static void install(CamelContext context, SideDoor sideDoor) {
    Accounting accounting = new Accounting(sideDoor);
    context.addRoutePolicyFactory(accounting);
    context.getCamelContextExtension().addInterceptStrategy(accounting);
    SendCounter counter = new SendCounter();
    counter.start();
    context.getManagementStrategy().addEventNotifier(counter);
  }

  @Override
  public RoutePolicy createRoutePolicy(CamelContext context, String routeId, NamedNode definition) {
    return new RoutePolicySupport() {
      @Override
      public void onInit(Route route) {
        ((DefaultRoute) route).setProcessor(new Entrance(route, sideDoor));
      }
    };
  }

  /** The first step inside a split is where each part can be seen beginning. */
  @Override
  public Processor wrapProcessorInInterceptors(
      CamelContext context, NamedNode node, Processor target, @Nullable Processor next) {
    if (!(node instanceof ProcessorDefinition<?> step
        && step.getParent() instanceof SplitDefinition split
        && split.getOutputs().indexOf(step) == 0)) {
      return target;
    }
    return new DelegateAsyncProcessor(target) {
      @Override
      public boolean process(Exchange part, AsyncCallback callback) {
        Workspace.find(part).ifPresent(workspace -> workspace.split(part));
        return super.process(part, callback);
      }
    };
  }
}
