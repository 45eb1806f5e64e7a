package crossdock.delivery;

import org.junit.jupiter.api.AfterEach;
import java.sql.SQLException;
import crossdock.testing.Servers;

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
