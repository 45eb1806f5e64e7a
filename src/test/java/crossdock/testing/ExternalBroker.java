package crossdock.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.filter.Filter;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager3;

/** A stock Artemis with one login and {@code deploy/broker.properties}, as an operator runs it. */
public final class ExternalBroker implements AutoCloseable {
  public static final String USER = "crossdock";
  public static final String PASSWORD = "the broker's password";

  private final String url = "tcp://127.0.0.1:" + Client.freePort();
  private final ActiveMQServer server;

  public ExternalBroker(Path folder) throws Exception {
    ConfigurationImpl configuration = new ConfigurationImpl();
    configuration.setBrokerInstance(folder.toFile());
    configuration
        .setJournalType(JournalType.NIO)
        .setJournalBufferTimeout_NIO(100_000)
        .setJMXManagementEnabled(false)
        .setMaxDiskUsage(-1)
        .addAcceptorConfiguration("clients", url);
    configuration.parseProperties("deploy/broker.properties");
    assertThat(configuration.getStatus()).contains("\"errors\":[]");
    server = ActiveMQServers.newActiveMQServer(configuration, null, new OneLogin());
    server.start();
  }

  public String url() {
    return url;
  }

  public ActiveMQConnectionFactory connections() {
    return new ActiveMQConnectionFactory(url, USER, PASSWORD);
  }

  /** How many messages of a queue have yet to be acknowledged. */
  public long waiting(String queue) {
    return server.locateQueue(queue).getMessageCount();
  }

  public void configure(String address, AddressSettings settings) {
    server.getAddressSettingsRepository().addMatch(address, settings);
  }

  /** Expires all that waits on a queue. */
  public void expire(String queue) throws Exception {
    server.locateQueue(queue).expireReferences((Filter) null);
  }

  @Override
  public void close() throws Exception {
    server.stop();
  }

  private static final class OneLogin implements ActiveMQSecurityManager3 {
    @Override
    public String validateUser(String user, String password, RemotingConnection connection) {
      return validateUser(user, password) ? user : null;
    }

    @Override
    public String validateUserAndRole(
        String user,
        String password,
        Set<Role> roles,
        CheckType action,
        String address,
        RemotingConnection connection) {
      return validateUser(user, password, connection);
    }

    @Override
    public boolean validateUser(String user, String password) {
      return USER.equals(user) && PASSWORD.equals(password);
    }

    @Override
    public boolean validateUserAndRole(
        String user, String password, Set<Role> roles, CheckType action) {
      return validateUser(user, password);
    }
  }
}
