package crossdock.connector.http;

import static crossdock.service.RunningService.route;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.service.RunningService;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import crossdock.testing.Receiver.Answer;
import crossdock.testing.Receiver.Call;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls to real receivers, of which some misbehave. */
class HttpDestinationIT {
  private static final String TOKEN_OPTIONS =
      "oauth2ClientId=acme&oauth2ClientSecret=made-up-word&oauth2CacheTokens=true&oauth2TokenEndpoint=";

  /** Ways to make a call whose answer becomes the message. */
  private static final Map<String, String> CALLS =
      Map.of(
          "to",
          "to: \"URL\"",
          "toD",
          "toD: \"URL\"",
          "enrich",
          "enrich: {constant: \"URL\"}",
          "pollEnrich",
          "pollEnrich: {constant: \"URL\"}",
          "recipientList",
          "recipientList: {constant: \"URL\"}",
          "routingSlip",
          "routingSlip: {constant: \"URL\"}",
          "multicast",
          "multicast: {steps: [{to: \"URL\"}]}",
          "doTry",
          "doTry: {steps: [{to: \"URL\"}], doFinally: {steps: []}}");

  @TempDir static Path folder;
  private static final List<AutoCloseable> OPENED = new CopyOnWriteArrayList<>();
  private static Receiver receiver;
  private static Receiver elsewhere;
  private static RunningService service;

  /** What a receiver does with a connection. */
  private interface Behaviour {
    void serve(OutputStream out) throws IOException;
  }

  @BeforeAll
  static void start() throws IOException {
    receiver = new Receiver().up();
    elsewhere = new Receiver().up();
    String to = receiver.url();
    String oauth = "?followRedirects=true&" + TOKEN_OPTIONS + to + "/token";
    StringBuilder routes = new StringBuilder();
    Map.ofEntries(
            Map.entry("conflict", "durable:" + to + "/conflict"),
            Map.entry("challenge", to + "/challenge?authUsername=acme&authPassword=made-up-word"),
            Map.entry("form", to + "/form?followRedirects=true&multipartUpload=true"),
            Map.entry("follow", to + "/follow?followRedirects=true"),
            Map.entry("stay", to + "/stay"),
            Map.entry("oauth", to + "/oauth" + oauth),
            Map.entry("answer", to + "/answer"),
            Map.entry("deaf", raw(out -> {})),
            Map.entry("slow-head", raw(out -> trickle(out, "200 OK\r\nX-Slow: "))),
            Map.entry("slow-body", raw(out -> trickle(out, "200 OK\r\n\r\n"))),
            Map.entry("endless-200", raw(out -> flood(out, "200 OK"))),
            Map.entry("endless-400", raw(out -> flood(out, "400 Bad Request"))),
            Map.entry("endless-durable", "durable:" + raw(out -> flood(out, "200 OK"))))
        .forEach((id, uri) -> routes.append(route(id, "platform-http:/" + id, uri)));
    CALLS.forEach((id, step) -> routes.append(chain(id, step.replace("URL", to + "/first-" + id))));
    service = RunningService.of(folder, routes.toString(), "crossdock.limits.inputSize", "32MB");
  }

  private static String chain(String id, String step) {
    return """
        - route:
            id: %1$s
            from:
              uri: "platform-http:/%1$s"
              steps:
                - %2$s
                - setHeader: {name: X-Copied, simple: "${header.X-Wanted}"}
                - to: "durable:%3$s/later-%1$s"
                - to: "%3$s/second-%1$s"
        """
        .formatted(id, step, receiver.url());
  }

  /** The URL of a receiver that never reads. */
  private static String raw(Behaviour behaviour) throws IOException {
    ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    OPENED.add(server);
    Thread thread =
        new Thread(
            () -> {
              try {
                Socket connection = server.accept();
                OPENED.add(connection);
                behaviour.serve(connection.getOutputStream());
              } catch (IOException closed) {
                // The service has ended the call.
              }
            });
    thread.setDaemon(true);
    thread.start();
    return "http://127.0.0.1:" + server.getLocalPort() + "/?responseTimeout=1000";
  }

