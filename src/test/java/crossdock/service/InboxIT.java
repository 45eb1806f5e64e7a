package crossdock.service;

import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.format.ByteSource;
import crossdock.store.Ids;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The shipped inbox route, with no option changed. */
class InboxIT {
  private static final String PARTS = "id,part\n1,bolt\n2,nut\n";
  private static final String PARTS_JSONL =
      "{\"id\":\"1\",\"part\":\"bolt\"}\n{\"id\":\"2\",\"part\":\"nut\"}\n";

  @TempDir static Path data;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    service = new RunningService(Path.of("routes"), data);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void theReceiptOfALargeInputHasItsDigest() throws IOException {
    String table = "id,part\n" + "1,bolt\n".repeat(200_000);

    service.drop("inbox/jsonl/large.csv", table);

    assertThat(service.awaitReceipt("large.csv", "done").path("sha256").asText())
        .isEqualTo(Ids.sha256(ByteSource.of(table.getBytes(UTF_8))));
  }

  @Test
  void convertsToTheFoldersFormatAndArchivesTheInput() throws IOException {
    service.drop("inbox/jsonl/parts.csv", PARTS);

    assertThat(service.awaitFile("outbox/parts.jsonl")).isEqualTo(PARTS_JSONL);
    assertThat(service.awaitFile("archive/parts.csv")).isEqualTo(PARTS);
    soon().until(() -> Files.notExists(service.data("inbox/jsonl/parts.csv")));
    JsonNode receipt = service.awaitReceipt("parts.csv", "done");
    assertThat(receipt.path("sha256").asText())
        .isEqualTo(Ids.sha256(ByteSource.of(PARTS.getBytes(UTF_8))));
    assertThat(receipt.path("size").asInt()).isEqualTo(PARTS.length());
    assertThat(receipt.path("format").asText()).isEqualTo("csv");
    assertThat(receipt.path("steps").findValuesAsText("step"))
        .containsExactly("read csv", "write jsonl");
    assertThat(receipt.at("/destinations/0/delivered").asInt()).isEqualTo(2);
    assertThat(receipt.path("files").findValuesAsText("path"))
        .contains(service.data("outbox/parts.jsonl").toString());
  }

  @Test
  void answersEveryKindOfBadFileAndServesTheNext() throws IOException {
    service.drop("inbox/json/broken.csv", "id,part\n1,bolt\n2,\"hose\n3,pin\n");
    service.drop("inbox/jsno/misfiled.csv", PARTS);
    service.drop("inbox/unfiled.csv", PARTS);
    service.drop("inbox/json/empty.csv", "");
    service.drop("inbox/json/unfinished.csv.part", PARTS);
    service.drop("inbox/json/.hidden.csv", PARTS);
    service.drop("inbox/jsonl/next.csv", PARTS);

    assertThat(service.awaitFile("failed/broken.csv.error.txt"))
        .startsWith("broken.csv line 3: ")
        .contains("quote")
        .doesNotContain("--in");
    assertThat(service.awaitFile("failed/broken.csv")).endsWith("3,pin\n");
    assertThat(service.awaitFile("failed/misfiled.csv.error.txt")).contains("did you mean 'json'");
    assertThat(service.awaitFile("failed/unfiled.csv.error.txt")).contains("which format");
    assertThat(service.awaitFile("outbox/empty.json")).isEqualToIgnoringWhitespace("[]");
    assertThat(service.awaitFile("outbox/next.jsonl")).isEqualTo(PARTS_JSONL);
    assertThat(service.list("outbox")).doesNotContain("broken.json");
    assertThat(service.list("inbox/json")).contains("unfinished.csv.part", ".hidden.csv");
    assertThat(service.awaitReceipt("broken.csv", "failed").path("deadLetters")).hasSize(1);
  }

  @Test
  void waitsForAWriterThatPausesForASecond() throws IOException {
    Path file = service.drop("inbox/jsonl/slow.csv", "id,part\n1,bolt\n");
    soon().during(Duration.ofMillis(1100)).until(() -> Files.exists(file));
    Files.writeString(file, "2,nut\n", StandardOpenOption.APPEND);

    assertThat(service.awaitFile("outbox/slow.jsonl")).isEqualTo(PARTS_JSONL);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void waitsAsLongAsTheWriterHoldsTheFileOpen() throws IOException {
    try (OutputStream writer = Files.newOutputStream(service.data("inbox/jsonl/held.csv"))) {
      writer.write("id,part\n1,bolt\n".getBytes(UTF_8));
      soon()
          .during(Duration.ofSeconds(3))
          .until(() -> Files.notExists(service.data("outbox/held.jsonl")));
      writer.write("2,nut\n".getBytes(UTF_8));
    }

    assertThat(service.awaitFile("outbox/held.jsonl")).isEqualTo(PARTS_JSONL);
  }
}
