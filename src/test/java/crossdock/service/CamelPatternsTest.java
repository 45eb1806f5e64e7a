package crossdock.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Receiver;
import crossdock.testing.Stomp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Camel's own patterns, as users write them, must not lose or double anything, or falsify a
 * receipt.
 */
class CamelPatternsTest {
  private static final String PARTS = "id,part\n1,bolt\n2,nut\n2,nut\n";

  @TempDir static Path data;
  private static Receiver receiver;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    receiver = new Receiver().up();
    service =
        new RunningService(
            Path.of("src/test/resources/patterns"), data, "receiver", receiver.url());
  }

  @AfterAll
  static void stop() {
    service.close();
    receiver.close();
  }

  private static JsonNode post(String path, String state) {
    service.post("/" + path + "?name=" + path + ".csv", PARTS);
    return service.awaitReceipt(path + ".csv", state);
  }

  @Test
  void aRetryStillWritesItsResultAfterAHandlerWroteToTheSameFolder() throws IOException {
    receiver.script("/handled", new Receiver.Answer(500, ""));

    post("handled", "done");

    assertThat(service.list("handled")).containsExactly("error.txt", "result.txt");
  }

  @Test
  void aRetriedSplitWritesEachRecordOnceEvenTwoThatAreAlike() throws IOException {
    receiver.script("/retried", new Receiver.Answer(500, ""));

    post("retried", "done");

    assertThat(service.list("retried")).hasSize(3);
  }

  @Test
  void camelsRedeliveryKeepsTheKeyAndItsDeadLetterChannelCanBeDurable() throws IOException {
    receiver.script(
        "/channel",
        Collections.nCopies(3, new Receiver.Answer(500, "")).toArray(Receiver.Answer[]::new));

    post("channel", "done");

    assertThat(receiver.calls("/channel"))
        .map(call -> call.headers().getFirst("Idempotency-Key"))
        .hasSize(3)
        .containsOnly(receiver.calls("/channel").get(0).headers().getFirst("Idempotency-Key"));
    assertThat(service.awaitFile("channel/channel.csv")).isEqualTo(PARTS);
  }

  @Test
  void anInputWaitsForItsWireTap() throws IOException {
    assertThat(post("tapped", "done").path("destinations").toString()).contains("tapped");
    assertThat(service.list("tapped")).containsExactly("tapped.csv");
  }

  @Test
  void recordsNeverTurnIntoTheirDescriptionThoughALogMayNameThem() {
    assertThat(post("stringly", "failed").path("error").asText()).contains("records:write");
  }

  @Test
  void aSplitThatOnlyLooksFiltersNothingThatIsDeliveredLater() {
    JsonNode receipt = post("looked", "done");

    assertThat(receipt.path("steps").findValuesAsText("filtered")).containsOnly("0");
    assertThat(receipt.at("/destinations/0/delivered").asInt()).isEqualTo(3);
  }

  @Test
  void aNewBodyCountsAsAMessageAndMayQuoteTheOldOneTwice() {
    assertThat(service.post("/quoted?name=quoted.csv", "a,b\n1,2\n").body())
        .isEqualTo("[{\"a\":\"1\",\"b\":\"2\"}\n]".repeat(2));
    assertThat(service.awaitReceipt("quoted.csv", "done").at("/destinations/0/unit").asText())
        .isEqualTo("messages");
  }

  @Test
  void aMessageThatFailsValidationIsDeadAtOnceBehindAQueue() {
    assertThat(post("invalid", "failed").path("attempts")).hasSize(1);
  }

  @Test
  void noMessageBlocksItsQueue() throws IOException {
    try (Stomp stomp = service.stomp()) {
      stomp.send("kinds", "x", "kind:unknown", "fileName:unknown.txt");
      stomp.send("kinds", "x", "kind:known", "trace/id:7", "reply-to:", "fileName:odd.txt");

      assertThat(stomp.subscribe("known").receive().headers()).containsEntry("fileName", "odd.txt");
      service.awaitReceipt("unknown.txt", "failed");
    }
  }

  @Test
  void pollEnrichReadsAFileAndAnUnfinishedOneStarvesNoOther() throws IOException {
    service.drop("extra/extra.txt", "extra");
    service.drop("single/0.part", "");
    service.drop("single/a.txt", "a");

    assertThat(service.awaitFile("enriched/extra.txt")).isEqualTo("extra");
  }
}
