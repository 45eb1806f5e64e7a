package crossdock.connector;

import com.google.auto.service.AutoService;
import crossdock.testing.Client;
import crossdock.testing.ExternalBroker;
import crossdock.testing.Relay;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.QueueBrowser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/** An external broker, since the embedded one cannot be cut off. */
@AutoService(ConnectorFixture.class)
public final class JmsFixture extends ConnectorFixture {
  private ExternalBroker broker;
  private Relay relay;
  private ActiveMQConnectionFactory connections;
  private JMSContext jms;

  public JmsFixture() {
    super("jms");
    exempt("durable: keeps its queues on the same broker", Scenario.DURABLE_DESTINATION_DOWN);
  }

  @Override
  Map<String, String> start(Path folder, Client service) throws Exception {
    broker = new ExternalBroker(folder);
    relay = new Relay(broker.url());
    relay.up();
    connections = broker.connections();
    jms = connections.createContext();
    return Map.of(
        "crossdock.broker.url", relay.url(),
        "crossdock.broker.user", ExternalBroker.USER,
        "crossdock.broker.password", secret());
  }

  @Override
  List<Relay> relays() {
    return List.of(relay);
  }

  @Override
  String source(String channel) {
    return "jms:queue:" + channel;
  }

  @Override
  synchronized void send(String channel, NamedBody message) {
    jms.createProducer()
        .setProperty("fileName", message.name())
        .send(jms.createQueue(channel), message.bytes());
  }

  @Override
  long unacknowledged(String channel) {
    return broker.waiting(channel);
  }

  @Override
  String destination(String channel) {
    return source(channel);
  }

  @Override
  synchronized List<NamedBody> received(String channel) throws JMSException {
    List<NamedBody> all = new ArrayList<>();
    try (QueueBrowser browser = jms.createBrowser(jms.createQueue(channel))) {
      for (Enumeration<?> each = browser.getEnumeration(); each.hasMoreElements(); ) {
        Message message = (Message) each.nextElement();
        all.add(
            new NamedBody(message.getStringProperty("fileName"), message.getBody(byte[].class)));
      }
    }
    return all;
  }

  @Override
  String secret() {
    return ExternalBroker.PASSWORD;
  }

  @Override
  public void close() throws Exception {
    jms.close();
    connections.close();
    relay.close();
    broker.close();
  }
}
