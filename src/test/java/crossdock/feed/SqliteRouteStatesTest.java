package crossdock.feed;

import crossdock.store.Store;

class SqliteRouteStatesTest extends RouteStatesContract {

  @Override
  Store newStore() {
    return Store.inFile(folder.resolve("store.db"));
  }
}
