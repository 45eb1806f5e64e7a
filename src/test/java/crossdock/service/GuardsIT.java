package crossdock.service;

import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.RawHttp;
import crossdock.testing.Stomp;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSProducer;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.Message;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a service refuses even with its defaults: on loopback, and with no login. */
class GuardsIT {
  /** Each answers with, or passes on, the headers that its route was given. */
  private static final String ROUTES =
      """
      - route:
          id: http
          from:
            uri: "platform-http:/headers"
            steps:
              - setBody: {simple: "seen ${headers}"}
      - route:
          id: queue
          from:
            uri: "jms:queue:headers"
            steps:
              - setBody: {simple: "seen ${headers}"}
              - to: "jms:queue:seen"
      - route:
          id: topic
          from:
            uri: "jms:topic:news"
            steps:
              - setBody: {simple: "${headers} ${body}"}
              - to: "jms:queue:seen"
      - route:
          id: poll
          from:
            uri: "platform-http:/poll"
            steps:
              - pollEnrich: {constant: "jms:queue:polled", timeout: 30000}
              - setBody: {simple: "${headers} ${body}"}
      """;

  private static final List<String> STEERING =
      List.of(
          "CamelFileName",
          "camelfilename",
          "cAMELExecCommandExecutable",
          "CAMELHTTPURI",
          "CamelJmsDestinationName",
          "org_DOT_apache_DOT_camel_DOT_x",
          "breadcrumbId",
          "crossdockPart",
          "Cro\u017FsdockError");

  @TempDir static Path folder;
  private static RunningService service;
  private static ActiveMQConnectionFactory jms;

