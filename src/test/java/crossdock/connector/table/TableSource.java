package crossdock.connector.table;

import crossdock.background.RepeatingTask;
import crossdock.camel.body.Headers;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.IncomingHeaders;
import crossdock.connector.ReconnectingConsumer;
import crossdock.connector.table.TableConnector.TableEndpoint;
import crossdock.intake.InboundMessage;
import crossdock.intake.InboundMessage.KeyReuse;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Deletes the oldest row in a transaction, whose commit is the acknowledgement. */
final class TableSource extends ReconnectingConsumer {
  private static final String TAKE =
      "delete from messages where id = (select id from messages where queue = ?"
          + " order by id limit 1 for update skip locked) returning id, name, body";

  private final TableEndpoint table;

  TableSource(TableEndpoint table, RouteSource route) {
    super(table, route, table.consumers);
    this.table = table;
  }

  @Override
  protected void listen(RouteSource route, RepeatingTask task) throws SQLException, IOException {
    try (Connection connection = table.connect();
        PreparedStatement take = connection.prepareStatement(TAKE)) {
      connection.setAutoCommit(false);
      take.setString(1, table.queue);
      while (task.isRunning()) {
        try (ResultSet row = take.executeQuery()) {
          route.reachable();
          if (row.next() && route.offer(inbound(row)).isFinal()) {
            connection.commit();
          } else {
            connection.rollback();
            task.pause(POLL);
          }
        }
      }
    }
  }

  private InboundMessage inbound(ResultSet row) throws SQLException, IOException {
    IncomingHeaders headers = new IncomingHeaders();
    headers.header(Headers.FILE_NAME, row.getString("name"));
    String id = row.getString("id");
    return IncomingHeaders.inbound("table:" + table.queue, id, headers.with(row.getBytes("body")))
        .identifiedBy(id, KeyReuse.NEW_IF_CHANGED);
  }
}
