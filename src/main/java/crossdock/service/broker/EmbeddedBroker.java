package crossdock.service.broker;

import crossdock.camel.queue.Queues;
import crossdock.service.Ports;
import crossdock.service.access.AccessSettings;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.CoreAddressConfiguration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.jspecify.annotations.Nullable;

/**
 * ActiveMQ Artemis in this process, speaking JMS, STOMP, AMQP 1.0 and MQTT on one port, and losing
 * nothing.
 */
final class EmbeddedBroker {
  private static final int MEGABYTE = 1 << 20;
  private static final String CLIENTS = "clients";

  /**
   * Artemis finds an in-process broker by a number, which another service in this JVM must not
   * share.
   */
  private final String innerUrl =
      "vm://" + ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);

  private final InetSocketAddress address;
  private final Path folder;
  private final long diskReserve;
  private final BrokerSecurity security;
  private volatile @Nullable ActiveMQServer server;

  EmbeddedBroker(Settings settings, Path folder) throws IOException {
    this.address = Ports.claim(settings, Setting.BROKER_HOST, Setting.BROKER_PORT, "--broker-port");
    this.folder = folder;
    this.diskReserve = (long) settings.get(Setting.DISK_RESERVE) * MEGABYTE;
    this.security = new BrokerSecurity(new AccessSettings(settings), folder);
  }

  /** Where the service itself connects, with its login. */
  String innerUrl() {
    return innerUrl + security.innerLogin();
  }

  InetSocketAddress address() {
    return address;
  }

  boolean isRunning() {
    ActiveMQServer current = server;
    return current != null && current.isActive();
  }

  synchronized void start() {
    stop();
    AtomicReference<Exception> failure = new AtomicReference<>();
    try {
      ActiveMQServer made = security.broker(configuration(), CLIENTS);
      server = made;
      made.registerActivationFailureListener(failure::set);
      made.getServiceRegistry().addIncomingInterceptor(new PersistAllMessages.StompFrames());
      made.getServiceRegistry().addIncomingInterceptor(new PersistAllMessages.AmqpMessages());
      made.start();
    } catch (Exception e) {
      failure.set(e);
    }
    if (failure.get() != null || !isRunning()) {
      stop();
      throw new IllegalStateException("the broker did not start", failure.get());
    }
  }

  synchronized void stop() {
    ActiveMQServer current = server;
    try {
      if (current != null) {
        current.stop();
      }
    } catch (Exception e) {
      throw new IllegalStateException("the broker did not stop", e);
    }
  }

  private Configuration configuration() throws Exception {
    ConfigurationImpl configuration = new ConfigurationImpl();
    configuration.setBrokerInstance(folder.toFile());
    configuration
        .setName("crossdock")
        .setJMXManagementEnabled(false)
        .setBindingsDirectory("bindings")
        .setJournalDirectory("journal")
        .setPagingDirectory("paging")
        .setLargeMessagesDirectory("large-messages")
        .setJournalType(JournalType.NIO)
        .setJournalFileSize(4 * MEGABYTE)
        .setJournalPoolFiles(8)
        .setJournalBufferTimeout_NIO((int) TimeUnit.MICROSECONDS.toNanos(100))
        // Past this, messages wait on the disk alone.
        .setGlobalMaxSize(Math.min(Runtime.getRuntime().maxMemory() / 8, 256L * MEGABYTE))
        // By default senders are blocked once the disk is 90% full, however much is free.
        .setMaxDiskUsage(-1)
        .setMinDiskFree(diskReserve)
        .setDiskScanPeriod(1000)
        .setCriticalAnalyzer(false)
        .addAcceptorConfiguration("inner", innerUrl)
        .addAcceptorConfiguration(
            CLIENTS,
            "tcp://"
                + Ports.authority(address)
                + "?protocols=CORE,STOMP,AMQP,MQTT&anycastPrefix=/queue/&multicastPrefix=/topic/"
                + "&amqpMinLargeMessageSize=-1")
        .addAddressConfiguration(deadLetterAddress())
        .addAddressSetting("#", everyAddress())
        // A dispatcher gives its message back at every stop, and keeps its own count of tries.
        .addAddressSetting(
            Queues.DURABLE_PREFIX + "#", new AddressSettings().setMaxDeliveryAttempts(-1))
        .addAddressSetting(Queues.DEAD_LETTERS, new AddressSettings().setMaxDeliveryAttempts(-1))
        .registerBrokerPlugins(List.of(new PersistAllMessages(), new MqttToQueues()));
    return configuration;
  }

  /** A message that the broker moves here goes to both queues; one that is sent, to the first. */
  private static CoreAddressConfiguration deadLetterAddress() {
    return new CoreAddressConfiguration()
        .setName(Queues.DEAD_LETTERS)
        .addRoutingType(RoutingType.ANYCAST)
        .addRoutingType(RoutingType.MULTICAST)
        .addQueueConfiguration(
            QueueConfiguration.of(Queues.DEAD_LETTERS).setRoutingType(RoutingType.ANYCAST))
        .addQueueConfiguration(
            QueueConfiguration.of(Queues.UNACCOUNTED)
                .setAddress(Queues.DEAD_LETTERS)
                .setRoutingType(RoutingType.MULTICAST)
                .setFilterString("_AMQ_ORIG_QUEUE IS NOT NULL"));
  }

  private static AddressSettings everyAddress() {
    return new AddressSettings()
        .setDefaultAddressRoutingType(RoutingType.ANYCAST)
        .setDefaultQueueRoutingType(RoutingType.ANYCAST)
        .setAutoDeleteQueues(false)
        .setAutoDeleteAddresses(false)
        .setDeadLetterAddress(SimpleString.of(Queues.DEAD_LETTERS))
        .setExpiryAddress(SimpleString.of(Queues.DEAD_LETTERS))
        .setAddressFullMessagePolicy(AddressFullMessagePolicy.PAGE)
        .setPageSizeBytes(2 * MEGABYTE)
        .setMaxReadPageBytes(4 * MEGABYTE);
  }
}
