package crossdock.database;

import java.sql.Connection;
import java.sql.SQLException;

/** A transaction that is rolled back on closing unless it was committed. */
final class JdbcTransaction implements AutoCloseable {
  private final Connection connection;
  private boolean committed;

  JdbcTransaction(Connection connection) throws SQLException {
    this.connection = connection;
    connection.setAutoCommit(false);
  }

  void commit() throws SQLException {
    connection.commit();
    committed = true;
  }

  @Override
  public void close() throws SQLException {
    if (!committed) {
      connection.rollback();
    }
  }
}
