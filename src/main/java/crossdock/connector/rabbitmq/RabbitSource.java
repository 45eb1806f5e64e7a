package crossdock.connector.rabbitmq;

import static java.util.Objects.requireNonNullElse;

import com.rabbitmq.client.AMQP;
import crossdock.background.IoAction;
import crossdock.background.RepeatingTask;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.ReconnectingConsumer;
import crossdock.convert.Explanation;
import crossdock.intake.Disposition;
import crossdock.intake.HeldMessages;
import crossdock.intake.InboundMessage;
import crossdock.intake.InboundMessage.KeyReuse;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.store.Ids;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes the messages of RabbitMQ queues, and acknowledges each once its receipt is stored. Messages
 * that must wait, for an outage or a slow route, are moved to the store instead, and nothing more
 * is fetched until they are done.
 */
final class RabbitSource extends ReconnectingConsumer {
  /** How long a message may stay unacknowledged. Far less than any {@code consumer_timeout}. */
  private static final Duration LONGEST_UNACKNOWLEDGED = Duration.ofSeconds(2);

  /** How often an idle source looks for messages that another instance has left in the store. */
  private static final Duration LOOK_FOR_HELD = Duration.ofSeconds(5);

  private final RabbitEndpoint endpoint;
  private final RouteSource route;
  private final HeldMessages held;
  private final StreamOffsets streams;
  private final ConfirmedPublisher publisher;
  private final Duration retryDelay;
  private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();

  /** The digests of messages whose route has ended, but whose acknowledgement was not sent. */
  private final Set<String> unacknowledged = ConcurrentHashMap.newKeySet();

  private List<RepeatingTask> watchdog = List.of();

  RabbitSource(RabbitEndpoint endpoint, RouteSource route) {
    super(endpoint, route, requireNonNullElse(endpoint.options().getConcurrentConsumers(), 1));
    this.endpoint = endpoint;
    this.route = route;
    this.held = route.intake().stores().held();
    this.streams = new StreamOffsets(endpoint, route.routeId(), held);
    this.publisher = new ConfirmedPublisher(endpoint);
    this.retryDelay =
        endpoint.isGiven("retryDelay")
            ? Duration.ofMillis(endpoint.options().getRetryDelay())
            : RETRY;
  }

  @Override
  protected void listen(RouteSource source, RepeatingTask task)
      throws IOException, InterruptedException {
    streams.forgetTypes();
    while (task.isRunning()) {
      route.intake().disk().require();
      if (!finishHeld(task)) {
        endpoint.declare();
        consume(task);
      }
    }
  }

  /** Returns when messages have been moved to the store, or the source stops. */
  private void consume(RepeatingTask task) throws IOException, InterruptedException {
    Subscription subscription = new Subscription(endpoint, held);
    subscriptions.add(subscription);
    try (subscription) {
      for (String queue : endpoint.queues()) {
        subscription.consume(queue, streams.start(queue));
      }
      route.reachable();
      long lookedAt = System.nanoTime();
      while (task.isRunning() && !subscription.hasEnded()) {
        Optional<RabbitMessage> next = subscription.next(POLL);
        if (next.isPresent()) {
          process(next.get(), subscription, task);
        } else if (System.nanoTime() - lookedAt > LOOK_FOR_HELD.toNanos()) {
          lookedAt = System.nanoTime();
          if (hasHeldToTake()) {
            return;
          }
        }
      }
    } finally {
      subscriptions.remove(subscription);
    }
  }

  private void process(RabbitMessage message, Subscription subscription, RepeatingTask task)
      throws IOException {
    InboundMessage inbound = message.inbound();
    String identity = RabbitMessage.identityOf(inbound);
    Optional<Long> offset = message.offset().filter(any -> streams.isStream(message.queue()));
    if (offset.isPresent()) {
      inbound.identifiedBy(route.routeId() + " " + identity, KeyReuse.NEW_IF_CHANGED);
    } else {
      // Without its sender's id, a redelivered message may just as well be an identical new one.
      boolean isRepeat =
          message.envelope().isRedeliver()
              && (unacknowledged.remove(Ids.digest(identity + inbound.digest()))
                  || message.hasId());
      inbound.identifiedBy(identity, isRepeat ? KeyReuse.NEW_IF_CHANGED : KeyReuse.NEW_IF_ENDED);
    }
    Disposition disposition;
    Optional<String> heldAs;
    try {
      disposition = offer(message, inbound, task, () -> hold(subscription));
      heldAs = subscription.finishCurrent();
      if (disposition.isFinal() && heldAs.isPresent()) {
        deleteHeld(heldAs.get(), message, disposition);
      }
    } finally {
      subscription.finishCurrent().ifPresent(held::release);
    }
    if (!disposition.isFinal() || heldAs.isPresent()) {
      return;
    }
    boolean reject =
        disposition.isFailed()
            && offset.isEmpty()
            && endpoint.options().getDeadLetterExchange() != null;
    offset.ifPresent(place -> streams.finished(message.queue(), place));
    if (!subscription.settle(message, reject) && offset.isEmpty()) {
      unacknowledged.add(Ids.digest(identity + inbound.digest()));
    }
  }

