package crossdock.service;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;

/** The service's broker: the embedded one, or another that a setting names. */
final class Broker implements AutoCloseable {
  private final @Nullable EmbeddedBroker embedded;
  private final ActiveMQConnectionFactory connections;

  private Broker(@Nullable EmbeddedBroker embedded, ActiveMQConnectionFactory connections) {
    this.embedded = embedded;
    this.connections = connections;
    // An acknowledgement is stored before the next message is taken.
    connections.setBlockOnAcknowledge(true);
  }

  static Broker open(Settings settings, Path folder) throws IOException {
    String url = settings.optional(Setting.BROKER_URL);
    if (url != null) {
      return new Broker(
          null,
          new ActiveMQConnectionFactory(
              url,
              settings.optional(Setting.BROKER_USER),
              settings.optional(Setting.BROKER_PASSWORD)));
    }
    EmbeddedBroker embedded = new EmbeddedBroker(settings, folder);
    embedded.start();
    return new Broker(embedded, new ActiveMQConnectionFactory(embedded.innerUrl()));
  }

  ActiveMQConnectionFactory connections() {
    return connections;
  }

  /** Where clients reach the embedded broker. */
  Optional<InetSocketAddress> address() {
    return Optional.ofNullable(embedded).map(EmbeddedBroker::address);
  }

  /** Why the embedded broker cannot be used now, if it cannot. */
  Optional<String> trouble() {
    return embedded == null || embedded.isRunning()
        ? Optional.empty()
        : Optional.of("the broker has stopped");
  }

  /**
   * Starts the embedded broker again if it stopped itself, as it does when a write to its disk
   * fails.
   */
  void revive() throws IOException {
    if (embedded != null && !embedded.isRunning()) {
      embedded.start();
    }
  }

  @Override
  public void close() throws IOException {
    connections.close();
    if (embedded != null) {
      embedded.stop();
    }
  }
}
