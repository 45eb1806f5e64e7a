package crossdock.database;

import crossdock.record.OutageException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import javax.sql.DataSource;

/**
 * The table in which a database notes the deliveries that it has taken. A note is committed with
 * its records, so a delivery that is tried again after a crash is known for done.
 */
public final class Deliveries {
  private static final String TABLE = "crossdock_deliveries";

  private static final String DEFINITION =
      """
      create table if not exists %s (delivery varchar(400) not null, \
      table_name varchar(200) not null, loaded_at_millis bigint not null, \
      primary key (delivery, table_name))%s""";

  private Deliveries() {}

  /** Makes the table if it is missing. Must be called outside a transaction. */
  static void prepare(Connection connection, SqlDialect dialect) throws SQLException, IOException {
    try {
      if (!DatabaseTable.exists(connection, dialect, TABLE)) {
        DatabaseTable.make(connection, definition(dialect));
      }
    } catch (SQLException e) {
      if (SqlFaults.isOfRights(e) || SqlFaults.isOfMissingSchema(e)) {
        throw missingRights(connection, dialect, e);
      }
      throw e;
    }
    dialect.requireTransactions(connection, TABLE);
  }

  private static String definition(SqlDialect dialect) {
    return DEFINITION.formatted(dialect.quote(TABLE), dialect.tableOptions());
  }

  /** The input waits, and loads once the administrator has acted. */
  private static OutageException missingRights(
      Connection connection, SqlDialect dialect, SQLException refusal) throws SQLException {
    return new OutageException(
        """
        the database user lacks the right to create or use the table %s, which keeps a delivery \
        from being loaded twice: %s (an administrator can run: %s; \
        grant select, insert, delete on %s to %s;)"""
            .formatted(
                TABLE,
                SqlFaults.words(refusal),
                definition(dialect),
                dialect.quote(TABLE),
                dialect.grantee(connection)));
  }

  /** Notes a delivery in the open transaction; false if it was noted before. */
  static boolean note(Connection connection, SqlDialect dialect, String delivery, String table)
      throws SQLException, IOException {
    try (PreparedStatement insert =
        connection.prepareStatement("insert into " + dialect.quote(TABLE) + " values (?, ?, ?)")) {
      insert.setString(1, delivery);
      insert.setString(2, table);
      insert.setLong(3, System.currentTimeMillis());
      insert.executeUpdate();
      return true;
    } catch (SQLException e) {
      if (SqlFaults.isOfDuplicate(e)) {
        return false;
      }
      if (SqlFaults.isOfRights(e)) {
        connection.rollback();
        throw missingRights(connection, dialect, e);
      }
      throw e;
    }
  }

  /**
   * Deletes the notes from before a time, and returns their number. Those could then be doubled.
   */
  public static int forget(DataSource database, Instant before) throws IOException {
    try (Connection connection = SqlFaults.connect(database)) {
      SqlDialect dialect = SqlDialect.of(connection);
      if (!DatabaseTable.exists(connection, dialect, TABLE)) {
        return 0;
      }
      try (PreparedStatement delete =
          connection.prepareStatement(
              "delete from " + dialect.quote(TABLE) + " where loaded_at_millis < ?")) {
        delete.setLong(1, before.toEpochMilli());
        return delete.executeUpdate();
      }
    } catch (SQLException e) {
      throw SqlFaults.sort(e);
    }
  }
}
