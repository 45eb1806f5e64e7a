package crossdock.service.broker;

import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerConnectionPlugin;
import org.apache.activemq.artemis.core.server.protocol.websocket.WebSocketServerHandler;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;

/**
 * Artemis takes WebSockets from any origin, so without logins every page in a browser on this
 * machine could use the broker.
 */
public final class NoWebSockets implements ActiveMQServerConnectionPlugin {
  @Override
  public void afterCreateConnection(RemotingConnection connection)
      throws ActiveMQSecurityException {
    if (connection.getTransportConnection() instanceof NettyConnection netty
        && netty.getChannel().pipeline().get(WebSocketServerHandler.class) != null) {
      netty.forceClose();
      throw new ActiveMQSecurityException("a broker without logins takes no WebSockets");
    }
  }
}
