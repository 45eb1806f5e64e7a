package crossdock.service;

import crossdock.testing.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens {@code DATA/state} as each version of the SQLite store wrote it. */
class StoredVersionsTest {
  @TempDir Path data;

  @ParameterizedTest
  @ValueSource(strings = "state-1.zip")
  void opensWhole(String sample) throws IOException {
    try (Receiver receiver = new Receiver().up();
        RunningService service = new StoredSample(sample, data).open(receiver, "")) {
      StoredSample.assertDeliversTheBacklog(service, receiver);
      StoredSample.assertReplaysTheDeadLetter(service, receiver);
    }
  }
}
