package crossdock.connector.rabbitmq;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.ShutdownSignalException;
import crossdock.convert.Explanation;
import crossdock.record.DataException;
import crossdock.record.OutageException;
import crossdock.record.UsageException;
import crossdock.store.UnavailableException;
import java.io.Closeable;
import java.io.IOException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.amqp.AmqpException;

/** Publishes messages and waits for RabbitMQ to confirm each. Any thread may use it. */
final class ConfirmedPublisher implements Closeable {
  private final RabbitEndpoint endpoint;
  private final Deque<Line> idle = new ConcurrentLinkedDeque<>();

  /** A channel with one message under way at a time, so that a return can only be that one's. */
  private record Line(Channel channel, AtomicBoolean returned) {}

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
    long patience = Math.max(0, endpoint.options().getConfirmTimeout());
    Line line = null;
    try {
      line = line();
      line.channel().basicPublish(exchange, key, true, properties, body);
      if (!line.channel().waitForConfirms(patience)) {
        throw new IOException("the message was turned away, as a full queue does");
      }
      // A return comes before its confirm.
      boolean routed = !line.returned().getAndSet(false);
      idle.push(line);
      line = null;
      return routed;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("the service is stopping", e);
    } catch (TimeoutException e) {
      throw new OutageException(
          endpoint.explain(new IOException("no confirm came within " + patience + " ms")));
    } catch (IllegalArgumentException e) {
      throw new DataException("AMQP cannot carry the message: " + Explanation.of(e), e);
    } catch (IOException | ShutdownSignalException | AmqpException e) {
      int code = RabbitEndpoint.refusal(e).map(AMQP.Channel.Close::getReplyCode).orElse(0);
      if (code == AMQP.NOT_FOUND || code == AMQP.PRECONDITION_FAILED) {
        throw new UsageException(endpoint.explain(e));
      }
      throw new OutageException(endpoint.explain(e));
    } finally {
      if (line != null) {
        line.channel().abort();
      }
    }
  }

  private Line line() throws IOException {
    for (Line line = idle.poll(); line != null; line = idle.poll()) {
      if (line.channel().isOpen()) {
        return line;
      }
    }
    if (endpoint.options().isAutoDeclareProducer()) {
      endpoint.declare();
    }
    Line line = new Line(endpoint.channelToPublish(), new AtomicBoolean());
    line.channel().confirmSelect();
    line.channel().addReturnListener(message -> line.returned().set(true));
    return line;
  }

  @Override
  public void close() throws IOException {
    for (Line line = idle.poll(); line != null; line = idle.poll()) {
      line.channel().abort();
    }
  }
}
