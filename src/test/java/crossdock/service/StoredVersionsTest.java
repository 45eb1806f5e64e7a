package crossdock.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens {@code DATA/state} as each version of the store wrote it: with a receipt, records that wait
 * on a durable queue, and a dead letter.
 */
class StoredVersionsTest {
  private static final Path STORED = Path.of("src/test/resources/stored");

  @TempDir Path data;

  private void unpack(int version) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(Files.newInputStream(STORED.resolve("state-" + version + ".zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.createDirectories(data.resolve(entry.getName()).getParent());
        Files.copy(zip, data.resolve(entry.getName()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = 1)
  void opensWhole(int version) throws IOException {
    unpack(version);
    try (Receiver receiver = new Receiver().up();
        RunningService service =
            new RunningService(
                STORED,
                data,
                "receiver",
                receiver.url(),
                "messages.format",
                "csv",
                "crossdock.retention.receipts",
                "forever")) {
      assertThat(receiver.awaitCalls("/orders", 1).get(0).body())
          .isEqualTo(
              "{\"#type\":\"car\",\"id\":7310582946120385571,\"price\":2500.00,\"city\":\"東京\",\"tags\":[null,true,{\"a\":\"017\"}]}\n");
      JsonNode receipt = service.awaitReceipt("waiting.jsonl", "done");
      assertThat(receipt.path("steps").findValuesAsText("step"))
          .containsExactly("read jsonl", "write jsonl");

      JsonNode letter = Client.json(service.get("/dead")).get(0);
      assertThat(letter.at("/headers/partner").asText()).isEqualTo("acme");
      assertThat(service.awaitReceipt("dead.csv", "failed").path("error"))
          .isEqualTo(letter.path("reason"));
      service.post("/dead/" + letter.path("id").asText() + "/replay", "");
      assertThat(receiver.awaitCalls("/messages", 1).get(0).body())
          .isEqualTo("{\"id\":\"1\",\"part\":\"größe\"}\n");
    }
  }
}
