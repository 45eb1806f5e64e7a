package crossdock.service;

import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.testing.Client;
import crossdock.testing.Stomp;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped HTTP routes. */
class HttpSourceIT {
  private static final String PARTS = "id,part\n1,bolt\n";
  private static final String PARTS_JSONL = "{\"id\":\"1\",\"part\":\"bolt\"}\n";
  private static final String FORM = "application/x-www-form-urlencoded";

  @TempDir static Path data;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    service =
        new RunningService(
            Path.of("routes"),
            data,
            "crossdock.limits.inputSize",
            "4MB",
            "crossdock.http.timeout",
            "2s");
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static Socket raw(String head) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.port());
    socket.setSoTimeout((int) Client.PATIENCE.toMillis());
    socket
        .getOutputStream()
        .write(
            ("POST /convert?to=jsonl HTTP/1.1\r\nHost: localhost\r\n" + head + "\r\n\r\n")
                .getBytes(UTF_8));
    return socket;
  }

  private static String statusLine(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
  }

  @Test
  void convertsABodySentWithCurlsDefaultTypeAndEchoesNoHeader() {
    HttpResponse<String> response =
        service.post(
            "/convert?to=jsonl&name=parts.csv",
            PARTS,
            "Content-Type",
            FORM,
            "Authorization",
            "Bearer secret",
            "X-Partner",
            "acme");

    assertThat(response.body()).isEqualTo(PARTS_JSONL);
    assertThat(response.headers().map().keySet())
        .containsExactlyInAnyOrder(
            "content-type",
            "content-length",
            "content-disposition",
            "crossdockreceipt",
            "crossdockrecords",
            "cache-control",
            "content-security-policy",
            "referrer-policy",
            "x-content-type-options");
    assertThat(response.headers().firstValue("Content-Disposition"))
        .hasValue("attachment; filename*=UTF-8''parts.jsonl");
    JsonNode receipt =
        json(
            service.get(
                "/receipts/" + response.headers().firstValue("CrossdockReceipt").orElseThrow()));
    assertThat(receipt.path("state").asText()).isEqualTo("done");
  }

  @Test
  void takesOptionsFromTheQueryAndTheFormatFromAccept() {
    HttpResponse<String> response =
        service.post(
            "/convert?from=csv&in.delimiter=;&out.delimiter=%7C",
            "a;b\nx,1;y\n", "Accept", "application/xml;q=0.5, text/csv");

    assertThat(response.body()).isEqualToNormalizingNewlines("a|b\nx,1|y\n");
    assertThat(response.headers().firstValue("Content-Type")).hasValue("text/csv; charset=utf-8");
  }

  @Test
  void saysWhatItGuessedInAHeader() {
    HttpResponse<String> response =
        service.post("/convert?to=jsonl&name=a.csv", "id;part\n1;bolt\n");

    assertThat(response.body()).isEqualTo(PARTS_JSONL);
    assertThat(response.headers().firstValue("CrossdockNotice").orElseThrow())
        .contains("delimiter");
  }

  @Test
  void takesTheFileOfAMultipartForm() {
    String form =
        "--B\r\nContent-Disposition: form-data; name=\"file\"; filename=\"form.csv\"\r\n\r\n"
            + PARTS
            + "\r\n--B--\r\n";

    HttpResponse<String> response =
        service.post("/convert?to=jsonl", form, "Content-Type", "multipart/form-data; boundary=B");

    assertThat(response.body()).isEqualTo(PARTS_JSONL);
    service.awaitReceipt("form.csv", "done");
  }

  @Test
  void refusesABodyThatBreaksLateWithAProblemRatherThanHalfAnAnswer() {
    HttpResponse<String> response =
        service.post(
            "/convert?to=xml&from=csv", "id,part\n" + "1,bolt\n".repeat(100_000) + "2,\"hose\n");

    assertThat(response.statusCode()).isEqualTo(422);
    assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
    assertThat(json(response).path("line").asInt()).isEqualTo(100_002);
  }

  @Test
  void answersUnknownNamesWithTheNearest() {
    for (String path :
        List.of("/convert?to=jsno", "/records?to=jsno", "/convert?to=xml&from=jsno")) {
      HttpResponse<String> response = service.post(path, PARTS);
      assertThat(response.statusCode()).isEqualTo(400);
      assertThat(json(response).path("detail").asText()).contains("did you mean 'json'", "yaml");
    }
    assertThat(service.post("/convert?to=json&in.delimter=x", PARTS).body())
        .contains("did you mean 'delimiter'");
    assertThat(service.post("/convert", PARTS).statusCode()).isEqualTo(400);
    assertThat(json(service.get("/convert")).path("status").asInt()).isEqualTo(405);
    assertThat(json(service.get("/nowhere")).path("status").asInt()).isEqualTo(404);
  }

  @Test
  void answersExpectContinueAndRefusesTooLargeABodyUnread() throws IOException {
    try (Socket small = raw("Expect: 100-continue\r\nContent-Length: 10");
        Socket large = raw("Expect: 100-continue\r\nContent-Length: 5000000")) {
      assertThat(statusLine(small)).isEqualTo("HTTP/1.1 100 Continue");
      assertThat(statusLine(large)).startsWith("HTTP/1.1 413");
    }
  }

  @Test
  void holdsAChunkedBodyToTheLimit() throws IOException {
    try (Socket socket = raw("Transfer-Encoding: chunked")) {
      int size = (4 << 20) + 1;
      socket
          .getOutputStream()
          .write((Integer.toHexString(size) + "\r\n" + "x".repeat(size)).getBytes(UTF_8));
      assertThat(statusLine(socket)).startsWith("HTTP/1.1 413");
    }
  }

  @Test
  void leavesNoSpoolOfAnUploadThatIsAbortedOrStalls() throws IOException {
    try (Socket aborted = raw("Content-Length: 2000000")) {
      aborted.getOutputStream().write(new byte[1_000_000]);
      soon()
          .until(
              () ->
                  service.list("state/spool").stream()
                      .anyMatch(name -> name.startsWith("crossdock-")));
    }
    try (Socket stalled = raw("Content-Length: 10")) {
      assertThat(statusLine(stalled)).startsWith("HTTP/1.1 408");
    }
    soon()
        .until(
            () ->
                service.list("state/spool").stream()
                    .noneMatch(name -> name.startsWith("crossdock-")));
  }

  @Test
  void acceptsRecordsOnceForEachIdempotencyKey() throws IOException {
    HttpResponse<String> first =
        service.post("/records?to=jsonl&name=once.csv", PARTS, "Idempotency-Key", "k1");
    HttpResponse<String> repeat =
        service.post("/records?to=jsonl&name=once.csv", PARTS, "Idempotency-Key", "k1");
    HttpResponse<String> other =
        service.post(
            "/records?to=jsonl&name=once.csv", "id,part\n2,nut\n", "Idempotency-Key", "k1");

    assertThat(List.of(first.statusCode(), repeat.statusCode(), other.statusCode()))
        .containsExactly(202, 202, 422);
    assertThat(repeat.headers().firstValue("Location"))
        .isEqualTo(first.headers().firstValue("Location"));
    JsonNode receipt = service.awaitReceipt("once.csv", "done");
    assertThat(first.headers().firstValue("Location"))
        .hasValue("/receipts/" + receipt.path("id").asText());
    assertThat(receipt.path("steps").findValuesAsText("step"))
        .containsExactly("read csv", "write jsonl");
    assertThat(service.list("outbox"))
        .filteredOn(name -> name.startsWith("once"))
        .containsExactly("once.jsonl");
  }

  @Test
  void keepsASendersNameInsideTheOutbox() throws IOException {
    service.post(
        "/records?to=jsonl&name=..%2F..%2F.escape.csv",
        PARTS, "CamelOverruleFileName", "../overruled");

    assertThat(service.awaitFile("outbox/escape.jsonl")).isEqualTo(PARTS_JSONL);
  }

  @Test
  void keepsAnAcceptedBodyThatFailsAsADeadLetter() {
    assertThat(service.post("/records?to=xml&name=late.json", "[{\"a\":").statusCode())
        .isEqualTo(202);

    String letter = service.awaitReceipt("late.json", "failed").at("/deadLetters/0").asText();
    assertThat(service.get("/dead/" + letter + "/body").body()).isEqualTo("[{\"a\":");
    assertThat(json(service.get("/dead/" + letter)).path("reason").asText())
        .startsWith("late.json line 1");
  }

  @Test
  void searchesReceiptsByRouteAndTime() {
    service.post("/convert?to=jsonl&name=Sought_1.csv", PARTS);

    assertThat(json(service.get("/receipts?name=sought_1&route=convert&since=2020-01-01")))
        .hasSize(1);
    assertThat(json(service.get("/receipts?name=sought_1&route=inbox"))).isEmpty();
    assertThat(json(service.get("/receipts?name=sought_1&until=2020-01-01T00:00:00Z"))).isEmpty();
    assertThat(service.get("/receipts?state=faild").body()).contains("did you mean 'failed'");
    assertThat(service.get("/receipts/none").statusCode()).isEqualTo(404);
  }

  @Test
  void stopsAcceptingWhileTheDiskIsFullAndLosesNothing() throws IOException {
    service.setFreeBytes(0);
    try (Stomp stomp = service.stomp()) {
      service.drop("inbox/jsonl/patient.csv", PARTS);
      stomp.send("records.in", PARTS, "fileName:patient-message.csv");
      assertThat(service.post("/records?to=json", PARTS).statusCode()).isEqualTo(507);
      assertThat(service.get("/health/ready").statusCode()).isEqualTo(503);
      assertThat(service.get("/health/live").statusCode()).isEqualTo(200);
      soon()
          .during(Duration.ofSeconds(3))
          .until(() -> json(service.get("/receipts?name=patient")).isEmpty());
    } finally {
      service.setFreeBytes(Long.MAX_VALUE);
    }

    assertThat(service.awaitFile("outbox/patient.jsonl")).isEqualTo(PARTS_JSONL);
    service.awaitReceipt("patient-message.csv", "done");
    assertThat(service.get("/health/ready").statusCode()).isEqualTo(200);
  }
}
