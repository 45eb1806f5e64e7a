package crossdock.delivery;

import java.nio.file.Files;
import java.io.IOException;

class SqliteLedgerTest extends LedgerContract {
  @Override
  Store newStore() throws IOException {
    return Store.inFile(Files.createDirectory(folder.resolve("a b?%41é")).resolve("store.db"));
  }
}
