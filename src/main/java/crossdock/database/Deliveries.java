package crossdock.database;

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

  private Deliveries() {}

  static void prepare(Connection connection, SqlDialect dialect) throws SQLException, IOException {
    if (!DatabaseTable.exists(connection, dialect, TABLE)) {
      DatabaseTable.make(
          connection,
          """
          create table if not exists "crossdock_deliveries" (
            delivery varchar(400) not null,
            table_name varchar(200) not null,
            loaded_at_millis bigint not null,
            primary key (delivery, table_name))
          """);
    }
  }

  /** Notes a delivery in the open transaction; false if it was noted before. */
  static boolean note(Connection connection, String delivery, String table) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("insert into \"" + TABLE + "\" values (?, ?, ?)")) {
      insert.setString(1, delivery);
      insert.setString(2, table);
      insert.setLong(3, System.currentTimeMillis());
      insert.executeUpdate();
      return true;
    } catch (SQLException e) {
      if (SqlFaults.isOfConstraint(e)) {
        return false;
      }
      throw e;
    }
  }

  /**
   * Deletes the notes from before a time, and returns their number. Those could then be doubled.
   */
  public static int forget(DataSource database, Instant before) throws IOException {
    try (Connection connection = SqlFaults.connect(database)) {
      if (!DatabaseTable.exists(connection, SqlDialect.of(connection), TABLE)) {
        return 0;
      }
      try (PreparedStatement delete =
          connection.prepareStatement("delete from \"" + TABLE + "\" where loaded_at_millis < ?")) {
        delete.setLong(1, before.toEpochMilli());
        return delete.executeUpdate();
      }
    } catch (SQLException e) {
      throw SqlFaults.sort(e);
    }
  }
}
