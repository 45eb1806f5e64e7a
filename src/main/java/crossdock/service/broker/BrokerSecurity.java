package crossdock.service.broker;

import crossdock.service.access.AccessSettings;
import crossdock.service.access.Login;
import crossdock.service.access.Logins;
import crossdock.service.access.Role;
import crossdock.service.access.TlsIdentity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.remoting.impl.netty.TransportConstants;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.Queue;
import org.jspecify.annotations.Nullable;

/** Gives the embedded broker the service's logins and its certificate. */
final class BrokerSecurity {
  /** The service's own login. No user's name can have a dot in it. */
  private final Login inner = new Login("crossdock.service", Logins.token(), Role.OPERATOR);

  private final Logins logins;
  private final @Nullable TlsIdentity identity;
  private final Path keyFile;

  BrokerSecurity(AccessSettings access, Path folder) throws IOException {
    List<Login> all = new ArrayList<>(access.logins());
    if (!all.isEmpty()) {
      all.add(inner);
    }
    logins = new Logins(all);
    identity = access.identity().orElse(null);
    keyFile = folder.resolve("tls.p12");
  }

  /** The query with which the service's own connections log in. */
  String innerLogin() {
    return logins.areRequired() ? "?user=" + inner.name() + "&password=" + inner.password() : "";
  }

  /** A broker of this configuration, with TLS on the acceptor of this name. */
  ActiveMQServer broker(Configuration configuration, String acceptor) throws IOException {
    configuration
        .setSecurityEnabled(logins.areRequired())
        // Artemis lets this login do anything, and its default password is public.
        .setClusterPassword(Logins.token())
        .registerBrokerPlugin(
            logins.areRequired() ? new BrokerBypassGuard(logins) : new NoWebSockets());
    configuration.registerBrokerPlugin(new SenderIdentity(inner.name()));
    Files.deleteIfExists(keyFile);
    for (TransportConfiguration each : configuration.getAcceptorConfigurations()) {
      if (identity != null && each.getName().equals(acceptor)) {
        each.getParams().putAll(tls(identity));
      }
    }
    AtomicReference<@Nullable ActiveMQServer> made = new AtomicReference<>();
    BrokerRights rights =
        new BrokerRights(
            logins,
            queue ->
                Optional.ofNullable(made.get())
                    .map(server -> server.locateQueue(queue))
                    .map(Queue::getUser)
                    .map(Object::toString));
    ActiveMQServer server = ActiveMQServers.newActiveMQServer(configuration, null, rights);
    made.set(server);
    if (logins.areRequired()) {
      server.getServiceRegistry().addIncomingInterceptor(new MqttSubscriptions(logins));
    }
    return server;
  }

  /** Artemis reads a key only from a file. This one's password is never stored. */
  private Map<String, Object> tls(TlsIdentity identity) throws IOException {
    String password = Logins.token();
    Files.createDirectories(keyFile.getParent());
    identity.write(keyFile, password);
    return Map.of(
        TransportConstants.SSL_ENABLED_PROP_NAME,
        true,
        TransportConstants.KEYSTORE_TYPE_PROP_NAME,
        "PKCS12",
        TransportConstants.KEYSTORE_PATH_PROP_NAME,
        keyFile.toString(),
        TransportConstants.KEYSTORE_PASSWORD_PROP_NAME,
        password);
  }
}
