package crossdock.service.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.service.access.Login;
import crossdock.service.access.Logins;
import crossdock.service.access.Role;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectPayload;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttSubscribeMessage;
import io.netty.handler.codec.mqtt.MqttTopicSubscription;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.activemq.artemis.core.config.WildcardConfiguration;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTInterceptor;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;

/**
 * When Artemis refuses an MQTT subscription to a queue, it deletes that queue with its messages. So
 * a subscription that would be refused is first turned to a topic that has no queue.
 */
public final class MqttSubscriptions implements MQTTInterceptor {
  private static final String NOWHERE = "activemq/refused";

  private final Logins logins;
  private final Map<RemotingConnection, Login> connected =
      Collections.synchronizedMap(new WeakHashMap<>());

  public MqttSubscriptions(Logins logins) {
    this.logins = logins;
  }

  @Override
  public boolean intercept(MqttMessage packet, RemotingConnection connection) {
    if (packet instanceof MqttConnectMessage connect) {
      MqttConnectPayload given = connect.payload();
      byte[] password = given.passwordInBytes();
      logins
          .check(given.userName(), password == null ? null : new String(password, UTF_8))
          .ifPresent(login -> connected.putIfAbsent(connection, login));
    } else if (packet instanceof MqttSubscribeMessage subscribe) {
      Login login = connected.get(connection);
      if (login == null || login.role() == Role.MONITOR) {
        return false;
      }
      for (MqttTopicSubscription each : subscribe.payload().topicSubscriptions()) {
        if (login.role() == Role.SENDER
            && !mayTake(login.name(), connection.getClientID(), each.topicFilter())) {
          each.setTopicFilter(NOWHERE);
        }
      }
    }
    return true;
  }

  /** The subscription's queue is named after the client, and may be one that is already there. */
  private static boolean mayTake(String sender, String client, String topic) {
    WildcardConfiguration wildcards = new WildcardConfiguration();
    AddressKind kind =
        AddressKind.of(MQTTUtil.getCoreAddressFromMqttTopic(topic, wildcards), sender);
    return (kind == AddressKind.RESULTS || kind == AddressKind.OWN_REPLIES)
        && AddressKind.of(MQTTUtil.getCoreQueueFromMqttTopic(topic, client, wildcards), sender)
            != AddressKind.CLOSED;
  }
}
