package crossdock.camel.durable;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import crossdock.background.BackgroundTasks;
import crossdock.background.RepeatingTask;
import crossdock.camel.intake.WrittenUris;
import crossdock.camel.queue.Queues;
import crossdock.intake.Intake;
import crossdock.outbox.Outbox;
import crossdock.outbox.QueueNames;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.errorhandler.DeadLetterChannelDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The durable destinations that the routes name, each with its queue and its dispatcher. */
public final class OutboxDispatchers {
  private static final Logger LOG = LoggerFactory.getLogger(OutboxDispatchers.class);

  /** A delivery that outlasts this is made again at the next start. */
  private static final Duration LONGEST_STOP = Duration.ofSeconds(75);

  private final Intake intake;
  private final BackgroundTasks tasks;
  private final Queues queues;
  private final Map<String, OutboxDispatcher> running = new HashMap<>();
  private volatile Map<String, OutboxQueue> outboxQueues = Map.of();

  public OutboxDispatchers(Intake intake, Queues queues, BackgroundTasks tasks) {
    this.intake = intake;
    this.tasks = tasks;
    this.queues = queues;
  }

  /**
   * Gives each durable destination of the context's routes its queue. To be called once the routes
   * are loaded and before they take input. An endpoint that can never work is refused here.
   */
  public synchronized void survey(CamelContext context) {
    Map<String, DurableUri> destinations = new HashMap<>();
    List<QueueNames.Use> uses = new ArrayList<>();
    for (RouteDefinition route : ((ModelCamelContext) context).getRouteDefinitions()) {
      for (String written : urisOf(route)) {
        String uri = WrittenUris.resolve(written, route, context);
        if (uri.startsWith(DurableUri.SCHEME)) {
          DurableUri destination = DurableUri.parse(uri);
          context.getEndpoint(destination.uri());
          destinations.putIfAbsent(destination.key(), destination);
          uses.add(
              new QueueNames.Use(
                  requireNonNullElse(route.getId(), "route"),
                  destination.key(),
                  destination.name()));
        }
      }
    }
    Map<String, OutboxQueue> assigned = new HashMap<>();
    intake
        .stores()
        .queueNames()
        .assign(uses)
        .forEach(
            (key, queue) ->
                assigned.put(
                    key,
                    new OutboxQueue(
                        queue,
                        requireNonNull(destinations.get(key)),
                        queues,
                        intake.stores().outbox())));
    outboxQueues = Map.copyOf(assigned);
  }

  private static List<String> urisOf(RouteDefinition route) {
    List<String> uris = new ArrayList<>();
    for (SendDefinition<?> send :
        ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), SendDefinition.class)) {
      uris.add(send.getEndpointUri());
    }
    if (route.getErrorHandlerFactory() instanceof DeadLetterChannelDefinition channel) {
      uris.add(channel.getDeadLetterUri());
    }
    return uris;
  }

  /** Has one dispatcher running for each destination as last surveyed, and no other. */
  public synchronized void start(CamelContext context) {
    stop(
        running.values().stream()
            .filter(dispatcher -> !outboxQueues.containsValue(dispatcher.queue()))
            .toList());
    running.values().forEach(OutboxDispatcher::renew);
    for (OutboxQueue outboxQueue : outboxQueues.values()) {
      running.computeIfAbsent(
          outboxQueue.queue(),
          queue ->
              new OutboxDispatcher(
                  outboxQueue, new DeliveryAttempts(outboxQueue, context, intake), intake, tasks));
    }
    for (Outbox.Backlog backlog : intake.stores().outbox().backlogs()) {
      if (!running.containsKey(backlog.queue())) {
        LOG.warn(
            "The queue {} holds {} and no route names its destination (add durable.name={} to the URI that should get them)",
            backlog.queue(),
            Messages.count(backlog.messages(), "message"),
            backlog.queue());
      }
    }
  }

  /** Lets each delivery in flight end, and starts no other. */
  public synchronized void stop() {
    stop(List.copyOf(running.values()));
  }

  private void stop(List<OutboxDispatcher> dispatchers) {
    RepeatingTask.stopAll(dispatchers.stream().map(OutboxDispatcher::task).toList(), LONGEST_STOP);
    running.values().removeAll(dispatchers);
  }

  OutboxQueue queueFor(String key) {
    OutboxQueue outboxQueue = outboxQueues.get(key);
    if (outboxQueue == null) {
      throw new UsageException(
          "durable: needs a fixed URI in a to step (put a computed one in a route behind durable:direct:NAME)");
    }
    return outboxQueue;
  }

  Optional<OutboxQueue> queueNamed(String queue) {
    return outboxQueues.values().stream()
        .filter(outboxQueue -> outboxQueue.queue().equals(queue))
        .findFirst();
  }
}
