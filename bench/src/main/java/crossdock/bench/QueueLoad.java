package crossdock.bench;

import jakarta.jms.BytesMessage;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.io.IOException;
import java.time.Duration;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/**
 * Sends persistent messages to records.in, and takes the results from records.out, which must come
 * once each and in order. It commits many at a time, so that its own syncs do not set the rate.
 */
final class QueueLoad implements AutoCloseable {
  private static final int BATCH = 100;
  private static final String NUMBER = "number";

  private final ActiveMQConnectionFactory broker;
  private final JMSContext jms;
  private final JMSConsumer results;
  private final Answers answers;
  private long sent;
  private long received;

  QueueLoad(int port, Answers answers) {
    this.answers = answers;
    broker = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + port);
    jms = broker.createContext(JMSContext.SESSION_TRANSACTED);
    results = jms.createConsumer(jms.createQueue("records.out"));
  }

  /** Messages moved a second, with some always waiting. */
  double rate(byte[] body, Duration time) throws Exception {
    long start = System.nanoTime();
    long before = received;
    send(body, BATCH);
    while (System.nanoTime() - start < time.toNanos()) {
      send(body, BATCH);
      receive(BATCH);
    }
    receive(BATCH);
    return (received - before) * 1e9 / (System.nanoTime() - start);
  }

  void send(byte[] body, int count) throws JMSException {
    for (int i = 0; i < count; i++) {
      BytesMessage message = jms.createBytesMessage();
      message.writeBytes(body);
      message.setStringProperty("targetFormat", "jsonl");
      message.setLongProperty(NUMBER, sent++);
      jms.createProducer().send(jms.createQueue("records.in"), message);
    }
    jms.commit();
  }

  void receive(int count) throws Exception {
    for (int i = 0; i < count; i++) {
      Message message = results.receive(60_000);
      if (message == null || message.getLongProperty(NUMBER) != received) {
        throw new IOException("message " + received + " did not come next on records.out");
      }
      answers.check(message.getBody(byte[].class));
      received++;
    }
    jms.commit();
  }

  @Override
  public void close() {
    jms.close();
    broker.close();
  }
}
