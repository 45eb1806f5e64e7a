package crossdock.intake;

import crossdock.store.Store;
import java.io.IOException;
import java.nio.file.Files;

class SqliteStoresTest extends StoresContract {
  @Override
  Store newStore() throws IOException {
    return Store.inFile(Files.createDirectory(folder.resolve("a b?%41é")).resolve("store.db"));
  }
}
