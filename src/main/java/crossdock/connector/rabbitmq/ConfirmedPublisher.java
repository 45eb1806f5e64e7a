package crossdock.connector.rabbitmq;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.ShutdownSignalException;
import com.rabbitmq.client.impl.AMQConnection;
import crossdock.background.Deadlines;
import crossdock.convert.Explanation;
import crossdock.record.DataException;
import crossdock.record.OutageException;
import crossdock.record.UsageException;
import crossdock.store.UnavailableException;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.amqp.AmqpException;

/** Publishes messages and waits for RabbitMQ to confirm each. Any thread may use it. */
final class ConfirmedPublisher implements Closeable {
  private final RabbitEndpoint endpoint;
  private final Deque<ConfirmChannel> idle = new ConcurrentLinkedDeque<>();

  /** A channel with one message under way at a time, so that a return can only be that one's. */
  private record ConfirmChannel(Channel channel, AtomicBoolean returned) {}

  ConfirmedPublisher(RabbitEndpoint endpoint) {
    this.endpoint = endpoint;
  }

  /**
   * Says whether any queue took the message.
   *
   * @throws OutageException if RabbitMQ may take it later
   */
  boolean publish(String exchange, String key, AMQP.BasicProperties properties, byte[] body)
      throws IOException {
    long timeout = Math.max(0, endpoint.options().getConfirmTimeout());
    ConfirmChannel taken = null;
    try {
      taken = takeChannel();
      Channel channel = taken.channel();
      Deadlines.Deadline deadline =
          endpoint
              .context()
              .queues()
              .deadlines()
              .start(
                  timeout > 0 ? Duration.ofMillis(timeout) : RabbitEndpoint.CONFIRM_TIMEOUT,
                  body.length,
                  () -> disconnect(channel));
      try (deadline) {
        channel.basicPublish(exchange, key, true, properties, body);
      } catch (IOException e) {
        throw deadline.hasExpired()
            ? new IOException(
                "the message was not read within " + deadline.allowed().toMillis() + " ms")
            : e;
      }
      if (!taken.channel().waitForConfirms(timeout)) {
        throw new IOException("the message was turned away, as by a full queue");
      }
      // A return comes before its confirm.
      boolean routed = !taken.returned().getAndSet(false);
      idle.push(taken);
      taken = null;
      return routed;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("the service is stopping", e);
    } catch (TimeoutException e) {
      throw new OutageException(
          endpoint.explain(new IOException("no confirm came within " + timeout + " ms")));
    } catch (IllegalArgumentException e) {
      throw new DataException("AMQP cannot carry the message: " + Explanation.of(e), e);
    } catch (IOException | ShutdownSignalException | AmqpException e) {
      int code = RabbitEndpoint.refusal(e).map(AMQP.Channel.Close::getReplyCode).orElse(0);
      if (code == AMQP.NOT_FOUND || code == AMQP.PRECONDITION_FAILED) {
        throw new UsageException(endpoint.explain(e));
      }
      throw new OutageException(endpoint.explain(e));
    } finally {
      if (taken != null) {
        taken.channel().abort();
      }
    }
  }

  /** Only closing the socket ends a write that RabbitMQ does not read, as under a memory alarm. */
  private static void disconnect(Channel channel) {
    if (channel.getConnection() instanceof AMQConnection connection) {
      connection.getFrameHandler().close();
    }
  }

  private ConfirmChannel takeChannel() throws IOException {
    for (ConfirmChannel taken = idle.poll(); taken != null; taken = idle.poll()) {
      if (taken.channel().isOpen()) {
        return taken;
      }
    }
    if (endpoint.options().isAutoDeclareProducer()) {
      endpoint.declare();
    }
    ConfirmChannel taken = new ConfirmChannel(endpoint.channelToPublish(), new AtomicBoolean());
    taken.channel().confirmSelect();
    taken.channel().addReturnListener(message -> taken.returned().set(true));
    return taken;
  }

  @Override
  public void close() throws IOException {
    for (ConfirmChannel taken = idle.poll(); taken != null; taken = idle.poll()) {
      taken.channel().abort();
    }
  }
}
