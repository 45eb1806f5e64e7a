package crossdock.connector.rabbitmq;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import crossdock.intake.HeldMessages;
import java.io.IOException;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Which of a source's queues are streams, and how far its route has read each. */
final class StreamOffsets {
  private final RabbitEndpoint endpoint;
  private final String route;
  private final HeldMessages store;
  private final Map<String, Boolean> streams = new ConcurrentHashMap<>();
  private final Map<String, Long> unsaved = new ConcurrentHashMap<>();

  StreamOffsets(RabbitEndpoint endpoint, String route, HeldMessages store) {
    this.endpoint = endpoint;
    this.route = route;
    this.store = store;
  }

  /** Where a consumer of a stream starts; null for any other queue. */
  @Nullable Object start(String queue) throws IOException {
    if (!streams.containsKey(queue)) {
      streams.put(queue, takesOffset(queue));
    }
    if (!isStream(queue)) {
      return null;
    }
    save();
    Optional<Long> reached = store.offset(route, endpoint.heldAs(queue));
    if (reached.isPresent()) {
      return reached.get() + 1;
    }
    Object written = endpoint.options().getConsumerArgs().get(RabbitMessage.STREAM_OFFSET);
    if (written != null) {
      return written.toString().matches("\\d{1,18}") ? Long.valueOf(written.toString()) : written;
    }
    // An earlier release stored no offset, and what it has read must not be read again.
    return store
        .lastReceived(route, RabbitMessage.sourceOf(queue))
        .<Object>map(Date::from)
        .orElse("first");
  }

  /** AMQP does not tell a queue's type, but only a stream takes a consumer with an offset. */
  private boolean takesOffset(String queue) throws IOException {
    Channel probe = endpoint.channelToListen();
    try {
      probe.basicQos(1);
      probe.basicConsume(
          queue,
          false,
          Map.of(RabbitMessage.STREAM_OFFSET, "next"),
          (tag, message) -> {},
          tag -> {});
      return true;
    } catch (IOException e) {
      if (RabbitEndpoint.refusal(e).orElseThrow(() -> e).getReplyCode()
          != AMQP.PRECONDITION_FAILED) {
        throw e;
      }
      return false;
    } finally {
      probe.abort();
    }
  }

  boolean isStream(String queue) {
    return streams.getOrDefault(queue, false);
  }

  /** Has the types asked again, since a queue may have been made anew. */
  void forgetTypes() {
    streams.clear();
  }

  void finished(String queue, long offset) {
    unsaved.put(queue, offset);
  }

  /** A message after the saved offset that comes again is known by its claim, so this can lag. */
  synchronized void save() {
    for (Map.Entry<String, Long> each : Map.copyOf(unsaved).entrySet()) {
      store.saveOffset(route, endpoint.heldAs(each.getKey()), each.getValue());
      unsaved.remove(each.getKey(), each.getValue());
    }
  }
}
