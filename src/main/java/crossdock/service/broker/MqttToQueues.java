package crossdock.service.broker;

import static java.util.Objects.requireNonNull;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQQueueExistsException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTConnection;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.impl.RoutingContextImpl;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Lets MQTT clients send as those of the other protocols do: with headers, and to a queue that is
 * not there yet.
 */
final class MqttToQueues implements ActiveMQServerMessagePlugin {
  /** MQTT 3 has no headers, so a topic's last level may name the format: records/in/to=xml. */
  private static final Pattern WITH_FORMAT = Pattern.compile("(?s)(.+)\\.to=([\\w-]+)");

  private static final Pattern USER_PROPERTY =
      Pattern.compile(
          "(?s)" + Pattern.quote(MQTTUtil.MQTT_USER_PROPERTY_KEY_PREFIX) + "\\d+\\.(.+)");

  private volatile @Nullable ActiveMQServer server;

  @Override
  public void registered(ActiveMQServer broker) {
    server = broker;
  }

  @Override
  public void beforeSend(
      ServerSession session,
      @Nullable Transaction transaction,
      Message message,
      boolean direct,
      boolean noAutoCreateQueue)
      throws ActiveMQException {
    if (!(session.getRemotingConnection() instanceof MQTTConnection)) {
      return;
    }
    for (SimpleString property : List.copyOf(message.getPropertyNames())) {
      Matcher name = USER_PROPERTY.matcher(property.toString());
      if (name.matches() && HeaderPolicy.senderMaySet(name.group(1))) {
        message.putStringProperty(name.group(1), message.getStringProperty(property));
      }
    }
    try {
      reachQueue(session, transaction, message);
    } catch (ActiveMQException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException("cannot queue a message to " + message.getAddress(), e);
    }
  }

  /**
   * Artemis has settled by now where the message goes: as a rule to its topic's subscribers, and
   * nowhere if there are none. So the queue of that name is sent a copy.
   */
  private void reachQueue(ServerSession session, @Nullable Transaction transaction, Message message)
      throws Exception {
    ActiveMQServer broker = requireNonNull(server);
    Matcher topic = WITH_FORMAT.matcher(message.getAddress());
    boolean namesFormat = topic.matches();
    SimpleString queue = SimpleString.of(namesFormat ? topic.group(1) : message.getAddress());
    if (broker.locateQueue(queue) == null) {
      if (!namesFormat
          && !broker.getPostOffice().getBindingsForAddress(queue).getBindings().isEmpty()) {
        return;
      }
      make(queue, session);
    }
    if (namesFormat || message.getRoutingType() == RoutingType.MULTICAST) {
      Message copy = message.copy(broker.getStorageManager().generateID());
      if (namesFormat) {
        copy.putStringProperty(Headers.TARGET_FORMAT, topic.group(2));
      }
      copy.setAddress(queue).setRoutingType(RoutingType.ANYCAST);
      session.send(transaction, copy, false, null, false, new RoutingContextImpl(null));
    }
  }

  /** As the sender, who may lack the right. */
  private static void make(SimpleString queue, ServerSession session) throws Exception {
    try {
      session.createQueue(
          QueueConfiguration.of(queue)
              .setRoutingType(RoutingType.ANYCAST)
              .setAutoCreated(true)
              .setAutoCreateAddress(true));
    } catch (ActiveMQQueueExistsException madeMeanwhile) {
      return;
    }
  }
}
