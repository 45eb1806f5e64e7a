package crossdock.connector.rabbitmq;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.DefaultConsumer;
import com.rabbitmq.client.Envelope;
import com.rabbitmq.client.ShutdownSignalException;
import crossdock.format.ByteSource;
import crossdock.intake.HeldMessages;
import crossdock.store.Ids;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.camel.component.springrabbit.SpringRabbitMQEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * One channel's consumers, and the messages that they have not yet acknowledged. RabbitMQ takes
 * such a message back after its {@code consumer_timeout}, and a quorum queue drops one that has
 * come back too often. So when one must wait, all are moved to the store and the subscription ends.
 */
final class Subscription implements AutoCloseable {
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(10);

  private final RabbitEndpoint endpoint;
  private final HeldMessages store;
  private final Channel channel;
  private final Map<String, Receiver> receivers = new ConcurrentHashMap<>();
  private final BlockingQueue<Fetched> waiting = new LinkedBlockingQueue<>();
  private volatile @Nullable String deletedQueue;
  private volatile boolean ended;
  private @Nullable Fetched current;
  private @Nullable String currentHeldAs;

  private record Fetched(RabbitMessage message, boolean ofStream, long at) {}

  Subscription(RabbitEndpoint endpoint, HeldMessages store) throws IOException {
    this.endpoint = endpoint;
    this.store = store;
    this.channel = endpoint.channelToListen();
  }

  /** {@code streamStart} is where to start in a stream, and null for any other queue. */
  void consume(String queue, @Nullable Object streamStart) throws IOException {
    SpringRabbitMQEndpoint options = endpoint.options();
    Map<String, Object> arguments = new HashMap<>(options.getConsumerArgs());
    if (streamStart != null) {
      arguments.put(RabbitMessage.STREAM_OFFSET, streamStart);
    }
    Receiver receiver = new Receiver(queue, streamStart != null);
    channel.basicQos(options.getPrefetchCount());
    receivers.put(
        channel.basicConsume(
            queue, false, "", options.isNoLocal(), options.isExclusive(), arguments, receiver),
        receiver);
  }

  boolean hasEnded() {
    return ended;
  }

  /** The next message, which is the current one until it is settled. */
  Optional<RabbitMessage> next(Duration timeout) throws IOException, InterruptedException {
    Fetched next = waiting.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
    synchronized (this) {
      // The messages of a closed channel are back on their queue.
      if (!channel.isOpen()) {
        throw channel.getCloseReason();
      }
      if (next == null && deletedQueue != null) {
        throw new IOException("the queue " + deletedQueue + " has gone");
      }
      current = next;
      return Optional.ofNullable(next).map(Fetched::message);
    }
  }

  /** The id under which the current message has been moved to the store, if it has. */
  synchronized Optional<String> finishCurrent() {
    current = null;
    return Optional.ofNullable(currentHeldAs);
  }

  /** Acknowledges or rejects a message. Returns false if the channel has closed meanwhile. */
  boolean settle(RabbitMessage message, boolean reject) {
    try {
      if (reject) {
        channel.basicReject(message.envelope().getDeliveryTag(), false);
      } else {
        channel.basicAck(message.envelope().getDeliveryTag(), false);
      }
      return true;
    } catch (IOException | ShutdownSignalException closed) {
      return false;
    }
  }

  /** Whether the current message was delivered longer ago than this. */
  synchronized boolean isOverdue(Duration limit) {
    return !ended && current != null && System.nanoTime() - current.at() > limit.toNanos();
  }

  /**
   * Moves the current message and those fetched after it to the store, and ends the subscription.
   * If that fails they go back to their queue, once. Any thread may call this.
   */
  synchronized void hold() throws IOException, InterruptedException {
    Fetched first = current;
    if (ended || first == null) {
      return;
    }
    List<String> ids = new ArrayList<>();
    try {
      cancelConsumers();
      List<Fetched> all = new ArrayList<>(List.of(first));
      waiting.drainTo(all);
      String batch = Ids.next(Instant.now());
      // A stream keeps its messages, and is read again from the stored offset.
      all.removeIf(Fetched::ofStream);
      for (Fetched each : all) {
        String id = batch + String.format(Locale.ROOT, "-%06d", ids.size());
        boolean begun = ids.isEmpty() && !first.ofStream();
        ids.add(id);
        store.add(endpoint.heldAs(each.message().queue()), id, each.message().toStored(begun));
        if (begun) {
          currentHeldAs = id;
        }
        channel.basicAck(each.message().envelope().getDeliveryTag(), false);
      }
      // The answer to this shows that the acknowledgements before it have arrived.
      channel.basicQos(1);
      store.markAcknowledged(ids);
    } finally {
      ids.stream().filter(id -> !id.equals(currentHeldAs)).forEach(store::release);
      close();
    }
  }

  /** Returns once no further message can come. */
  private void cancelConsumers() throws IOException, InterruptedException {
    for (Map.Entry<String, Receiver> each : receivers.entrySet()) {
      channel.basicCancel(each.getKey());
      if (!each.getValue().cancelled.await(CANCEL_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new IOException("the consumer was not cancelled in time");
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    ended = true;
    channel.abort();
  }

  private final class Receiver extends DefaultConsumer {
    private final String queue;
    private final boolean isStream;
    private final CountDownLatch cancelled = new CountDownLatch(1);

    Receiver(String queue, boolean isStream) {
      super(channel);
      this.queue = queue;
      this.isStream = isStream;
    }

    @Override
    public void handleDelivery(
        String tag, Envelope envelope, AMQP.BasicProperties properties, byte[] body) {
      RabbitMessage message = new RabbitMessage(queue, envelope, properties, ByteSource.of(body));
      waiting.add(new Fetched(message, isStream, System.nanoTime()));
    }

    @Override
    public void handleCancelOk(String tag) {
      cancelled.countDown();
    }

    @Override
    public void handleCancel(String tag) {
      receivers.remove(tag);
      deletedQueue = queue;
    }
  }
}
