package crossdock.service.api;

import static java.util.Objects.requireNonNull;

import crossdock.intake.InputListener;
import crossdock.outbox.OutboxMessage;
import crossdock.receipt.Origin;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptState;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * Counts what goes through each route, from the counts on its receipts. A label is a route's id or
 * a durable queue's name, and both are written in the routes.
 */
final class RouteMeters implements InputListener {
  private static final Duration[] BUCKETS =
      LongStream.of(5, 25, 100, 250, 1_000, 5_000, 30_000, 120_000, 600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final long began = System.nanoTime();
  private final MeterRegistry registry;
  private final Map<String, OfRoute> routes = new ConcurrentHashMap<>();
  private final Map<String, OfQueue> queues = new ConcurrentHashMap<>();

  /** Looked up once, so that an input costs only additions. */
  private final class OfRoute {
    private final Map<ReceiptState, Counter> inputs = new EnumMap<>(ReceiptState.class);
    private final Counter bytes;
    private final Counter read;
    private final Counter rejected;
    private final Counter filtered;
    private final Counter records;
    private final Counter messages;
    private final Timer latency;
    private volatile long lastInput = began;

    OfRoute(String route) {
      for (ReceiptState outcome :
          List.of(ReceiptState.DONE, ReceiptState.FAILED, ReceiptState.INTERRUPTED)) {
        inputs.put(
            outcome,
            counter(
                "inputs",
                "Inputs, by how their route ended",
                "route",
                route,
                "outcome",
                outcome.word()));
      }
      bytes = counter("input.bytes", "The size of the inputs", "route", route);
      read = counter("records.read", "Records read", "route", route);
      rejected = counter("records.rejected", "Records set aside as faulty", "route", route);
      filtered = counter("records.filtered", "Records left out on purpose", "route", route);
      records = counter("records.delivered", "Records that a destination took", "route", route);
      messages =
          counter("messages.delivered", "Bodies delivered without being read", "route", route);
      latency =
          Timer.builder("crossdock.input.duration")
              .description("From taking an input to the end of its route")
              .tag("route", route)
              .serviceLevelObjectives(BUCKETS)
              .register(registry);
    }

    void count(ReceiptCounts counts) {
      rejected.increment((double) counts.rejected());
      for (ReceiptCounts.Step step : counts.steps()) {
        if (step.kind().isInput()) {
          read.increment((double) step.in());
        }

        filtered.increment((double) step.filtered());
      }
      for (ReceiptCounts.Destination each : counts.destinations()) {
        if (each.queue().isEmpty()) {
          (each.unit().equals("records") ? records : messages).increment((double) each.delivered());
        } else {
          queue(each.queue());
        }
      }
    }
  }

  private record OfQueue(Counter delivered, Counter retried, Counter dead, Timer delay) {}

  RouteMeters(MeterRegistry registry) {
    this.registry = registry;
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder("crossdock." + name).description(help).tags(labels).register(registry);
  }

  private OfRoute route(String id) {
    return routes.computeIfAbsent(id, OfRoute::new);
  }

  private OfQueue queue(String name) {
    return queues.computeIfAbsent(name, this::newQueue);
  }

  private OfQueue newQueue(String name) {
    String help = "Tries at durable destinations, by what came of them";
    return new OfQueue(
        counter("attempts", help, "queue", name, "outcome", "delivered"),
        counter("attempts", help, "queue", name, "outcome", "retried"),
        counter("attempts", help, "queue", name, "outcome", "dead"),
        Timer.builder("crossdock.delivery.delay")
            .description("From queueing a message to its delivery")
            .tag("queue", name)
            .serviceLevelObjectives(BUCKETS)
            .register(registry));
  }

  /** Since the route's last input, or else since the service started. */
  double idleSeconds(String route) {
    return (System.nanoTime() - route(route).lastInput) / 1e9;
  }

  /** The durable queues that have made an attempt. */
  Set<String> queueNames() {
    return Set.copyOf(queues.keySet());
  }

  @Override
  public void ended(Origin origin, ReceiptState outcome, ReceiptCounts counts, long nanos) {
    OfRoute route = route(origin.route());
    route.lastInput = System.nanoTime();
    requireNonNull(route.inputs.get(outcome)).increment();
    // An interrupted input comes again, and is counted then.
    if (outcome != ReceiptState.INTERRUPTED) {
      route.bytes.increment((double) Math.max(0, origin.size()));
      route.latency.record(nanos, TimeUnit.NANOSECONDS);
      route.count(counts);
    }
  }

  @Override
  public void attempted(
      OutboxMessage outboxMessage, String queueName, ReceiptState outcome, ReceiptCounts counts) {
    OfQueue queue = queue(queueName);
    if (outcome == ReceiptState.PENDING) {
      queue.retried().increment();
      return;
    }
    OfRoute route = route(outboxMessage.route());
    route.count(counts);
    if (outcome != ReceiptState.DONE) {
      queue.dead().increment();
      return;
    }
    queue.delivered().increment();
    queue
        .delay()
        .record(System.currentTimeMillis() - outboxMessage.queuedAt(), TimeUnit.MILLISECONDS);
    // Where a route lies behind the queue, its own destinations have been counted.
    if (counts.steps().isEmpty() && counts.destinations().isEmpty()) {
      (outboxMessage.metadata().records() < 0 ? route.messages : route.records)
          .increment((double) outboxMessage.weight());
    }
  }
}
