package crossdock.feed;

import crossdock.store.Store;
import crossdock.testing.Servers;
import org.junit.jupiter.api.AfterEach;

class PostgresRouteStatesIT extends RouteStatesContract {

  private final Servers.PostgresSchema schema = Servers.postgres();

  @Override
  Store newStore() {
    return new Store(schema.url(), null, null);
  }

  @Override
  @AfterEach
  void close() throws Exception {
    super.close();
    schema.close();
  }
}
