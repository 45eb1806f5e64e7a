package crossdock.delivery;

import java.io.IOException;
import java.nio.file.Files;

class SqliteLedgerTest extends LedgerContract {
  @Override
  Store newStore() throws IOException {
    return Store.inFile(Files.createDirectory(folder.resolve("a b?%41é")).resolve("store.db"));
  }
}
