package crossdock.routes.cases;

import crossdock.camel.body.InputContext;
import crossdock.camel.durable.DurableComponent;
import crossdock.camel.intake.ReceiptTracking;
import crossdock.camel.intake.RouteRunner;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.intake.StockSource;
import crossdock.camel.intake.WaitingSedaComponent;
import crossdock.camel.intake.WrittenUris;
import crossdock.camel.records.RouteOrder;
import crossdock.connector.Connectors;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.Disposition;
import crossdock.intake.Failure;
import crossdock.intake.InputRun;
import crossdock.intake.Intake;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.routes.RouteEnvironment;
import crossdock.routes.RouteLoader;
import crossdock.store.Ids;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.Endpoint;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.Route;
import org.apache.camel.model.EnrichDefinition;
import org.apache.camel.model.PollEnrichDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.processor.WireTapProcessor;
import org.apache.camel.processor.aggregate.AggregateProcessor;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.service.ServiceHelper;

/** One case's run through routes of its own, so that no case sees what another left behind. */
final class TestCaseRunner implements AutoCloseable {
  /** More durable hops than this count as an endless loop. */
  private static final int MOST_HOPS = 50;

  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  private final StubbedCamelContext context = new StubbedCamelContext();
  private final RouteLoader loader;
  private final Connectors connectors;
  private final Intake intake;
  private final RecordedTraffic traffic;
  private final Scratch scratch;
  private final EndpointStubs stubs;
  private final Queue<Queued> outbox = new ConcurrentLinkedQueue<>();
  private final Set<String> fixedDurables = new HashSet<>();

  /** A message for a durable destination. */
  private record Queued(String uri, String input, StoredMessage content) {}

  /** Loads and starts nothing yet. */
  TestCaseRunner(
      RouteEnvironment environment, Intake intake, RecordedTraffic traffic, Scratch scratch) {
    this.intake = intake;
    this.traffic = traffic;
    this.scratch = scratch;
    this.stubs = new EndpointStubs(context, traffic, environment, scratch);
    this.connectors = environment.connectors();

    context.replaceComponents(
        scheme ->
            StubEndpoint.component(
                scheme.equals("durable") ? this::queuing : stubs::sending, stubs::polling));
    context
        .getCamelContextExtension()
        .registerEndpointCallback((uri, endpoint) -> stubs.withoutDatabase(endpoint));

    WaitingSedaComponent seda = new WaitingSedaComponent();
    // Stopping waits for a poll to end.
    seda.setDefaultPollTimeout(10);
    context.getRegistry().bind("seda", seda);

    loader =
        new RouteLoader(
            context, environment, camel -> ReceiptTracking.install(camel, new StockSource(intake)));
    loader.main().addInitialProperty("camel.component.direct.block", "false");
    // A stub has none of the options that the settings may give the real component.
    loader.main().configure().withAutoConfigurationFailFast(false);
  }

  void start(List<String> routeFiles) throws IOException {
    loader.main().init();
    loader.add(routeFiles);
    loader.definitions().forEach(this::advise);
    RouteOrder.check(context);
    loader.main().start();
  }

  private void advise(RouteDefinition route) {
    route.setAutoStartup("true");
    List<ProcessorDefinition<?>> steps = route.getOutputs();
    for (ProcessorDefinition<?> step :
        ProcessorDefinitionHelper.filterTypeInOutputs(steps, ProcessorDefinition.class)) {
      // Camel would move the computed part of a URI into headers, and so rename the destination.
      if (step instanceof ToDynamicDefinition computed) {
        computed.setAllowOptimisedComponents("false");
      } else if (step instanceof EnrichDefinition enrich) {
        enrich.setAllowOptimisedComponents("false");
      } else if (step instanceof PollEnrichDefinition poll) {
        poll.setAllowOptimisedComponents("false");
      } else if (step instanceof SendDefinition<?> send) {
        fixedDurables.add(traffic.name(WrittenUris.resolve(send.getEndpointUri(), route, context)));
      }
    }
  }

