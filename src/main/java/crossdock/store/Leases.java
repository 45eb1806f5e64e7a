package crossdock.store;

import java.sql.SQLException;
import java.util.Optional;

/**
 * Gives one instance a thing to itself, until it releases that or is gone. A claim covers an input
 * only while its route runs; a lease also covers what comes before and after, such as moving a file
 * away.
 */
public final class Leases {
  private final Store store;
  private final ServiceInstances instances;

  public Leases(Store store, ServiceInstances instances) {
    this.store = store;
    this.instances = instances;
  }

  /** Whether other instances can use this store. If they cannot, every lease is free. */
  public boolean areContested() {
    return store.isShared();
  }

  /** Whether this instance now holds the name. It may have held it already. */
  public boolean take(String name) {
    return !areContested() || store.transaction(transaction -> take(name, transaction));
  }

  private boolean take(String name, Transaction transaction) throws SQLException {
    String self = instances.self();
    if (transaction.update("add-hold", name, self) > 0) {
      return true;
    }
    Optional<String> holder = transaction.one("holder", row -> row.getString("owner"), name);
    return holder.isPresent()
        && (holder.get().equals(self) || !instances.isAlive(holder.get(), transaction))
        && transaction.update("take-hold-over", self, name, holder.get()) > 0;
  }

  public void release(String name) {
    if (areContested()) {
      store.update("delete-hold", name, instances.self());
    }
  }

  public void releaseAllOf(String instance) {
    store.update("delete-holds", instance);
  }
}
