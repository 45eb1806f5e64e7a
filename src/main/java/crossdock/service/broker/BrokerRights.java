package crossdock.service.broker;

import crossdock.service.access.Login;
import crossdock.service.access.Logins;
import crossdock.service.access.Role;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager3;
import org.jspecify.annotations.Nullable;

/** What each login may do at the embedded broker, whichever protocol it speaks. */
public final class BrokerRights implements ActiveMQSecurityManager3 {
  private final Logins logins;
  private final Function<String, Optional<String>> creators;

  /** {@code creators} gives the name of the login that made a queue, by the queue's name. */
  public BrokerRights(Logins logins, Function<String, Optional<String>> creators) {
    this.logins = logins;
    this.creators = creators;
  }

  @Override
  public @Nullable String validateUser(
      @Nullable String name, @Nullable String password, @Nullable RemotingConnection connection) {
    return logins
        .check(name, password)
        .filter(login -> login.role() != Role.MONITOR)
        .map(Login::name)
        .orElse(null);
  }

  @Override
  public @Nullable String validateUserAndRole(
      @Nullable String name,
      @Nullable String password,
      Set<org.apache.activemq.artemis.core.security.Role> unused,
      CheckType action,
      String address,
      @Nullable RemotingConnection connection) {
    return logins
        .check(name, password)
        .filter(
            login ->
                login.role() == Role.OPERATOR
                    || (login.role() == Role.SENDER && senderMay(login.name(), action, address)))
        .map(Login::name)
        .orElse(null);
  }

  private boolean senderMay(String sender, CheckType action, String address) {
    AddressKind kind = AddressKind.of(address, sender);
    if (kind == AddressKind.TEMPORARY && !creators.apply(address).orElse(sender).equals(sender)) {
      return false;
    }
    return switch (action) {
      case SEND -> kind == AddressKind.INPUT;
      case CREATE_ADDRESS, CREATE_DURABLE_QUEUE -> kind != AddressKind.CLOSED;
      case CONSUME, BROWSE, CREATE_NON_DURABLE_QUEUE -> kind.isForAnswers();
      // Artemis deletes no address that has a queue, and BrokerBypassGuard says which queues may
      // go.
      case DELETE_ADDRESS, DELETE_DURABLE_QUEUE, DELETE_NON_DURABLE_QUEUE -> kind.isForAnswers();
      case MANAGE, VIEW, EDIT -> false;
    };
  }

  @Override
  public boolean validateUser(String name, String password) {
    return validateUser(name, password, null) != null;
  }

  /** Artemis asks this only of a manager that cannot judge by address. */
  @Override
  public boolean validateUserAndRole(
      String name,
      String password,
      Set<org.apache.activemq.artemis.core.security.Role> unused,
      CheckType action) {
    return false;
  }
}
