package crossdock.service.broker;

import static java.util.Objects.requireNonNull;

import crossdock.background.BackgroundTasks;
import crossdock.camel.durable.LostBacklogs;
import crossdock.camel.queue.Queues;
import crossdock.connector.jms.UndeliveredMessages;
import crossdock.intake.Intake;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.store.DiskSpaceGuard;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** The service's broker: the embedded one, or another that a setting names. */
public final class Broker {
  private final @Nullable EmbeddedBroker embedded;
  private final Queues queues;

  /** Connects to nothing yet. */
  public Broker(Settings settings, Path folder) throws IOException {
    String url = settings.optional(Setting.BROKER_URL);
    EmbeddedBroker own = url == null ? new EmbeddedBroker(settings, folder) : null;
    embedded = own;
    queues =
        new Queues(
            () ->
                configured(
                    own != null
                        ? new ActiveMQConnectionFactory(own.innerUrl())
                        : external(requireNonNull(url), settings)));
  }

  private static ActiveMQConnectionFactory external(String url, Settings settings) {
    ActiveMQConnectionFactory connections =
        new ActiveMQConnectionFactory(
            url,
            settings.optional(Setting.BROKER_USER),
            settings.optional(Setting.BROKER_PASSWORD));
    if (!url.contains("consumerWindowSize=")) {
      // What one instance fetched ahead would wait for it while the others are idle.
      connections.setConsumerWindowSize(0);
    }
    return connections;
  }

  private static ActiveMQConnectionFactory configured(ActiveMQConnectionFactory connections) {
    // An acknowledgement shares the broker's next sync, and the next message does not wait for it.
    // If a crash comes first, the message is redelivered and is known by its claim or outbox row.
    connections.setBlockOnAcknowledge(false);
    connections.setDeserializationDenyList("*");
    return connections;
  }

  public Queues queues() {
    return queues;
  }

  /** Starts the tasks that end overdue sends, and account for what the broker drops or loses. */
  public void supervise(BackgroundTasks tasks, CamelContext context, Intake intake) {
    queues.deadlines().enforceOn(tasks);
    tasks.repeat(
        Duration.ofSeconds(1),
        "give receipts to expired messages",
        new UndeliveredMessages(context, intake, queues));
    String owner = embedded == null ? "" : intake.stores().instances().self();
    LostBacklogs backlogs = new LostBacklogs(intake.stores().outbox(), queues, owner);
    tasks.repeat(Duration.ofSeconds(5), "look for lost backlogs", task -> backlogs.detect());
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
      try (Connection connection = queues.connections().createConnection()) {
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
    queues.close();
    if (embedded != null) {
      embedded.stop();
    }
  }
}
