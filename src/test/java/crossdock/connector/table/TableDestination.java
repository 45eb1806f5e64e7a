package crossdock.connector.table;

import crossdock.camel.body.Headers;
import crossdock.connector.Destination;
import crossdock.connector.OutboundMessage;
import crossdock.connector.table.TableConnector.TableEndpoint;
import crossdock.record.DataException;
import crossdock.record.OutageException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.apache.camel.Exchange;

/** Adds a row, unless one with the same key is still there. */
record TableDestination(TableEndpoint table) implements Destination {
  private static final String ADD =
      "insert into messages (queue, key, name, body) values (?, ?, ?, ?) on conflict do nothing";

  @Override
  public String name(Exchange exchange) {
    return "table:" + table.queue;
  }

  @Override
  public void send(OutboundMessage message) throws IOException {
    try (Connection connection = table.connect();
        PreparedStatement add = connection.prepareStatement(ADD)) {
      add.setString(1, table.queue);
      add.setString(2, message.key().orElse(null));
      add.setObject(3, message.headers().get(Headers.FILE_NAME));
      add.setBytes(4, message.bytes("a row", 1 << 20, "split the records"));
      add.executeUpdate();
    } catch (SQLException e) {
      String reason = name(message.exchange()) + ": " + e.getMessage();
      // These classes of SQL state are faults of the row. Any other may pass.
      if (String.valueOf(e.getSQLState()).matches("2[23]...")) {
        throw new DataException(reason, e);
      }
      throw new OutageException(reason);
    }
  }
}
