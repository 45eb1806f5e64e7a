package crossdock.intake;

import crossdock.store.Store;
import crossdock.testing.Servers;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;

class PostgresStoresIT extends StoresContract {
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