  private static void trickle(OutputStream out, String head) throws IOException {
    out.write(("HTTP/1.1 " + head).getBytes(UTF_8));
    while (true) {
      out.write('x');
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  private static void flood(OutputStream out, String status) throws IOException {
    out.write(("HTTP/1.1 " + status + "\r\nTransfer-Encoding: chunked\r\n\r\n").getBytes(UTF_8));
    byte[] chunk = ("10000\r\n" + "x".repeat(0x10000) + "\r\n").getBytes(UTF_8);
    while (true) {
      out.write(chunk);
    }
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable each : OPENED) {
      each.close();
    }
    service.close();
    receiver.close();
    elsewhere.close();
  }

  static Set<String> calls() {
    return CALLS.keySet();
  }

  private static String detail(String path, String body) {
    return Client.json(service.post(path, body)).path("detail").asText();
  }

  @Test
  void retriesAConflictOnlyIfItCarriesRetryAfter() {
    receiver.script(
        "/conflict",
        new Answer(409, "", "Retry-After", "0"),
        new Answer(200, ""),
        new Answer(409, ""));

    service.post("/conflict?name=busy.txt", "one");
    service.post("/conflict?name=refused.txt", "two");

    service.awaitReceipt("busy.txt", "done");
    service.awaitReceipt("refused.txt", "failed");
    assertThat(receiver.calls("/conflict"))
        .extracting(Call::body)
        .containsExactly("one", "one", "two");
  }

  @Test
  void sendsTheBodyAgainAfterAChallenge() {
    String order = "order\n".repeat(100_000);
    receiver.script("/challenge", new Answer(401, "who?", "WWW-Authenticate", "Basic realm=erp"));

    assertThat(service.post("/challenge", order).body()).isEqualTo("ok");

    Call second = receiver.calls("/challenge").get(1);
    assertThat(second.body()).isEqualTo(order);
    assertThat(second.headers().getFirst("Authorization")).startsWith("Basic ");
  }

  @ParameterizedTest
  @CsvSource({"follow,301", "follow,302", "follow,307", "follow,308", "form,307"})
  void postsTheBodyToWhereAnAllowedRedirectPoints(String route, int status) {
    String moved = "/moved-" + route + status;
    receiver.script("/" + route, new Answer(status, "", "Location", moved));

    assertThat(service.post("/" + route, "order").body()).isEqualTo("ok");

    assertThat(receiver.calls(moved).get(0).method()).isEqualTo("POST");
    assertThat(receiver.calls(moved).get(0).body()).contains("order");
  }

  @Test
  void followsNoRedirectUnasked() {
    receiver.script("/stay", new Answer(307, "", "Location", "/unasked"));

    assertThat(detail("/stay", "order")).contains("answered 307");
    assertThat(receiver.calls("/unasked")).isEmpty();
  }

  @Test
  void renewsARefusedTokenOnceAndShowsItToNoOtherServer() {
    receiver.script(
        "/token",
        Stream.of("a", "b", "c")
            .map(
                token ->
                    new Answer(200, "{\"access_token\":\"" + token + "\",\"expires_in\":3600}"))
            .toArray(Answer[]::new));
    Answer taken = new Answer(200, "ok");
    Answer refused = new Answer(401, "no");
    receiver.script(
        "/oauth",
        taken,
        refused,
        taken,
        refused,
        refused,
        new Answer(307, "", "Location", elsewhere.url() + "/other"));

    assertThat(Stream.of("1", "2", "3", "4").map(body -> service.post("/oauth", body).statusCode()))
        .containsExactly(200, 200, 500, 200);

    assertThat(receiver.calls("/oauth"))
        .extracting(call -> call.body() + " " + call.headers().getFirst("Authorization"))
        .containsExactly(
            "1 Bearer a", "2 Bearer a", "2 Bearer b", "3 Bearer b", "3 Bearer c", "4 Bearer c");
    assertThat(elsewhere.calls("/other").get(0).headers().getFirst("Authorization")).isNull();
  }

  @ParameterizedTest
  @MethodSource("calls")
  void passesOnOnlyTheResponseHeadersThatTheRouteCopies(String route) {
    receiver.script(
        "/first-" + route,
        new Answer(
            200,
            "priced",
            "Set-Cookie",
            "a=private",
            "Set-Cookie",
            "b=private",
            "X-Token",
            "private",
            "X-Wanted",
            "public"));
    receiver.script("/second-" + route, new Answer(200, "done", "X-Second", "private"));

    HttpResponse<String> reply = service.post("/" + route, "order");

    assertThat(reply.body()).isEqualTo("done");
    assertThat(reply.headers().map().toString()).doesNotContain("private");
    for (String path : List.of("/second-" + route, "/later-" + route)) {
      Call call = receiver.awaitCalls(path, 1).get(0);
      assertThat(call.body()).isEqualTo("priced");
      assertThat(call.headers().getFirst("X-Copied")).isEqualTo("public");
      assertThat(call.headers().values().toString()).doesNotContain("private");
    }
  }

  @Test
  void passesALargeAnswerOnWhole() {
    String answer = "größe\n".repeat(300_000);
    receiver.script("/answer", new Answer(200, answer));

    assertThat(service.post("/answer", "order").body()).isEqualTo(answer);
  }

  @Test
  void endsACallWhoseReceiverDoesNotRead() {
    assertThat(detail("/deaf", "x".repeat(30 << 20))).contains("timed out: the body stalled");
  }

  @Test
  void endsACallWhoseAnswerTrickles() {
    assertThat(detail("/slow-head", "order")).contains("timed out: no answer came");
    assertThat(detail("/slow-body", "order")).contains("timed out: the answer stalled");
  }

  @Test
  void stopsReadingAnEndlessAnswer() {
    assertThat(detail("/endless-200", "order")).contains("the answer of", "inputSize");
    assertThat(detail("/endless-400", "order")).contains("answered 400");

    service.post("/endless-durable?name=endless.txt", "order");
    assertThat(service.awaitReceipt("endless.txt", "done").path("attempts")).hasSize(1);
  }
}