  /** Says so if it is ever deserialised in this JVM. */
  private static final class Tripwire implements Serializable {
    private static final long serialVersionUID = 1;
    private static final AtomicBoolean OPENED = new AtomicBoolean();

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      OPENED.set(true);
      in.defaultReadObject();
    }
  }

  @BeforeAll
  static void start() throws IOException {
    service =
        RunningService.of(
            folder,
            ROUTES,
            "crossdock.http.names",
            "Data.example.com, other.example:8443",
            "crossdock.http.maxRequests",
            "3",
            "crossdock.http.timeout",
            "2s");
    jms = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + service.brokerPort());
  }

  @AfterAll
  static void stop() {
    jms.close();
    service.close();
  }

  private static int withHost(String host) throws IOException {
    return RawHttp.status(service.port(), "GET /receipts", "Host: " + host);
  }

  private static int withOrigin(String origin) {
    return service.post("/dead/none/replay", "", "Origin", origin).statusCode();
  }

  @Test
  void refusesAForeignHost() throws IOException {
    for (String own :
        List.of("localhost", "LOCALHOST:1", "127.0.0.1:80", "[::1]:80", "data.example.com:443")) {
      assertThat(withHost(own)).as(own).isEqualTo(200);
    }
    for (String foreign :
        List.of("x.example", "localhost.x.example", "127.0.0.1.x.example:80", "192.0.2.1")) {
      assertThat(withHost(foreign)).as(foreign).isEqualTo(403);
    }
  }

  @Test
  void refusesAChangeFromAForeignOrigin() {
    String own = "http://127.0.0.1:" + service.port();
    for (String origin : List.of(own, "https://data.example.com", "https://other.example:8443")) {
      assertThat(withOrigin(origin)).as(origin).isEqualTo(404);
    }
    for (String origin :
        List.of("https://x.example", "null", "http://127.0.0.1:1", "https://other.example")) {
      assertThat(withOrigin(origin)).as(origin).isEqualTo(403);
    }
    assertThat(service.post("/headers", "", "Origin", "null").statusCode()).isEqualTo(403);

    HttpResponse<String> reading = service.get("/receipts", "Origin", "https://x.example");
    assertThat(reading.statusCode()).isEqualTo(200);
    assertThat(reading.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
  }

  @Test
  void keepsEveryAnswerFromRunningInABrowser() {
    for (String path : List.of("/headers", "/receipts", "/nothing-here")) {
      HttpHeaders headers = service.get(path).headers();

      assertThat(headers.allValues("X-Content-Type-Options")).containsExactly("nosniff");
      assertThat(headers.allValues("Cache-Control")).containsExactly("no-store");
      assertThat(headers.firstValue("Content-Security-Policy").orElseThrow())
          .startsWith("sandbox; default-src 'none'");
    }
  }

  @Test
  void takesNoWebSocketAtTheBroker() throws Exception {
    CompletableFuture<String> heard = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String why) {
            heard.complete("closed");
            return null;
          }

          @Override
          public void onError(WebSocket socket, Throwable fault) {
            heard.complete("closed");
          }
        };
    HttpClient.newHttpClient()
        .newWebSocketBuilder()
        .subprotocols("v12.stomp")
        .buildAsync(URI.create("ws://127.0.0.1:" + service.brokerPort()), listener)
        .get()
        .sendText("CONNECT\n\n\0SEND\ndestination:paged\n\nfrom a page\0", true)
        .get();

    assertThat(heard.get(30, TimeUnit.SECONDS)).isEqualTo("closed");
    try (Stomp stomp = service.stomp()) {
      stomp.send("paged", "from a program");
      assertThat(stomp.subscribe("paged").receive().body()).isEqualTo("from a program");
    }
  }

  private static void assertOnlyThePlainHeaderCame(String seen) {
    assertThat(seen).contains("partner=acme").doesNotContain("steered");
  }

  private static void assertOnlyThePlainHeaderCame() throws IOException {
    assertOnlyThePlainHeaderCame(take("seen").body());
  }

  private static Stomp.Frame take(String queue) throws IOException {
    try (Stomp stomp = service.stomp()) {
      return stomp.subscribe(queue).receive();
    }
  }

  @Test
  void letsNoHttpSenderSetCamelsHeaders() {
    List<String> names = STEERING.stream().filter(name -> !name.contains("_DOT_")).toList();
    String query =
        names.stream()
            .map(name -> URLEncoder.encode(name, UTF_8) + "=steered&")
            .collect(Collectors.joining());
    List<String> headers = new ArrayList<>(List.of("org.apache.camel.x", "steered"));
    names.stream()
        .filter(name -> name.matches("\\w+"))
        .forEach(name -> headers.addAll(List.of(name, "steered")));

    assertOnlyThePlainHeaderCame(
        service
            .post("/headers?" + query + "partner=acme", "", headers.toArray(String[]::new))
            .body());
  }

  @Test
  void letsNoSenderAtTheBrokerSetCamelsHeaders() throws Exception {
    try (JMSContext context = jms.createContext()) {
      JMSProducer producer = context.createProducer().setProperty("partner", "acme");
      STEERING.forEach(name -> producer.setProperty(name, "steered"));
      producer.send(context.createQueue("headers"), "x");
      assertOnlyThePlainHeaderCame();
      producer.send(context.createTopic("news"), "x");
      assertOnlyThePlainHeaderCame();
      producer.send(context.createQueue("polled"), "x");
      assertOnlyThePlainHeaderCame(service.post("/poll", "").body());
    }
    try (Stomp stomp = service.stomp()) {
      List<String> headers = new ArrayList<>(List.of("partner:acme"));
      STEERING.forEach(name -> headers.add(name + ":steered"));
      stomp.send("headers", "x", headers.toArray(String[]::new));
    }
    assertOnlyThePlainHeaderCame();
    try (var client = org.apache.qpid.protonj2.client.Client.create();
        Connection amqp = client.connect("127.0.0.1", service.brokerPort())) {
      Message<String> message = Message.create("x").property("partner", "acme");
      for (String name : STEERING) {
        message.property(name, "steered").annotation(name, "steered");
      }
      amqp.openSender("headers").send(message).awaitAccepted();
    }
    assertOnlyThePlainHeaderCame();
    Mqtt5.publish(service.brokerPort(), "headers", STEERING, "steered");
    assertThat(take("seen").body()).contains("CrossdockReceipt").doesNotContain("steered");
  }

  @Test
  void deserialisesNoJavaObjectFromAQueueATopicOrAPoll() throws IOException {
    try (JMSContext context = jms.createContext()) {
      JMSProducer producer = context.createProducer();
      producer.send(context.createQueue("headers"), new Tripwire());
      assertThat(take("DLQ").headers().get("CrossdockError")).contains("Java objects");

      producer.send(context.createQueue("polled"), new Tripwire());
      assertThat(service.post("/poll", "").statusCode()).isGreaterThanOrEqualTo(400);

      producer.send(context.createTopic("news"), new Tripwire());
      producer.send(context.createTopic("news"), "after the object");
      assertThat(take("seen").body()).endsWith("after the object");
    }
    assertThat(Tripwire.OPENED).isFalse();
  }

  @Test
  void asksOneTooManyToComeAgainAndCutsOffThoseThatStall() throws IOException {
    String head = "POST /headers HTTP/1.1\r\nHost: localhost\r\n";
    String upload = head + "Content-Length: 9\r\n\r\n";
    List<Socket> stalled = new ArrayList<>();
    try (Socket headless = RawHttp.begin(service.port(), head)) {
      soon()
          .untilAsserted(
              () -> {
                stalled.add(RawHttp.begin(service.port(), upload));
                HttpResponse<String> answer = service.post("/headers", "x");
                assertThat(answer.statusCode()).isEqualTo(503);
                assertThat(answer.headers().firstValue("Retry-After")).isPresent();
              });
      assertThat(service.get("/health/live").statusCode()).isEqualTo(200);

      assertThat(RawHttp.status(stalled.get(0))).isEqualTo(408);
      assertThat(headless.getInputStream().read()).isEqualTo(-1);
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
    soon().until(() -> service.post("/headers", "x").statusCode() == 200);
  }
}
