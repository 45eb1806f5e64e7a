package crossdock.connector;

import com.google.auto.service.AutoService;
import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.GetResponse;
import crossdock.testing.Client;
import crossdock.testing.Relay;
import crossdock.testing.Servers;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Messages have ids, without which a repeat cannot be told from a twin. */
@AutoService(ConnectorFixture.class)
public final class RabbitFixture extends ConnectorFixture {
  private static final String URL =
      System.getenv().getOrDefault("CROSSDOCK_TEST_RABBITMQ", "amqp://127.0.0.1:5672");

  private final String prefix = "crossdock-test-" + UUID.randomUUID() + "-";
  private final Map<String, List<NamedBody>> taken = new HashMap<>();
  private final ConnectionFactory factory = new ConnectionFactory();
  private Connection connection;
  private Channel amqp;
  private Relay relay;

  public RabbitFixture() {
    super("spring-rabbitmq");
  }

  @Override
  Map<String, String> start(Path folder, Client service) throws Exception {
    factory.setUri(URL);
    try {
      connection = factory.newConnection();
    } catch (IOException e) {
      Servers.missing("RabbitMQ at " + URL + ": " + e.getMessage());
    }
    amqp = connection.createChannel();
    amqp.confirmSelect();
    relay = new Relay(URL);
    relay.up();
    return Map.of(
        "crossdock.rabbitmq.url", relay.url(),
        "crossdock.rabbitmq.user", factory.getUsername(),
        "crossdock.rabbitmq.password", secret());
  }

  @Override
  List<Relay> relays() {
    return List.of(relay);
  }

  private synchronized String declare(String channel) throws IOException {
    taken.put(channel, new ArrayList<>());
    return amqp.queueDeclare(prefix + channel, true, false, false, Map.of()).getQueue();
  }

  @Override
  String source(String channel) throws IOException {
    return "spring-rabbitmq:default?queues=" + declare(channel);
  }

  @Override
  synchronized void send(String channel, NamedBody message) throws Exception {
    AMQP.BasicProperties properties =
        new AMQP.BasicProperties.Builder()
            .messageId(UUID.randomUUID().toString())
            .headers(Map.of("fileName", message.name()))
            .build();
    amqp.basicPublish("", prefix + channel, properties, message.bytes());
    amqp.waitForConfirmsOrDie();
  }

  @Override
  synchronized long unacknowledged(String channel) throws IOException {
    return amqp.messageCount(prefix + channel);
  }

  @Override
  boolean movesSlowMessagesToStore() {
    return true;
  }

  @Override
  String destination(String channel) throws IOException {
    return "spring-rabbitmq:default?routingKey=" + declare(channel);
  }

  @Override
  synchronized List<NamedBody> received(String channel) throws IOException {
    for (GetResponse next = amqp.basicGet(prefix + channel, true);
        next != null;
        next = amqp.basicGet(prefix + channel, true)) {
      taken
          .get(channel)
          .add(new NamedBody(next.getProps().getHeaders().get("fileName"), next.getBody()));
    }
    return List.copyOf(taken.get(channel));
  }

  @Override
  String secret() {
    return factory.getPassword();
  }

  @Override
  public void close() throws IOException {
    relay.close();
    try (Connection closed = connection) {
      Channel fresh = closed.createChannel();
      for (String channel : taken.keySet()) {
        fresh.queueDelete(prefix + channel);
      }
    }
  }
}
