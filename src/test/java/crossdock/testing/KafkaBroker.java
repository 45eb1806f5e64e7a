package crossdock.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.slf4j.LoggerFactory;

/** A real Kafka broker in this JVM. A test reaches it directly, and a service through a relay. */
public final class KafkaBroker implements AutoCloseable {
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      node.id=1
      listeners=DIRECT://127.0.0.1:%1$d,RELAYED://127.0.0.1:%2$d,CONTROLLER://127.0.0.1:%3$d
      advertised.listeners=DIRECT://127.0.0.1:%1$d,%4$s
      listener.security.protocol.map=DIRECT:PLAINTEXT,RELAYED:PLAINTEXT,CONTROLLER:PLAINTEXT
      inter.broker.listener.name=DIRECT
      controller.listener.names=CONTROLLER
      controller.quorum.voters=1@127.0.0.1:%3$d
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=1
      group.initial.rebalance.delay.ms=0
      broker.session.timeout.ms=120000
      controlled.shutdown.enable=false
      log.cleaner.dedupe.buffer.size=2097152
      """;

  private final int port = Client.freePort();
  private final Relay relay;
  private final KafkaRaftServer server;

  public KafkaBroker(Path folder) throws IOException {
    for (String name : List.of("kafka", "state.change.logger")) {
      ((Logger) LoggerFactory.getLogger(name)).setLevel(Level.WARN);
    }
    int relayed = Client.freePort();
    relay = new Relay("RELAYED://127.0.0.1:" + relayed);
    Properties settings = new Properties();
    settings.load(
        new StringReader(SETTINGS.formatted(port, relayed, Client.freePort(), relay.url())));
    settings.setProperty("log.dirs", folder.resolve("log").toString());
    Path file = Files.createDirectories(folder).resolve("server.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      settings.store(out, null);
    }
    // The broker cannot read its own defaults in Turkish, which the tests run in.
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.ROOT);
    try {
      StorageTool.execute(
          new String[] {"format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + file},
          new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
      server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
      server.startup();
    } finally {
      Locale.setDefault(locale);
    }
    relay.up();
  }

  /** The settings of a client that no outage of the relay touches. */
  public Map<String, Object> direct() {
    return Map.of("bootstrap.servers", "127.0.0.1:" + port);
  }

  /** The address of the relay. */
  public String relayed() {
    return URI.create(relay.url()).getAuthority();
  }

  public Relay relay() {
    return relay;
  }

  @Override
  public void close() throws IOException {
    relay.close();
    server.shutdown();
    server.awaitShutdown();
  }
}