  /** Offers a message until its disposition is final, or the source stops. */
  private Disposition offer(
      RabbitMessage message, InboundMessage inbound, RepeatingTask task, Runnable beforeWaiting) {
    RabbitReplies replies = new RabbitReplies(endpoint, publisher, message);
    Disposition disposition = route.offer(inbound, replies);
    while (!disposition.isFinal()) {
      // Another instance that reads the same stream is soon done with this message.
      if (disposition.outcome() != Disposition.Outcome.BUSY) {
        beforeWaiting.run();
      }
      if (!task.pause(retryDelay)) {
        return disposition;
      }
      disposition = route.offer(inbound, replies);
    }
    if (disposition.isFailed()) {
      Disposition failed = disposition;
      afterDeadLetter(failed, "reply", () -> replies.sendError(failed));
    }
    return disposition;
  }

  private void hold(Subscription subscription) {
    try {
      subscription.hold();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException e) {
      route.waiting("the messages that wait are back on their queue: " + Explanation.of(e));
    }
  }

  private boolean hasHeldToTake() {
    for (String queue : endpoint.queues()) {
      Optional<HeldMessages.Held> row = held.take(endpoint.heldAs(queue));
      if (row.isPresent()) {
        held.release(row.get().id());
        return true;
      }
    }
    return false;
  }

  /** Takes one message from the store through the route, and says whether there was one. */
  private boolean finishHeld(RepeatingTask task) throws IOException {
    for (String queue : endpoint.queues()) {
      HeldMessages.Held row = held.take(endpoint.heldAs(queue)).orElse(null);
      if (row != null) {
        try {
          RabbitMessage.Stored stored = RabbitMessage.fromStored(queue, row.content());
          Disposition disposition = offer(stored.message(), claimed(stored, row), task, () -> {});
          if (disposition.isFinal()) {
            deleteHeld(row.id(), stored.message(), disposition);
          }
        } finally {
          held.release(row.id());
        }
        return true;
      }
    }
    return false;
  }

  /**
   * A message is known by its row, unless it may have a claim by its content already: its route has
   * begun, or RabbitMQ has delivered it twice or may yet.
   */
  private static InboundMessage claimed(RabbitMessage.Stored stored, HeldMessages.Held row)
      throws IOException {
    RabbitMessage message = stored.message();
    InboundMessage inbound = message.inbound();
    boolean mayBeTwice =
        message.hasId() && (message.envelope().isRedeliver() || !row.acknowledged());
    return stored.begun() || mayBeTwice
        ? inbound.identifiedBy(
            RabbitMessage.identityOf(inbound),
            message.hasId() ? KeyReuse.NEW_IF_CHANGED : KeyReuse.NEW_IF_ENDED)
        : inbound.identifiedBy(row.id(), KeyReuse.NEW_IF_CHANGED);
  }

  /** A held message can no longer be rejected, so a failed one is published as if it had been. */
  private void deleteHeld(String id, RabbitMessage message, Disposition disposition) {
    String exchange = endpoint.options().getDeadLetterExchange();
    if (disposition.isFailed() && exchange != null) {
      String key =
          requireNonNullElse(
              endpoint.options().getDeadLetterRoutingKey(), message.envelope().getRoutingKey());
      AMQP.BasicProperties properties =
          message.properties().builder().userId(null).expiration(null).build();
      afterDeadLetter(
          disposition,
          "copy on " + exchange,
          () -> publisher.publish(exchange, key, properties, message.bytes()));
    }
    held.delete(id);
  }

  /**
   * The dead letter is stored, so a message about it that cannot be sent must not block the queue.
   */
  private void afterDeadLetter(Disposition failed, String what, IoAction send) {
    try {
      send.run();
    } catch (IOException | UsageException | DataException e) {
      route.waiting(
          "dead letter " + failed.receipt() + " has no " + what + ": " + Explanation.of(e));
    }
  }

  @Override
  protected String explain(Throwable fault) {
    return endpoint.explain(fault);
  }

  @Override
  protected void doStart() throws Exception {
    super.doStart();
    watchdog =
        List.of(
            endpoint
                .context()
                .tasks()
                .every(POLL, "watch the messages of the route " + route.routeId(), this::watch));
  }

  private void watch() {
    subscriptions.stream()
        .filter(subscription -> subscription.isOverdue(LONGEST_UNACKNOWLEDGED))
        .forEach(this::hold);
    streams.save();
  }

  @Override
  protected void doStop() throws Exception {
    try (publisher) {
      super.doStop();
      RepeatingTask.stopAll(watchdog, LONGEST_UNACKNOWLEDGED);
      streams.save();
      for (String queue : endpoint.queues()) {
        int left = held.count(endpoint.heldAs(queue));
        if (left > 0) {
          route.waiting(
              "the store keeps "
                  + Messages.count(left, "message")
                  + " until a route reads the queue "
                  + queue);
        }
      }
    } catch (UnavailableException e) {
      route.waiting(Explanation.of(e));
    }
  }
}
