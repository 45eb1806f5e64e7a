package crossdock.store;

import java.sql.SQLException;

/** How a kind of database runs the store's transactions. */
interface TransactionRunner extends AutoCloseable {
  /** Returns once the work is committed. If it throws, none of the work is. */
  <T> T run(Store.Work<T> work) throws SQLException;

  @Override
  void close();
}
