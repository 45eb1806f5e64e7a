package crossdock.connector.table;

import com.google.auto.service.AutoService;
import crossdock.camel.intake.RouteSource;
import crossdock.connector.Connector;
import crossdock.connector.ConnectorContext;
import crossdock.connector.ConnectorEndpoint;
import crossdock.connector.Scheme;
import crossdock.connector.StandaloneComponent;
import crossdock.settings.Setting;
import java.net.URL;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.apache.camel.Component;

/** Declares {@code table:} with its option and its setting. */
@AutoService(Connector.class)
public final class TableConnector implements Connector {
  private static final Scheme TABLE =
      Scheme.of("table", Scheme.Kind.MESSAGES).withOwnOptions("consumers");
  private static final Setting<String> URL =
      Setting.text("crossdock.table.url", "", "The JDBC URL of the database with the messages");

  @Override
  public List<Scheme> schemes() {
    return List.of(TABLE);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(URL);
  }

  @Override
  public Component component(String scheme, ConnectorContext context) {
    return new StandaloneComponent(TABLE, context, TableEndpoint::new);
  }

  static final class TableEndpoint extends ConnectorEndpoint {
    final String queue;
    final int consumers;

    TableEndpoint(StandaloneComponent.Address address) {
      super(address);
      queue = address.path();
      consumers = Integer.parseInt(address.options().getOrDefault("consumers", "1"));
    }

    @Override
    protected TableSource source(RouteSource route) {
      return new TableSource(this, route);
    }

    @Override
    protected TableDestination destination() {
      return new TableDestination(this);
    }

    Connection connect() throws SQLException {
      return DriverManager.getConnection(context().settings().get(URL));
    }
  }
}
