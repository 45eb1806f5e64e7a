package crossdock.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * What an earlier version has stored: receipts, records that wait on a durable queue, and a dead
 * letter.
 */
final class StoredSample {
  private static final Path STORED = Path.of("src/test/resources/stored");

  private final Path data;

  /** Unpacks a sample into a data folder. */
  StoredSample(String name, Path data) throws IOException {
    this.data = data;
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(STORED.resolve(name)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.createDirectories(data.resolve(entry.getName()).getParent());
        Files.copy(zip, data.resolve(entry.getName()));
      }
    }
  }

  /** Runs the routes that wrote it. An empty URL stands for the SQLite store in the sample. */
  RunningService open(Receiver receiver, String storeUrl) throws IOException {
    return new RunningService(
        STORED,
        data,
        "crossdock.store.url",
        storeUrl,
        "receiver",
        receiver.url(),
        "messages.format",
        "csv",
        "crossdock.retention.receipts",
        "forever");
  }

  static void assertDeliversTheBacklog(Client service, Receiver receiver) {
    assertThat(receiver.awaitCalls("/orders", 1).get(0).body())
        .isEqualTo(
            "{\"#type\":\"car\",\"id\":7310582946120385571,\"price\":2500.00,\"city\":\"東京\",\"tags\":[null,true,{\"a\":\"017\"}]}\n");
    assertThat(steps(service, "waiting.jsonl"))
        .containsExactly("read: read jsonl", "write: write jsonl");
    assertThat(receiver.calls("/orders")).hasSize(1);
  }

  static void assertReplaysTheDeadLetter(Client service, Receiver receiver) {
    JsonNode letter = Client.json(service.get("/dead")).get(0);
    assertThat(letter.at("/headers/partner").asText()).isEqualTo("acme");
    assertThat(service.awaitReceipt("dead.csv", "failed").path("error"))
        .isEqualTo(letter.path("reason"));
    service.post("/dead/" + letter.path("id").asText() + "/replay", "");
    assertThat(receiver.awaitCalls("/messages", 1).get(0).body())
        .isEqualTo("{\"id\":\"1\",\"part\":\"größe\"}\n");
  }

  /** The kind and the label of each step of an input that is done. */
  static List<String> steps(Client service, String name) {
    JsonNode receipt = service.awaitReceipt(name, "done");
    assertThat(receipt.path("balanced").asBoolean()).as(receipt.toString()).isTrue();
    return receipt
        .path("steps")
        .valueStream()
        .map(step -> step.path("kind").asText() + ": " + step.path("step").asText())
        .toList();
  }
}
