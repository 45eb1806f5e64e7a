package crossdock.connector;

import crossdock.background.BackgroundTasks;
import crossdock.background.RepeatingTask;
import crossdock.camel.intake.EndpointNames;
import crossdock.camel.intake.Failures;
import crossdock.camel.intake.RouteSource;
import crossdock.convert.Explanation;
import crossdock.intake.Failure;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.support.DefaultConsumer;

/**
 * A source that listens to a server on threads of its own. It connects in the background, so a
 * server that is down does not keep the service from starting, and connects again after any fault.
 * Stopping waits for the messages in flight.
 */
public abstract class ReconnectingConsumer extends DefaultConsumer {
  /** How long to wait for a message before looking whether to stop. */
  protected static final Duration POLL = Duration.ofMillis(250);

  /** How long to wait before a message is offered again. */
  protected static final Duration RETRY = Duration.ofMillis(500);

  private static final Duration RECONNECT = Duration.ofSeconds(2);

  private final RouteSource route;
  private final BackgroundTasks tasks;
  private final int threads;
  private List<RepeatingTask> listeners = List.of();

  protected ReconnectingConsumer(ConnectorEndpoint endpoint, RouteSource route, int threads) {
    super(endpoint, route.steps());
    this.route = route;
    this.tasks = endpoint.context().tasks();
    this.threads = Math.max(1, threads);
  }

  /**
   * Connects, calls {@link RouteSource#reachable}, and offers messages for as long as the task is
   * running. Whatever it throws is taken for an outage of the server.
   */
  protected abstract void listen(RouteSource route, RepeatingTask task) throws Exception;

  /** What went wrong with the server, for users. */
  protected String explain(Throwable fault) {
    return EndpointNames.of(getEndpoint()) + ": " + Explanation.of(fault);
  }

  @Override
  protected void doStart() throws Exception {
    super.doStart();
    listeners =
        Stream.generate(
                () ->
                    tasks.repeat(
                        RECONNECT, "listen for the route " + route.routeId(), this::listenOnce))
            .limit(threads)
            .toList();
  }

  private void listenOnce(RepeatingTask task) {
    try {
      listen(route, task);
    } catch (Exception e) {
      Failure failure = Failures.classify(e);
      if (!task.isRunning()) {
        return;
      }
      if (failure.kind().isOwn()) {
        route.waiting(failure.reason());
      } else {
        route.unreachable(failure.kind() == Failure.Kind.OUTAGE ? failure.reason() : explain(e));
      }
    }
  }

  @Override
  protected void doStop() throws Exception {
    RepeatingTask.stopAll(
        listeners,
        Duration.ofSeconds(getEndpoint().getCamelContext().getShutdownStrategy().getTimeout()));
    route.reachable();
    super.doStop();
  }
}
