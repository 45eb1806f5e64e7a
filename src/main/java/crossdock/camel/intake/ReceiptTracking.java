package crossdock.camel.intake;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.BodyText;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.InputContext;
import crossdock.camel.body.Workspace;
import java.util.List;
import java.util.function.Consumer;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.MulticastDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.RecipientListDefinition;
import org.apache.camel.model.SetBodyDefinition;
import org.apache.camel.model.SetHeaderDefinition;
import org.apache.camel.model.SetHeadersDefinition;
import org.apache.camel.model.SplitDefinition;
import org.apache.camel.model.TransformDefinition;
import org.apache.camel.processor.WireTapProcessor;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.spi.RoutePolicy;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.CamelContextHelper;
import org.apache.camel.support.RoutePolicySupport;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;

/** Puts receipts on every route of a context, with nothing for the route's author to write. */
public final class ReceiptTracking implements RoutePolicyFactory, InterceptStrategy {
  private final StockSource stock;

  private final WireTapTracker taps;

  private ReceiptTracking(StockSource stock) {
    this.stock = stock;

    this.taps = new WireTapTracker(stock.intake());
  }

  /** Must come before the routes are loaded. */
  public static void install(CamelContext context, StockSource stock) {
    ReceiptTracking tracking = new ReceiptTracking(stock);
    context.addRoutePolicyFactory(tracking);
    context.getCamelContextExtension().addContextPlugin(WireTapTracker.class, tracking.taps);
    context.getCamelContextExtension().addInterceptStrategy(tracking);
    BodyText.install(context);
    SendCounter counter = new SendCounter(new RouteRunner(stock.intake()));
    counter.start();
    context.getManagementStrategy().addEventNotifier(counter);
  }

  @Override
  public RoutePolicy createRoutePolicy(CamelContext context, String routeId, NamedNode definition) {
    return new RoutePolicySupport() {
      @Override
      public void onInit(Route route) {
        route.setProcessor(new ReceiptInterceptor(route, stock));
      }
    };
  }

  @Override
  public Processor wrapProcessorInInterceptors(
      CamelContext context, NamedNode node, Processor target, @Nullable Processor next) {
    if (requireNonNullElse(next, target) instanceof WireTapProcessor tap) {
      taps.track(tap);
    }
    Processor step = observed(context, node, target);
    ProcessorDefinition<?> parent =
        node instanceof ProcessorDefinition<?> definition ? definition.getParent() : null;
    if (parent instanceof MulticastDefinition multicast
        && Boolean.TRUE.equals(
            CamelContextHelper.parseBoolean(context, multicast.getParallelProcessing()))) {
      String branch = Integer.toString(multicast.getOutputs().indexOf(node));
      return before(step, exchange -> Workspace.enterParallelBranch(exchange, branch));
    }
    // Any step inside a split may be the first that a part meets, since others can be disabled.
    return parent instanceof SplitDefinition ? new PartStep(step) : step;
  }

  /**
   * The step, with a note of what it does to the body, the headers or the place among the splits.
   */
  private static Processor observed(CamelContext context, NamedNode node, Processor step) {
    if (node instanceof SetBodyDefinition || node instanceof TransformDefinition) {
      return before(step, Bodies::replaced);
    }
    if (node instanceof RecipientListDefinition<?> list
        && Boolean.TRUE.equals(
            CamelContextHelper.parseBoolean(context, list.getParallelProcessing()))) {
      return new BranchingStep(
          before(step, exchange -> Workspace.enterParallelBranch(exchange, "to")));
    }
    if (node instanceof SplitDefinition || node instanceof MulticastDefinition) {
      return new BranchingStep(step);
    }
    List<SetHeaderDefinition> setters =
        node instanceof SetHeadersDefinition several
            ? several.getHeaders()
            : node instanceof SetHeaderDefinition one ? List.of(one) : List.of();
    List<String> names =
        setters.stream()
            .map(setter -> context.resolvePropertyPlaceholders(setter.getName()))
            .toList();
    return names.isEmpty()
        ? step
        : before(
            step, exchange -> names.forEach(name -> HeaderPolicy.markSetByRoute(exchange, name)));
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

  /**
   * A split or a multicast. Camel may copy a branch's state to the whole, which must not stay on
   * that branch.
   */
  private static final class BranchingStep extends DelegateAsyncProcessor {
    BranchingStep(Processor step) {
      super(step);
    }

    @Override
    public boolean process(Exchange exchange, AsyncCallback callback) {
      Runnable restore = Workspace.rememberPosition(exchange);
      return super.process(
          exchange,
          doneSync -> {
            restore.run();
            // The route goes no further with a split that has stopped halfway.
            InputContext.of(exchange)
                .flatMap(InputContext::interruption)
                .filter(any -> exchange.getException() == null)
                .ifPresent(failure -> exchange.setException(failure.cause()));
            callback.done(doneSync);
          });
    }
  }

  /** A step directly inside a split. Once a part has met an outage, no later part begins. */
  private static final class PartStep extends DelegateAsyncProcessor {
    PartStep(Processor step) {
      super(step);
    }

    @Override
    public boolean process(Exchange part, AsyncCallback callback) {
      Workspace workspace = Workspace.find(part).orElse(null);
      if (workspace == null || Workspace.hasBegun(part)) {
        return super.process(part, callback);
      }
      InputContext input = InputContext.of(part).orElse(null);
      if (input != null && input.interruption().isPresent()) {
        part.setRouteStop(true);
        callback.done(true);
        return true;
      }
      workspace.split(part);
      return super.process(part, callback);
    }
  }
}
