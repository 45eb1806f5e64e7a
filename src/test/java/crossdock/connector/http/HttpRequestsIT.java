package crossdock.connector.http;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.format.Compression;
import crossdock.service.RunningService;
import crossdock.store.Ids;
import crossdock.testing.RawHttp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a service with logins makes of requests, from senders of which some misbehave. */
class HttpRequestsIT {
  private static final String PARTS = "id,part\n1,bolt\n";
  private static final String KEY = "Idempotency-Key";
  private static final String ROUTES =
      route("echo", "platform-http:/echo", "log:echo?level=OFF")
          + route(
              "json",
              "platform-http:/typed?consumes=application/json,image/*",
              "log:json?level=OFF")
          + route("csv", "platform-http:/typed?consumes=text/csv", "records:convert?format=jsonl")
          + route("checked", "platform-http:/checked", "validator:order.xsd")
          + """
          - route:
              id: accept
              from:
                uri: "platform-http:/accept"
                steps:
                  - setProperty: {name: depot, simple: "${header.X-Depot} ${header.X-Request-Id}"}
                  - setHeader: {name: CamelHttpResponseCode, constant: 202}
          """;

  @TempDir static Path folder;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("routes")).resolve("order.xsd"),
        """
        <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
          <xs:element name="quantity" type="xs:int"/>
        </xs:schema>
        """);
    service =
        RunningService.of(
            folder,
            ROUTES,
            "crossdock.http.timeout",
            "1s",
            "crossdock.http.maxRequests",
            "2",
            "crossdock.limits.unpackedSize",
            "1MB",
            "crossdock.operator.olga.password",
            "olga-password",
            "crossdock.sender.acme.password",
            "acme-password",
            "crossdock.sender.bolt.password",
            "bolt-password");
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static String basic(String name, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
  }

  private static HttpResponse<String> get(String login, String path) {
    return service.get(path, "Authorization", basic(login, login + "-password"));
  }

  private static HttpResponse<String> post(
      String login, String path, String body, String... headers) {
    return post(login, path, body.getBytes(UTF_8), headers);
  }

  private static HttpResponse<String> post(
      String login, String path, byte[] body, String... headers) {
    Stream<String> own = Stream.of("Authorization", basic(login, login + "-password"));
    return service.send(
        "POST",
        path,
        HttpRequest.BodyPublishers.ofByteArray(body),
        Stream.concat(own, Stream.of(headers)).toArray(String[]::new));
  }

  private static Socket begin(String path, String header) throws IOException {
    return RawHttp.begin(
        service.port(),
        "POST %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: %s\r\n%s\r\n\r\n"
            .formatted(path, basic("acme", "acme-password"), header));
  }

  private static String receipt(HttpResponse<String> accepted) {
    assertThat(accepted.statusCode()).as(accepted.body()).isEqualTo(202);
    return json(accepted).path("id").asText();
  }

  private static byte[] deflate(String text, boolean bare) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed, new Deflater(6, bare))) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  @Test
  void givesARequestToTheRouteThatConsumesItsType() {
    assertThat(
            post("acme", "/typed", "[]", "Content-Type", "Application/JSON; charset=utf-8").body())
        .isEqualTo("[]");
    assertThat(post("acme", "/typed", "png", "Content-Type", "image/png").body()).isEqualTo("png");
    assertThat(post("acme", "/typed", PARTS, "Content-Type", "text/csv").body()).startsWith("{");
    assertThat(post("acme", "/typed", "<a/>", "Content-Type", "text/xml").statusCode())
        .isEqualTo(415);
    assertThat(post("acme", "/typed", "[]").statusCode()).isEqualTo(415);
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "ZSTD", "BZIP2", "XZ"})
  void undoesAContentEncoding(Compression coding) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = coding.pack(packed, "")) {
      out.write(PARTS.getBytes(UTF_8));
    }

    assertThat(
            post("acme", "/echo", packed.toByteArray(), "Content-Encoding", coding.name()).body())
        .isEqualTo(PARTS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void inflatesAWholeBodyWithinTheLimit(boolean bare) throws IOException {
    byte[] whole = deflate(PARTS, bare);
    String[] coding = {"Content-Encoding", "deflate"};

    assertThat(post("acme", "/echo", whole, coding).body()).isEqualTo(PARTS);
    assertThat(post("acme", "/echo", Arrays.copyOf(whole, whole.length - 3), coding).body())
        .contains("damaged or cut off");
    assertThat(post("acme", "/echo", deflate(PARTS.repeat(100_000), bare), coding).body())
        .contains("unpackedSize");
  }

  @Test
  void refusesAnUnknownContentEncodingAndNamesTheKnown() {
    HttpResponse<String> refusal = post("acme", "/echo", PARTS, "Content-Encoding", "br");

    assertThat(refusal.statusCode()).isEqualTo(415);
    assertThat(refusal.headers().firstValue("Accept-Encoding").orElseThrow()).contains("deflate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n\n<quantity>many</quantity>", "<quantity>\n1\n</order>"})
  void answersAFailedSchemaCheckWithItsLine(String document) {
    JsonNode problem = json(post("acme", "/checked", document));

    assertThat(problem.path("status").asInt()).as(problem.toString()).isEqualTo(422);
    assertThat(problem.path("line").asInt()).isEqualTo(3);
    assertThat(problem.path("detail").asText())
        .contains("quantity")
        .doesNotContain("Exception", "org.", "com.");
  }

  @Test
  void refusesAFormThatIsCutAnywhere() {
    String form =
        "--B\r\nContent-Disposition: form-data; name=f; filename=\"a.csv\"\r\n\r\n"
            + PARTS
            + "\r\n--B--";
    String[] type = {"Content-Type", "multipart/form-data; boundary=\"B\""};

    for (int length = 0; length < form.length(); length++) {
      assertThat(post("acme", "/echo", form.substring(0, length), type).statusCode())
          .as("the first %d bytes", length)
          .isEqualTo(400);
    }
    assertThat(post("acme", "/echo", form, type).body()).isEqualTo(PARTS);
    assertThat(post("acme", "/echo", form + "\r\nepilogue", type).body()).isEqualTo(PARTS);
    assertThat(post("acme", "/echo", form, "Content-Type", "multipart/form-data").statusCode())
        .isEqualTo(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Content-Length: 100", "Transfer-Encoding: chunked"})
  void takesNothingOfABodyWhoseConnectionEndsEarly(String framing) throws IOException {
    try (Socket socket = begin("/echo?name=cut.csv", framing)) {
      socket.getOutputStream().write("3\r\na,b\r\n".getBytes(UTF_8));
      socket.shutdownOutput();
      assertThat(socket.getInputStream().readAllBytes()).asString().doesNotContain(" 200 ");
    }
    soon().until(() -> post("acme", "/echo", PARTS).statusCode() == 200);
    assertThat(json(get("olga", "/receipts?name=cut.csv"))).isEmpty();
  }

  @Test
  void endsAnUploadThatTrickles() throws IOException {
    try (Socket socket = begin("/echo", "Content-Length: 100000")) {
      soon()
          .until(
              () -> {
                socket.getOutputStream().write('x');
                return socket.getInputStream().available() > 0;
              });
      assertThat(RawHttp.status(socket)).isEqualTo(408);
    }
  }

  @Test
  void freesTheSlotsOfClientsThatDoNotRead() throws IOException {
    byte[] body = new byte[24 << 20];
    try (Socket first = begin("/echo?name=unread", "Content-Length: " + body.length);
        Socket second = begin("/echo?name=unread", "Content-Length: " + body.length)) {
      CompletableFuture<Void> other = CompletableFuture.runAsync(() -> write(second, body));
      write(first, body);
      other.join();
      soon().until(() -> json(get("olga", "/receipts?name=unread&state=done")).size() == 2);

      soon().until(() -> post("acme", "/echo", PARTS).statusCode() == 200);
      soon()
          .until(
              () ->
                  service.list("state/spool").stream()
                      .noneMatch(name -> name.startsWith("crossdock-")));
      assertThat(first.getInputStream().readAllBytes().length).isLessThan(body.length);
    }
  }

  private static void write(Socket socket, byte[] bytes) {
    try {
      socket.getOutputStream().write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void keepsEachSendersKeysAndReceiptsApart() {
    String acmes = receipt(post("acme", "/accept", PARTS, KEY, "shared"));
    String bolts = receipt(post("bolt", "/accept", PARTS, KEY, "shared"));

    assertThat(bolts).isNotEqualTo(acmes);
    assertThat(receipt(post("acme", "/accept", PARTS, KEY, "shared"))).isEqualTo(acmes);
    assertThat(json(get("acme", "/receipts/" + acmes)).path("sender").asText()).isEqualTo("acme");
    assertThat(get("acme", "/receipts/" + bolts).statusCode()).isEqualTo(403);
    assertThat(get("olga", "/receipts/" + bolts).statusCode()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "fileName,422",
    "targetFormat,422",
    "in.delimiter,422",
    "Content-Type,422",
    "X-Depot,422",
    "X-Request-Id,202",
    "X-Attempt,202"
  })
  void refusesARepeatOnlyIfAHeaderThatChangesTheResultDiffers(String header, int status) {
    receipt(post("acme", "/accept", PARTS, KEY, header, header, "one"));

    assertThat(post("acme", "/accept", PARTS, KEY, header, header, "two").statusCode())
        .isEqualTo(status);
  }

  @Test
  void stillMatchesAKeyThatWasStoredWithoutItsSender() throws Exception {
    String earlier = receipt(post("acme", "/accept", PARTS));
    try (Connection store =
            DriverManager.getConnection("jdbc:sqlite:" + service.data("state/crossdock.db"));
        PreparedStatement update =
            store.prepareStatement(
                "update receipts set claim = ?, fingerprint = sha256 || ' ' || ? where id = ?")) {
      update.setString(1, "http " + Ids.digest("accept old"));
      update.setString(2, Ids.digest("/accept"));
      update.setString(3, earlier);
      update.executeUpdate();
    }

    assertThat(receipt(post("acme", "/accept", PARTS, KEY, "old"))).isEqualTo(earlier);
    assertThat(post("acme", "/accept", "other", KEY, "old").statusCode()).isEqualTo(422);
  }

  @Test
  void takesTheWholeBodyOfARightLoginAfterManyWrongOnes(@TempDir Path own) throws IOException {
    String large = PARTS.repeat(50_000);
    try (RunningService guessed =
        RunningService.of(
            own,
            route("echo", "platform-http:/echo", "log:echo?level=OFF"),
            "crossdock.operator.olga.password",
            "olga-password")) {
      for (int guess = 0; guess < 6; guess++) {
        assertThat(
                guessed.post("/echo", PARTS, "Authorization", basic("olga", "guess")).statusCode())
            .isEqualTo(401);
      }

      assertThat(
              guessed.post("/echo", large, "Authorization", basic("olga", "olga-password")).body())
          .isEqualTo(large);
      assertThat(
              guessed
                  .post(
                      "/console/login",
                      "name=olga&password=olga-password",
                      "Content-Type",
                      "application/x-www-form-urlencoded")
                  .headers()
                  .firstValue("Set-Cookie"))
          .isPresent();
    }
  }
}
