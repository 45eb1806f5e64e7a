package crossdock.connector.schedule;

import crossdock.camel.feed.ScheduledRuns;
import crossdock.camel.intake.RouteSource;
import crossdock.store.ScheduleTicks;
import crossdock.store.ScheduleTicks.Overlap;
import crossdock.store.ScheduleTicks.Tick;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.quartz.QuartzMessage;
import org.apache.camel.component.timer.TimerEndpoint;
import org.apache.camel.support.service.ServiceSupport;
import org.quartz.JobExecutionContext;
import org.quartz.SimpleTrigger;

/**
 * Has a scheduled route fire on one instance at a time. A schedule with a set number of ticks is
 * tied to its own instance's start, so it fires on each.
 */
final class TickFilter extends ServiceSupport implements Processor {

  private final RouteSource source;
  private final ScheduledRuns runs;

  TickFilter(RouteSource source, Endpoint endpoint) {
    this.source = source;
    this.runs = new ScheduledRuns(source, endpoint);
  }

  @Override
  protected void doStart() {
    runs.start();
  }

  @Override
  protected void doStop() {
    runs.stop();
  }

  @Override
  public void process(Exchange exchange) throws Exception {
    ScheduleTicks ticks = source.intake().stores().schedules();
    if (of(exchange, source.routeId()).map(ticks::take).orElse(true)) {
      runs.process(exchange);
    }
  }

  private static Optional<Tick> of(Exchange exchange, String route) {
    if (exchange.getMessage() instanceof QuartzMessage message) {
      return ofQuartz(message.getJobExecutionContext(), route);
    }
    if (exchange.getFromEndpoint() instanceof TimerEndpoint timer
        && timer.getRepeatCount() <= 0
        && timer.getPeriod() > 0) {
      return Optional.of(periodic(route, Instant.now(), timer.getPeriod(), Overlap.FORBIDDEN));
    }
    return Optional.empty();
  }

  private static Optional<Tick> ofQuartz(JobExecutionContext job, String route) {
    Instant due = job.getScheduledFireTime().toInstant();
    Overlap overlap =
        job.getJobDetail().isConcurrentExecutionDisallowed() ? Overlap.FORBIDDEN : Overlap.ALLOWED;
    if (job.getTrigger() instanceof SimpleTrigger trigger) {
      return trigger.getRepeatCount() == SimpleTrigger.REPEAT_INDEFINITELY
          ? Optional.of(periodic(route, due, trigger.getRepeatInterval(), overlap))
          : Optional.empty();
    }
    // A cron expression gives every instance the very same times, whatever their clocks say.
    return Optional.of(new Tick(route, due, Duration.ofMillis(1), overlap));
  }

  /**
   * Each instance counts periods from its own start. A tick that comes less than a period after
   * another instance's is that same tick, out of step.
   */
  private static Tick periodic(String route, Instant due, long millis, Overlap overlap) {
    return new Tick(route, due, Duration.ofMillis(millis), overlap);
  }
}
