package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import crossdock.testing.Receiver.Answer;
import crossdock.testing.Receiver.Call;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurableIT {
  private static final String QUICK = "durable.firstDelay=20ms&durable.longestDelay=100ms";

  @TempDir static Path folder;
  private static Receiver receiver;
  private static Receiver absent;
  private static RunningService service;

  private static String door(String name, String... steps) {
    return route(name, "platform-http:/" + name, steps);
  }

  @BeforeAll
  static void start() throws IOException {
    receiver = new Receiver().up();
    absent = new Receiver();
    service =
        RunningService.of(
            folder,
            door("flaky", "durable:{{up}}/flaky?token=t&" + QUICK)
                + door("polite", "durable:{{up}}/polite?" + QUICK)
                + door("fan", "durable:{{down}}/late?" + QUICK, "durable:{{up}}/prompt")
                + door(
                    "picky",
                    "records:convert?format=jsonl",
                    "durable:{{up}}/picky",
                    "durable:{{up}}/easy")
                + door("hopeless", "durable:{{up}}/hopeless?durable.retryFor=300ms&" + QUICK)
                + door("typed", "records:read", "durable:direct:typed")
                + route(
                    "typed-out",
                    "direct:typed",
                    "records:write?format=jsonl",
                    "file:{{data}}/typed")
                + """
                - route:
                    id: headers
                    from:
                      uri: "platform-http:/headers"
                      steps:
                        - setHeader: {name: X-Api-Key, constant: ours}
                        - to: "durable:{{up}}/headers?forwardHeaders=X-Partner"
                - route:
                    id: each
                    from:
                      uri: "platform-http:/each"
                      steps:
                        - to: "records:read"
                        - split:
                            simple: "${body}"
                            streaming: true
                            steps:
                              - filter:
                                  simple: "${body[part]} != 'nut'"
                                  steps:
                                    - to: "records:write?format=jsonl"
                                    - to: "durable:{{up}}/each"
                        - setHeader: {name: CamelHttpResponseCode, constant: 202}
                """,
            "up",
            receiver.url(),
            "down",
            absent.url());
  }

  @AfterAll
  static void stop() {
    service.close();
    receiver.close();
    absent.close();
  }

  private static List<String> keys(List<Call> calls) {
    return calls.stream()
        .map(call -> call.headers().getFirst("Idempotency-Key"))
        .distinct()
        .toList();
  }

  @Test
  void retriesWhatMayPassUnderOneKey() {
    receiver.script(
        "/flaky",
        new Answer(503, ""),
        new Answer(408, ""),
        new Answer(425, ""),
        new Answer(429, ""),
        new Answer(500, ""));

    service.post("/flaky?name=flaky.txt", "hello");

    JsonNode receipt = service.awaitReceipt("flaky.txt", "done");
    List<Call> calls = receiver.calls("/flaky");
    assertThat(calls)
        .hasSize(6)
        .allMatch(
            call ->
                call.method().equals("POST")
                    && call.body().equals("hello")
                    && call.uri().getQuery().equals("token=t"));
    assertThat(keys(calls)).singleElement().isNotNull();
    assertThat(receipt.path("attempts")).hasSize(6);
    assertThat(receipt.toString()).doesNotContain("token");
  }

  @Test
  void waitsAsLongAsRetryAfterAsks() {
    receiver.script("/polite", new Answer(429, "", "Retry-After", "1"));

    service.post("/polite", "hello");

    List<Call> calls = receiver.awaitCalls("/polite", 2);
    assertThat(calls.get(1).at()).isAfterOrEqualTo(calls.get(0).at().plusMillis(990));
  }

  @Test
  void aReceiverThatIsDownHoldsUpNoOtherAndGetsItsBacklogInOrder() throws IOException {
    List<String> bodies = IntStream.range(0, 12).mapToObj(i -> "message " + i).toList();
    bodies.forEach(body -> service.post("/fan?name=fan.txt", body));

    receiver.awaitCalls("/prompt", bodies.size());
    assertThat(service.awaitReceipt("fan.txt", "pending").at("/destinations/0/pending").asInt())
        .isEqualTo(1);
    absent.up();

    assertThat(absent.awaitCalls("/late", bodies.size())).map(Call::body).isEqualTo(bodies);
    assertThat(receiver.calls("/prompt")).map(Call::body).isEqualTo(bodies);
    soon().until(() -> json(service.get("/receipts?route=fan&state=done")).size() == bodies.size());
  }

  @Test
  void aRefusalIsDeadAtOnceAndItsReplayGoesOnlyToThatDestination() {
    receiver.script("/picky", new Answer(422, "unknown part"));
    service.post("/picky?name=picky.csv", "id,part\n1,bolt\n2,nut\n");

    JsonNode first = service.awaitReceipt("picky.csv", "failed");
    assertThat(first.at("/destinations/0/dead").asInt()).isEqualTo(2);
    assertThat(first.at("/destinations/1/delivered").asInt()).isEqualTo(2);
    String letter = "/dead/" + first.at("/deadLetters/0").asText();
    assertThat(json(service.get(letter)).path("response").asText()).isEqualTo("unknown part");

    assertThat(json(service.post(letter + "/replay", "")).path("replayOf"))
        .isEqualTo(first.path("id"));
    service.awaitReceipt("picky.csv", "done");
    assertThat(receiver.calls("/picky"))
        .map(Call::body)
        .hasSize(2)
        .containsOnly(receiver.calls("/easy").get(0).body());
    assertThat(receiver.calls("/easy")).hasSize(1);
    assertThat(service.get(letter).statusCode()).isEqualTo(404);
  }

  @Test
  void givesUpAtItsDeadline() {
    receiver.script(
        "/hopeless", Collections.nCopies(200, new Answer(503, "")).toArray(Answer[]::new));

    service.post("/hopeless?name=hopeless.txt", "hello");

    String letter =
        "/dead/" + service.awaitReceipt("hopeless.txt", "failed").at("/deadLetters/0").asText();
    assertThat(json(service.get(letter)).path("reason").asText())
        .startsWith("gave up after")
        .endsWith("answered 503");
    assertThat(service.send("DELETE", letter, HttpRequest.BodyPublishers.noBody()).statusCode())
        .isEqualTo(204);
    assertThat(service.get(letter).statusCode()).isEqualTo(404);
  }

  @Test
  void sendsOnlyChosenHeaders() {
    service.post(
        "/headers?secret=1",
        "hello",
        "Authorization",
        "Basic abc",
        "Cookie",
        "a=b",
        "X-Api-Key",
        "theirs",
        "X-Partner",
        "acme",
        "X-Other",
        "no",
        "CamelHttpUri",
        absent.url() + "/elsewhere",
        "Content-Type",
        "text/plain");

    Call call = receiver.awaitCalls("/headers", 1).get(0);
    assertThat(call.headers().keySet())
        .containsExactlyInAnyOrder(
            "X-api-key",
            "X-partner",
            "Content-type",
            "Idempotency-key",
            "Crossdockreceipt",
            "Content-length",
            "Host",
            "Connection",
            "User-agent",
            "Accept-encoding");
    assertThat(call.headers().getFirst("X-Api-Key")).isEqualTo("ours");
    assertThat(call.uri().getQuery()).isNull();
  }

  @Test
  void queuesRecordsWithoutLosingTheirKinds() throws IOException {
    String records =
        "{\"#type\":\"car\",\"price\":2500.00,\"id\":7310582946120385571,\"tags\":[null,true]}\n{\"#type\":\"truck\",\"id\":\"017\"}\n";

    assertThat(service.post("/typed?name=typed.jsonl", records).statusCode()).isEqualTo(202);

    assertThat(service.awaitFile("typed/typed.jsonl")).isEqualTo(records);
  }

  @Test
  void countsASplitRecordThatReachesNoDestinationAsFiltered() {
    service.post("/each?name=each.csv", "id,part\n1,bolt\n2,nut\n1,bolt\n");

    JsonNode receipt = service.awaitReceipt("each.csv", "done");
    assertThat(receipt.path("steps").findValuesAsText("step"))
        .containsExactly("read csv", "split", "write jsonl");
    assertThat(receipt.at("/steps/1/filtered").asInt()).isEqualTo(1);
    assertThat(receipt.at("/destinations/0/delivered").asInt()).isEqualTo(2);
    assertThat(keys(receiver.calls("/each"))).hasSize(2);
  }

  @Test
  void aBacklogOutlivesARestartAndAnEditOfItsUri(@TempDir Path other) throws IOException {
    try (RunningService before =
        RunningService.of(
            other, door("orders", "durable:http://127.0.0.1:" + Client.freePort() + "/typo"))) {
      before.post("/orders?name=kept.txt", "kept");
      before.awaitReceipt("kept.txt", "pending");
    }

    try (RunningService after =
        RunningService.of(other, door("orders", "durable:" + receiver.url() + "/mended"))) {
      after.awaitReceipt("kept.txt", "done");
      assertThat(receiver.calls("/mended")).map(Call::body).containsExactly("kept");
    }
  }

  @Test
  void replaysAnInputThroughItsRouteAsItNowIs(@TempDir Path other) throws IOException {
    String from = "file:{{data}}/in?readLockMinAge=0";
    JsonNode first;
    try (RunningService before =
        RunningService.of(
            other,
            route("feed", from, "records:convert?from=json&format=jsonl", "file:{{data}}/out"))) {
      Files.move(before.drop("feed.csv", "id,part\n1,bolt\n"), before.data("in/feed.csv"));
      first = before.awaitReceipt("feed.csv", "failed");
    }

    try (RunningService after =
        RunningService.of(
            other, route("feed", from, "records:convert?format=jsonl", "file:{{data}}/out"))) {
      JsonNode second =
          json(after.post("/dead/" + first.at("/deadLetters/0").asText() + "/replay", ""));

      assertThat(second.path("replayOf")).isEqualTo(first.path("id"));
      assertThat(after.awaitFile("out/feed.jsonl")).isEqualTo("{\"id\":\"1\",\"part\":\"bolt\"}\n");
      assertThat(json(after.get("/dead"))).isEmpty();
    }
  }
}
