package crossdock.bench.peers;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.impl.DefaultCamelContext;

/**
 * A Camel route from records.in to records.out, on an embedded Artemis with Crossdock's journal
 * settings. As in Crossdock, a message is moved in order, exactly once, and synced. One local
 * transaction does that with a single sync. The arguments are the port and the broker's folder.
 */
public final class BareBridge {
  /** The file that it makes in its folder once the route runs. */
  public static final String READY = "ready";

  private static final String INNER = "vm://0";

  private BareBridge() {}

  public static void main(String[] arguments) throws Exception {
    Configuration broker =
        new ConfigurationImpl()
            .setSecurityEnabled(false)
            .setJMXManagementEnabled(false)
            .setJournalType(JournalType.NIO)
            .setJournalFileSize(4 << 20)
            .setJournalPoolFiles(8)
            .setJournalBufferTimeout_NIO(100_000)
            .setMaxDiskUsage(-1)
            .addAcceptorConfiguration("inner", INNER)
            .addAcceptorConfiguration("clients", "tcp://127.0.0.1:" + arguments[0]);
    broker.setBrokerInstance(new File(arguments[1]));
    ActiveMQServers.newActiveMQServer(broker).start();

    JmsComponent jms =
        JmsComponent.jmsComponent(new ActiveMQConnectionFactory(INNER + "?cacheDestinations=true"));
    jms.getConfiguration().setTransacted(true);
    jms.getConfiguration().setLazyCreateTransactionManager(false);
    jms.getConfiguration().setCacheLevelName("CACHE_CONSUMER");
    CamelContext camel = new DefaultCamelContext();
    camel.addComponent("jms", jms);
    RouteBuilder.addRoutes(
        camel, routes -> routes.from("jms:queue:records.in").to("jms:queue:records.out"));
    camel.start();
    Files.createFile(Path.of(arguments[1], READY));
    new CountDownLatch(1).await();
  }
}
