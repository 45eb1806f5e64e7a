package crossdock.camel.intake;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.BodyText;
import crossdock.camel.body.Workspace;
import java.util.function.Consumer;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.impl.engine.DefaultRoute;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.SetBodyDefinition;
import org.apache.camel.model.SplitDefinition;
import org.apache.camel.model.TransformDefinition;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.spi.RoutePolicy;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.RoutePolicySupport;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;

/** Puts receipts on every route of a context, with nothing for the route's author to write. */
public final class ReceiptTracking implements RoutePolicyFactory, InterceptStrategy {
  private final StockSource sideDoor;

  private ReceiptTracking(StockSource sideDoor) {
    this.sideDoor = sideDoor;
  }

  /** Must come before the routes are loaded. */
  public static void install(CamelContext context, StockSource sideDoor) {
    ReceiptTracking accounting = new ReceiptTracking(sideDoor);
    context.addRoutePolicyFactory(accounting);
    ((ModelCamelContext) context).addModelLifecycleStrategy(new WireTapTracker());
    BodyText.install(context);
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
        ((DefaultRoute) route).setProcessor(new ReceiptInterceptor(route, sideDoor));
      }
    };
  }

  @Override
  public Processor wrapProcessorInInterceptors(
      CamelContext context, NamedNode node, Processor target, @Nullable Processor next) {
    Processor wrapped =
        node instanceof SetBodyDefinition || node instanceof TransformDefinition
            ? before(target, Bodies::replaced)
            : target;
    // The first step inside a split is where each part can be seen beginning.
    if (node instanceof ProcessorDefinition<?> step
        && step.getParent() instanceof SplitDefinition split
        && split.getOutputs().indexOf(step) == 0) {
      return before(
          wrapped, part -> Workspace.find(part).ifPresent(workspace -> workspace.split(part)));
    }
    return wrapped;
  }

  private static Processor before(Processor step, Consumer<Exchange> note) {
    return new DelegateAsyncProcessor(step) {
      @Override
      public boolean process(Exchange exchange, AsyncCallback callback) {
        note.accept(exchange);
        return super.process(exchange, callback);
      }
    };
  }
}
