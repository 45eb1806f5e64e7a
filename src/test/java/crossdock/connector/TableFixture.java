package crossdock.connector;

import com.google.auto.service.AutoService;
import crossdock.testing.Client;
import crossdock.testing.Relay;
import crossdock.testing.Servers;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The fixture of the example connector. */
@AutoService(ConnectorFixture.class)
public final class TableFixture extends ConnectorFixture {
  private static final String CREATE =
      "create table messages"
          + " (id bigserial primary key, queue text not null, key text unique, name text, body bytea)";

  private Servers.PostgresSchema schema;
  private Connection connection;
  private Relay relay;

  public TableFixture() {
    super("table");
  }

  @Override
  Map<String, String> start(Path folder, Client service) throws IOException, SQLException {
    schema = Servers.postgres();
    connection = DriverManager.getConnection(schema.url());
    try (Statement statement = connection.createStatement()) {
      statement.execute(CREATE);
    }
    relay = new Relay(schema.url());
    relay.up();
    return Map.of("crossdock.table.url", relay.url() + "&sslpassword=" + secret());
  }

  @Override
  List<Relay> relays() {
    return List.of(relay);
  }

  @Override
  String source(String channel) {
    return destination(channel) + "?consumers=2";
  }

  @Override
  synchronized void send(String channel, NamedBody message) throws SQLException {
    try (PreparedStatement add =
        connection.prepareStatement("insert into messages (queue, name, body) values (?, ?, ?)")) {
      add.setString(1, channel);
      add.setString(2, message.name());
      add.setBytes(3, message.bytes());
      add.executeUpdate();
    }
  }

  @Override
  long unacknowledged(String channel) throws SQLException {
    return received(channel).size();
  }

  @Override
  String destination(String channel) {
    return "table:" + channel;
  }

  @Override
  synchronized List<NamedBody> received(String channel) throws SQLException {
    try (PreparedStatement select =
        connection.prepareStatement("select name, body from messages where queue = ?")) {
      select.setString(1, channel);
      List<NamedBody> all = new ArrayList<>();
      for (ResultSet row = select.executeQuery(); row.next(); ) {
        all.add(new NamedBody(row.getString("name"), row.getBytes("body")));
      }
      return all;
    }
  }

  @Override
  long largestMessage() {
    return 1 << 20;
  }

  @Override
  String secret() {
    return "password-of-the-database";
  }

  @Override
  public void close() throws IOException, SQLException {
    relay.close();
    connection.close();
    schema.close();
  }
}
