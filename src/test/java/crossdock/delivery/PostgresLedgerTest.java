package crossdock.delivery;

import crossdock.testing.Servers;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;

class PostgresLedgerTest extends LedgerContract {
  private Servers.PostgresSchema schema;

  @Override
  Store newStore() {
    schema = Servers.postgres();
    return new Store(schema.url(), null, null);
  }

  @AfterEach
  void dropSchema() throws SQLException {
    if (schema != null) {
      schema.close();
    }
  }
}
