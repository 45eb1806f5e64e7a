package crossdock.camel.queue;

import static java.util.Objects.requireNonNull;

import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.support.destination.DestinationResolver;

/**
 * Finds queues by name. Artemis asks the broker three times about a queue that it is given anew,
 * and makes it if it is missing. Each is remembered for a second, which is less than a broker waits
 * before it deletes an unused one.
 */
public final class RecentQueues implements DestinationResolver {
  private static final long MEMORY = Duration.ofSeconds(1).toNanos();

  private final Map<String, Destination> known = new ConcurrentHashMap<>();
  private volatile long since = System.nanoTime();

  @Override
  public Destination resolveDestinationName(@Nullable Session session, String name, boolean topic)
      throws JMSException {
    requireNonNull(session);
    if (topic) {
      return session.createTopic(name);
    }
    long now = System.nanoTime();
    if (now - since > MEMORY) {
      known.clear();
      since = now;
    }
    Destination queue = known.get(name);
    if (queue == null) {
      queue = session.createQueue(name);
      known.put(name, queue);
    }
    return queue;
  }
}
