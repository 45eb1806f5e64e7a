package crossdock.service.broker;

import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.store.DiskSpaceGuard;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;

/** The service's broker: the embedded one, or another that a setting names. */
public final class Broker {
  private final @Nullable EmbeddedBroker embedded;
  private final ActiveMQConnectionFactory connections;

  /** Connects to nothing yet. */
  public Broker(Settings settings, Path folder) throws IOException {
    String url = settings.optional(Setting.BROKER_URL);
    embedded = url == null ? new EmbeddedBroker(settings, folder) : null;
    connections =
        embedded != null
            ? new ActiveMQConnectionFactory(embedded.innerUrl())
            : new ActiveMQConnectionFactory(
                url,
                settings.optional(Setting.BROKER_USER),
                settings.optional(Setting.BROKER_PASSWORD));
    // An acknowledgement shares the broker's next sync, and the next message does not wait for it.
    // If a crash comes first, the message comes again and is known by its receipt or outbox
    // message.
    connections.setBlockOnAcknowledge(false);
    connections.setDeserializationDenyList("*");
    if (url != null && !url.contains("consumerWindowSize=")) {
      // What one instance fetched ahead would wait for it while the others are idle.
      connections.setConsumerWindowSize(0);
    }
  }

  public ActiveMQConnectionFactory connections() {
    return connections;
  }

  /** Where clients reach the embedded broker. */
  public Optional<InetSocketAddress> address() {
    return Optional.ofNullable(embedded).map(EmbeddedBroker::address);
  }

  /**
   * Starts the embedded broker. An external one is not waited for: routes that do not need it can
   * run.
   */
  public void start() {
    if (embedded != null) {
      embedded.start();
    }
  }

  /**
   * Throws if the broker cannot be used now. The embedded one stops itself when a write to its disk
   * fails, and is started again here once there is room.
   */
  public void probe(DiskSpaceGuard disk) throws IOException {
    if (embedded == null) {
      try (Connection connection = connections.createConnection()) {
        connection.start();
      } catch (JMSException e) {
        throw new IOException(e);
      }
    } else if (!embedded.isRunning()) {
      disk.require();
      embedded.start();
    }
  }

  public void stop() {
    connections.close();
    if (embedded != null) {
      embedded.stop();
    }
  }
}