  /** What a URI, as a route or a case writes it, is called. */
  String nameOf(String uri) {
    return traffic.name(context.resolvePropertyPlaceholders(uri));
  }

  private Processor queuing(String uri) {
    String inside = DurableComponent.endpointInside(uri);
    stubs.declare(inside);
    return exchange -> {
      if (!fixedDurables.contains(traffic.name(uri))) {
        throw new UsageException(
            "durable: needs a fixed URI in a to step (put a computed one in a route behind durable:direct:NAME)");
      }
      String input = InputContext.of(exchange).map(its -> its.run().name()).orElse("message");
      outbox.add(new Queued(inside, input, SentMessage.of(exchange, scratch).stored()));
    };
  }

  /** Takes the input through its route, and then delivers what that left for {@code durable:}. */
  void run(TestCase given) throws IOException {
    Route route = context.getRoute(given.route());
    if (route == null) {
      List<String> known = context.getRoutes().stream().map(Route::getRouteId).sorted().toList();
      throw given
          .place()
          .require("route")
          .locate(UsageException.unknown("route", given.route(), known));
    }
    Endpoint from = route.getEndpoint();
    String uri = from.getEndpointUri();
    StubSource source =
        new StubSource(uri, connectors.schemeOf(uri).orElse(null), given.input(), traffic, scratch);
    if (source.replies()) {
      traffic.declare(RecordedTraffic.REPLY);
    }
    traffic.dropped(source.droppedHeaders());
    Disposition disposition =
        new RouteSource(
                route.getRouteId(),
                () -> from.createExchange(ExchangePattern.InOnly),
                route.getConsumer().getProcessor(),
                intake)
            .offer(source.message().keptBySender(), source);
    if (disposition.outcome() != Disposition.Outcome.DONE) {
      traffic.fail(disposition.reason());
    }
    deliverQueued();
    // No more input will come to complete what an aggregator holds.
    steps(AggregateProcessor.class).forEach(AggregateProcessor::forceCompletionOfAllGroups);
    deliverQueued();
  }

  private <T> List<T> steps(Class<T> type) {
    return context.getRoutes().stream()
        .flatMap(route -> route.filter("*").stream())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /**
   * Waits for what wire taps and aggregators do on threads of their own. Says whether there are
   * queued messages then.
   */
  private boolean awaitBackgroundWork() {
    List<WireTapProcessor> taps = steps(WireTapProcessor.class);
    List<AggregateProcessor> aggregators = steps(AggregateProcessor.class);
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (taps.stream().anyMatch(tap -> tap.getPendingExchangesSize() > 0)
        || aggregators.stream().anyMatch(each -> each.getInProgressCompleteExchanges() > 0)) {
      if (System.nanoTime() - deadline > 0) {
        throw new UsageException("a wire tap or an aggregator is still at work after a minute");
      }
      LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
    }
    return !outbox.isEmpty();
  }

  private void deliverQueued() {
    for (int hops = 0; awaitBackgroundWork(); hops++) {
      if (hops == MOST_HOPS) {
        throw new UsageException("the routes pass a message round through durable: without end");
      }
      for (int left = outbox.size(); left > 0; left--) {
        deliver(outbox.remove());
      }
    }
  }

  private void deliver(Queued message) {
    String id = Ids.next(Instant.now());
    Failure failure =
        new RouteRunner(intake)
            .run(
                new DefaultExchange(context),
                new InputRun(
                    id,
                    id,
                    "test",
                    message.input(),
                    intake.stores().journal(id, id, true),
                    intake.stores().routeStates().progress("test", id)),
                message.content(),
                exchange -> {
                  Producer producer = context.getEndpoint(message.uri()).createProducer();
                  ServiceHelper.startService(producer);
                  producer.process(exchange);
                })
            .failure();
    if (failure != null) {
      traffic.fail(failure.reason());
    }
  }

  /** Lets the work in flight finish. */
  @Override
  public void close() {
    loader.main().stop();
  }
}
