package crossdock.service.broker;

import static java.lang.Boolean.FALSE;
import static java.lang.Boolean.TRUE;
import static java.util.Objects.requireNonNullElse;

import crossdock.service.access.Login;
import crossdock.service.access.Logins;
import crossdock.service.access.Role;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.core.security.SecurityAuth;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerQueuePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Refuses what {@link BrokerRights} cannot see from an address alone: a reply-to that would make
 * the service write where the sender may not; a queue that is named for one address and bound to
 * another; and a sender's deleting a shared queue, or creating it with settings that drop messages.
 */
public final class BrokerBypassGuard
    implements ActiveMQServerMessagePlugin, ActiveMQServerQueuePlugin {
  private static final Pattern PREFIX =
      Pattern.compile("^((temp-)?(queue|topic)://|/queue/|/topic/)");

  private final Logins logins;

  public BrokerBypassGuard(Logins logins) {
    this.logins = logins;
  }

  @Override
  public void beforeSend(
      ServerSession session,
      @Nullable Transaction transaction,
      Message message,
      boolean direct,
      boolean noAutoCreateQueue)
      throws ActiveMQSecurityException {
    String sender = sender(session.getUsername()).orElse(null);
    if (sender != null) {
      checkReplyTo(sender, message.getReplyTo());
      // AMQP has its reply-to elsewhere, but a property of this name would become one.
      checkReplyTo(sender, message.getObjectProperty("JMSReplyTo"));
      Object topic = message.getObjectProperty("mqtt.response.topic");
      checkReplyTo(sender, topic == null ? null : topic.toString().replace('/', '.'));
    }
  }

  private static void checkReplyTo(String sender, @Nullable Object replyTo)
      throws ActiveMQSecurityException {
    if (replyTo == null || replyTo.toString().isBlank()) {
      return;
    }
    String address = PREFIX.matcher(replyTo.toString()).replaceFirst("");
    AddressKind kind = AddressKind.of(address, sender);
    if (kind != AddressKind.OWN_REPLIES && kind != AddressKind.TEMPORARY) {
      throw new ActiveMQSecurityException(
          "the sender %s may not have replies sent to %s (use a temporary queue, or reply.%s)"
              .formatted(sender, address, sender));
    }
  }

  @Override
  public void beforeCreateQueue(QueueConfiguration queue) throws ActiveMQSecurityException {
    String sender = sender(queue.getUser()).orElse(null);
    String name = queue.getName().toString();
    String address = String.valueOf(queue.getAddress());
    if (sender == null) {
      return;
    }
    if (name.equals(address)) {
      if (AddressKind.of(address, sender).isShared() && !keepsEverything(queue)) {
        throw new ActiveMQSecurityException(
            "the sender %s may make %s only as a plain durable queue".formatted(sender, name));
      }
      return;
    }
    // A subscription: MQTT names it CLIENT.ADDRESS, and the others with a UUID.
    AddressKind named = AddressKind.of(name, sender);
    boolean subscription =
        named == AddressKind.TEMPORARY
            || (named != AddressKind.CLOSED && name.endsWith("." + address));
    if (!subscription || !AddressKind.of(address, sender).isForAnswers()) {
      throw new ActiveMQSecurityException(
          "the sender %s may not bind the queue %s to %s".formatted(sender, name, address));
    }
  }

  private static boolean keepsEverything(QueueConfiguration queue) {
    return TRUE.equals(queue.isDurable())
        && queue.getFilterString() == null
        && queue.getLastValueKey() == null
        && requireNonNullElse(queue.getRingSize(), -1L) < 0
        && requireNonNullElse(queue.getMaxConsumers(), -1) < 0
        && !FALSE.equals(queue.isEnabled())
        && Stream.of(
                queue.isTemporary(),
                queue.isPurgeOnNoConsumers(),
                queue.isLastValue(),
                queue.isNonDestructive(),
                queue.isAutoDelete())
            .noneMatch(TRUE::equals);
  }

  @Override
  public void beforeDestroyQueue(
      Queue queue,
      @Nullable SecurityAuth session,
      boolean checkConsumers,
      boolean removeConsumers,
      boolean deleteAddress)
      throws ActiveMQSecurityException {
    String sender = sender(session == null ? null : session.getUsername()).orElse(null);
    if (sender == null || !AddressKind.of(queue.getAddress().toString(), sender).isShared()) {
      return;
    }
    boolean ownSubscription =
        !queue.getName().equals(queue.getAddress())
            && sender(queue.getUser()).filter(sender::equals).isPresent();
    if (!ownSubscription) {
      throw new ActiveMQSecurityException(
          "the sender %s may not delete the queue %s".formatted(sender, queue.getName()));
    }
  }

  private Optional<String> sender(@Nullable Object name) {
    return logins
        .named(name == null ? null : name.toString())
        .filter(login -> login.role() == Role.SENDER)
        .map(Login::name);
  }
}
