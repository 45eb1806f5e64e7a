package crossdock.service.broker;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.utils.CompositeAddress;
import org.jspecify.annotations.Nullable;

/**
 * Ties a message to the login that sent it. The login goes on the message, for its receipt, and
 * before its {@code _AMQ_DUPL_ID}, so that one sender's key cannot drop another's message.
 */
final class SenderIdentity implements ActiveMQServerMessagePlugin {
  private final String serviceLogin;
  private volatile @Nullable ActiveMQServer server;

  SenderIdentity(String serviceLogin) {
    this.serviceLogin = serviceLogin;
  }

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
      boolean noAutoCreateQueue) {
    String login = session.getValidatedUser();
    boolean isSender = login != null && !login.equals(serviceLogin);
    if (message.getObjectProperty(Message.HDR_VALIDATED_USER) != null) {
      message.removeProperty(Message.HDR_VALIDATED_USER);
      message.reencode();
    }
    if (!isSender) {
      return;
    }
    message.setBrokerProperty(Message.HDR_VALIDATED_USER, SimpleString.of(login));
    byte[] key = message.getDuplicateIDBytes();
    if (key != null && !isStoredWithoutSender(key, message, session)) {
      message.putStringProperty(
          Message.HDR_DUPLICATE_DETECTION_ID.toString(),
          login + " " + Base64.getEncoder().encodeToString(key));
    }
  }

  /** A key that an earlier release has stored is left as it is, so that it still matches. */
  private boolean isStoredWithoutSender(byte[] key, Message message, ServerSession session) {
    SimpleString written =
        message.getAddressSimpleString() != null
            ? message.getAddressSimpleString()
            : SimpleString.of(requireNonNullElse(session.getDefaultAddress(), ""));
    SimpleString address = CompositeAddress.extractAddressName(session.removePrefix(written));
    ActiveMQServer broker = requireNonNull(server);
    return broker.getAddressInfo(address) != null
        && broker.getPostOffice().getDuplicateIDCache(address).contains(key);
  }
}
