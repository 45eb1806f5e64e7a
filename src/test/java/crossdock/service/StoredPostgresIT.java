package crossdock.service;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Receiver;
import crossdock.testing.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens a PostgreSQL store, and the broker's journal of the same moment, from the first release.
 */
class StoredPostgresIT {
  @TempDir Path data;

  @Test
  void opensWhole() throws IOException, SQLException {
    StoredSample sample = new StoredSample("postgres-2.zip", data);
    try (Servers.PostgresSchema schema = Servers.postgres();
        Connection connection = DriverManager.getConnection(schema.url());
        Statement statement = connection.createStatement()) {
      statement.execute(Files.readString(data.resolve("store.sql")));

      try (Receiver receiver = new Receiver().up();
          RunningService service = sample.open(receiver, schema.url())) {
        StoredSample.assertDeliversTheBacklog(service, receiver);
        StoredSample.assertReplaysTheDeadLetter(service, receiver);
        assertThat(StoredSample.steps(service, "stock"))
            .containsExactly("query: query stock", "split: split", "write: write jsonl");
        // The second step was stored with the delivery, not with the receipt.
        assertThat(StoredSample.steps(service, "delivered.jsonl"))
            .containsExactly("read: read jsonl", "write: write jsonl");
      }
    }
  }
}
