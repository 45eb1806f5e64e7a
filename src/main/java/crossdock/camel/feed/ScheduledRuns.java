package crossdock.camel.feed;

import crossdock.background.BackgroundTasks;
import crossdock.camel.body.InputContext;
import crossdock.camel.intake.EndpointNames;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.intake.SourceCallback;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.Disposition;
import crossdock.intake.InboundMessage;
import crossdock.receipt.Claim;
import crossdock.store.Ids;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Processor;
import org.apache.camel.ServiceStatus;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs the ticks of one scheduled route. Where the route is {@link ResumableRoutes resumable}, all
 * its runs have one claim. So no two overlap, on any instance, and one that was interrupted goes on
 * under its receipt, without waiting for the next tick.
 */
public final class ScheduledRuns extends ServiceSupport implements Processor {

  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);
  private static final Duration LONGEST_DELAY = Duration.ofMinutes(1);

  private final RouteSource source;
  private final Endpoint endpoint;
  private final Claim claim;
  private final AtomicBoolean inTick = new AtomicBoolean();
  private final Object running = new Object();
  private @Nullable Watcher watcher;
  private Duration delay = Duration.ZERO;
  private Instant nextTry = Instant.MIN;

  /** The thread that looks for an unfinished run. */
  private record Watcher(ScheduledExecutorService thread, ScheduledFuture<?> task) {}

  public ScheduledRuns(RouteSource source, Endpoint endpoint) {
    this.source = source;
    this.endpoint = endpoint;
    this.claim = new Claim("schedule " + source.routeId(), "");
  }

  @Override
  public void process(Exchange tick) throws Exception {
    if (!isResumable()) {
      source.steps().process(tick);
    } else if (inTick.compareAndSet(false, true)) {
      try {
        watch();
        synchronized (running) {
          if (resumeRun()) {
            run(tick, InboundMessage.KeyReuse.NEW_IF_ENDED);
          }
        }
      } finally {
        inTick.set(false);
      }
    }
  }

  private boolean isResumable() {
    return ResumableRoutes.includes(source.routeId(), endpoint.getCamelContext());
  }

  /** Tries an unfinished run again, and says whether there is none left. */
  private boolean resumeRun() {
    Optional<String> receipt = source.intake().stores().claims().unfinished(claim.key());
    if (receipt.isEmpty()) {
      return true;
    }
    Exchange exchange = endpoint.createExchange(ExchangePattern.InOnly);
    exchange.getExchangeExtension().setFromRouteId(source.routeId());
    Date began = Date.from(Ids.timeOf(receipt.get()));
    exchange.getMessage().setHeader("fireTime", began);
    exchange.getMessage().setHeader("scheduledFireTime", began);
    return run(exchange, InboundMessage.KeyReuse.NEW_IF_CHANGED).isFinal();
  }

  private Disposition run(Exchange exchange, InboundMessage.KeyReuse reuse) {
    String name = source.routeId();
    Disposition disposition =
        source.offer(
            exchange,
            name,
            () -> {
              List<String> headers = List.copyOf(exchange.getMessage().getHeaders().keySet());
              StoredMessage content = StoredMessages.pack(exchange, headers);
              return new InboundMessage(EndpointNames.of(endpoint), name, content)
                  .keptBySender()
                  .claimedAs(claim, reuse);
            },
            new AsScheduled());
    delay =
        disposition.outcome() == Disposition.Outcome.LATER
            ? Collections.min(List.of(delay.multipliedBy(2).plus(LOOK_EVERY), LONGEST_DELAY))
            : Duration.ZERO;
    nextTry = Instant.now().plus(delay);
    return disposition;
  }

  private synchronized void watch() {
    if (watcher == null && isRunAllowed()) {
      ScheduledExecutorService thread =
          Executors.newSingleThreadScheduledExecutor(BackgroundTasks.named("resume"));
      long millis = LOOK_EVERY.toMillis();
      ScheduledFuture<?> task =
          thread.scheduleWithFixedDelay(this::resumeIfDue, millis, millis, TimeUnit.MILLISECONDS);
      watcher = new Watcher(thread, task);
    }
  }

  private void resumeIfDue() {
    try {
      synchronized (running) {
        ServiceStatus route =
            endpoint.getCamelContext().getRouteController().getRouteStatus(source.routeId());
        if (isStarted() && route != null && route.isStarted() && Instant.now().isAfter(nextTry)) {
          resumeRun();
        }
      }
    } catch (RuntimeException e) {
      source.waiting(source.classify(e).reason());
    }
  }

  @Override
  protected void doStart() {
    if (isResumable()) {
      watch();
    }
  }

  @Override
  protected synchronized void doStop() {
    if (watcher != null) {
      watcher.task().cancel(false);
      watcher.thread().shutdown();
      watcher = null;
    }
  }

  /** The receipt and the log tell of a failure, so Camel's consumer need not. */
  private static final class AsScheduled implements SourceCallback {

    @Override
    public void run(Exchange exchange, Processor route) throws Exception {
      InputContext.of(exchange).orElseThrow().run().progress().markScheduled();
      route.process(exchange);
    }

    @Override
    public void settle(Exchange exchange, Disposition disposition) {
      exchange.setException(null);
    }
  }
}
