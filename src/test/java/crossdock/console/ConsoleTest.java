package crossdock.console;

import static crossdock.service.RunningService.route;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.service.RunningService;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import crossdock.testing.Stomp;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console's pages and forms, as a browser without scripts uses them. */
class ConsoleTest {
  private static final String QUICKLY = "?readLockMinAge=0&delay=50&initialDelay=0";
  private static final String DOORS =
      route("web", "platform-http:/web", "records:convert?format=json")
          + route(
              "files", "file:{{data}}/in" + QUICKLY, "records:convert?format=json", "direct:save")
          + route("queue", "jms:queue:work", "records:convert?format=json", "direct:save");
  private static final String OTHERS =
      route("save", "direct:save", "file:{{data}}/out")
          + route(
              "own-root", "platform-http:/?httpMethodRestrict=POST", "records:convert?format=jsonl")
          + route(
              "lenient",
              "platform-http:/lenient",
              "records:convert?format=json&rejects=file:{{data}}/returns")
          + route("later", "platform-http:/later", "records:read", "durable:direct:strict")
          + route(
              "strict",
              "direct:strict",
              "records:set?field=half&value=n / 0",
              "records:write?format=csv")
          + route(
              "stuck",
              "platform-http:/stuck",
              "durable:{{receiver}}/stuck?durable.firstDelay=1h&durable.longestDelay=1h")
          + """
          - route:
              id: a/b c
              from:
                uri: direct:branches
                steps:
                  - setHeader: {name: X-Api-Key, constant: k3y}
                  - choice:
                      when:
                        - simple: "${header.rush}"
                          steps:
                            - to: direct:save
                      otherwise:
                        steps:
                          - doTry:
                              steps:
                                - to:
                                    uri: "{{receiver}}/x"
                                    parameters: {authPassword: hunter2}
                              doCatch:
                                - exception: [java.io.IOException]
                                  steps:
                                    - log: gave up
          """;

  @TempDir static Path folder;
  private static RunningService service;
  private static Receiver receiver;

  @BeforeAll
  static void start() throws IOException {
    receiver = new Receiver().up();
    Files.writeString(
        Files.createDirectories(folder.resolve("routes")).resolve("doors.yaml"), DOORS);
    service =
        RunningService.of(
            folder, OTHERS, "receiver", receiver.url(), "crossdock.limits.inputSize", "100000");
  }

  @AfterAll
  static void stop() {
    service.close();
    receiver.close();
  }

  private static Document page(String address) {
    HttpResponse<String> response = service.get(address);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return Jsoup.parse(response.body());
  }

  private static HttpResponse<String> submit(String address, String form) {
    return service.post(address, form, "Content-Type", "application/x-www-form-urlencoded");
  }

  private static String fault(HttpResponse<String> response) {
    return response.statusCode() + " " + Jsoup.parse(response.body()).select("#fault").text();
  }

  private static String letterOf(String name) {
    return service.awaitReceipt(name, "failed").get("deadLetters").get(0).asText();
  }

  @Test
  void aPausedRouteTakesNoInputThroughAnEditAndThenTakesAllThatWaited() throws IOException {
    List<String> doors = List.of("web", "files", "queue");
    doors.forEach(
        id ->
            assertThat(submit("/console/routes/" + id + "/pause", "").statusCode()).isEqualTo(303));
    service.drop("in/waited.csv", "a,b\n1,2\n");
    try (Stomp stomp = service.stomp()) {
      stomp.send("work", "a,b\n3,4\n", "fileName:queued.csv");
    }
    assertThat(service.post("/web", "a,b\n1,2\n").statusCode()).isEqualTo(503);

    Files.writeString(
        folder.resolve("routes/doors.yaml"), DOORS.replace("format=json", "format=xml"));
    Path broken =
        Files.writeString(
            folder.resolve("routes/new.yaml"), route("new", "direct:new", "records:raed"));
    Client.soon()
        .untilAsserted(
            () ->
                assertThat(page("/").select(".alert").text())
                    .contains("An edit was refused", "did you mean 'read'"));
    Files.delete(broken);
    assertThat(page("/console/routes/files").select(".yaml").text()).contains("format=xml");
    assertThat(page("/").select("tr:has(.paused) a").eachText())
        .containsExactlyInAnyOrderElementsOf(doors);
    assertThat(service.post("/web", "a,b\n1,2\n").statusCode()).isEqualTo(503);

    doors.forEach(id -> submit("/console/routes/" + id + "/resume", ""));
    // As XML, so neither was taken before the edit.
    assertThat(service.awaitFile("out/waited.xml")).contains("<a>1</a>");
    assertThat(service.awaitFile("out/queued.xml")).contains("<a>3</a>");
    assertThat(service.post("/web", "a,b\n1,2\n").body()).contains("<a>1</a>");

    // A route that was stopped and started again still gives receipts.
    submit("/console/routes/files/pause", "");
    submit("/console/routes/files/resume", "");
    service.drop("in/again.csv", "a,b\n1,2\n");
    assertThat(service.awaitReceipt("again.csv", "done").get("steps")).hasSize(2);
    assertThat(fault(submit("/console/routes/save/pause", "")))
        .startsWith("409 the route save takes no input");
  }

  @Test
  void drawsBranchesAndHidesSecrets() {
    Document route = page(page("/").selectFirst("a:containsOwn(a/b c)").attr("href"));

    assertThat(route.select(".kind").eachText())
        .containsExactly(
            "from",
            "setHeader",
            "choice",
            "when",
            "to",
            "otherwise",
            "doTry",
            "to",
            "doCatch",
            "log");
    assertThat(route.select(".fork > li > .node").eachText())
        .containsExactly("when ${header.rush}", "otherwise");
    assertThat(route.select(".node a").attr("href")).isEqualTo("/console/routes/save");
    assertThat(route.text())
        .contains("authPassword=*****")
        .doesNotContain("hunter2", "k3y", "id: save");
  }

  @Test
  void showsABacklogWithItsReasonAndEachAttempt() {
    receiver.script("/stuck", new Receiver.Answer(503, "closed for stocktaking"));
    service.post("/stuck?name=stuck.csv", "a,b\n1,2\n");

    Client.soon()
        .untilAsserted(
            () ->
                assertThat(page("/").select(".backlogs li:contains(stuck)").text())
                    .contains("1 message", "closed for stocktaking"));
    Document receipt = page(page("/").select(".backlogs li:contains(stuck) a").attr("href"));
    assertThat(receipt.select(".entries li").text())
        .contains("failed Try 1 on stuck", "answered 503");
  }

  @Test
  void showsRejectsOnlyWhileTheirFileIsTheOneThatWasWritten() throws IOException {
    service.post("/lenient?name=mixed.csv", "a,b\n1,2\n3,4,5\n6,7\n");
    String id = service.awaitReceipt("mixed.csv", "done").get("id").asText();
    String address =
        service.get("/console/receipts?name=" + id).headers().firstValue("Location").orElseThrow();

    assertThat(page(address).select("#rejects code").text())
        .contains("line 3", "3 values", ",3,4,5");
    assertThat(page("/console/routes/lenient").select(".tiles b").eachText())
        .containsExactly("3", "1", "0", "0");
    HttpResponse<String> download = service.get(address + "/rejects");
    assertThat(download.headers().firstValue("Content-Disposition"))
        .hasValue("attachment; filename*=UTF-8''mixed-rejects.csv");

    Path file = service.data("returns/mixed-rejects.csv");
    Files.createSymbolicLink(file, Files.move(file, folder.resolve("elsewhere.csv")));
    assertThat(page(address).text()).contains("1 reject", "Their rows are not here");
    assertThat(service.get(address + "/rejects").statusCode()).isEqualTo(404);
  }

  @Test
  void downloadsAndReplaysManyAndSaysWhatCameOfEach() throws Exception {
    service.drop("in/cut.csv", "a,b\n1,\"2\n");
    service.post("/later?name=halves.json", "[{\"n\": 2500.00}]");
    String bytes = letterOf("cut.csv");
    String records = letterOf("halves.json");
    String both = "id=" + bytes + "&id=" + records;
    assertThat(page("/console/dead/" + records).select(".records td:last-child").text())
        .isEqualTo("2500.00");

    HttpRequest request =
        HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + service.port() + "/console/dead/download"))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(both))
            .build();
    Map<String, String> entries = new HashMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(
            HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofInputStream())
                .body())) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
      }
    }
    assertThat(entries)
        .isEqualTo(
            Map.of(
                bytes + "/cut.csv",
                "a,b\n1,\"2\n",
                records + "/halves.jsonl",
                "{\"n\":2500.00}\n"));

    assertThat(
            Jsoup.parse(submit("/console/dead/replay", both + "&id=gone").body())
                .select(".entries .state")
                .eachText())
        .containsExactlyInAnyOrder("failed again", "queued again", "not replayed");
    assertThat(service.get("/console/dead/" + bytes).statusCode()).isEqualTo(404);
    assertThat(fault(submit("/console/dead/drop", "confirmed=yes")))
        .isEqualTo("400 no dead letter was chosen");
  }

  @Test
  void pagesThroughASearchWithoutLosingItsConditions() {
    for (int i = 0; i < 52; i++) {
      service.post("/?name=r%26d-" + i + ".csv", "a,b\n1,2\n");
    }
    Document first = page("/console/receipts?name=r%26d&route=own-root");
    Document second = page(first.select("[rel=next]").attr("href"));

    assertThat(first.select("td.main a")).hasSize(50);
    assertThat(second.select("td.main a").eachText()).containsExactly("r&d-1.csv", "r&d-0.csv");
    assertThat(second.select("[rel=next]")).isEmpty();
    assertThat(page("/console/receipts?until=2001-01-01").text()).contains("No receipt matches");
    assertThat(fault(service.get("/console/receipts?since=%2B999999999-12-31")))
        .startsWith("400 since takes a day");
  }

  private static HttpResponse<String> upload(
      String address, String name, String text, String options) {
    String form =
        """
        --B
        Content-Disposition: form-data; name="file"; filename="%s"

        %s
        --B
        Content-Disposition: form-data; name="to"

        xml
        --B
        Content-Disposition: form-data; name="options"

        %s
        --B--
        """;
    return service.post(
        address,
        form.replace("\n", "\r\n").formatted(name, text, options),
        "Content-Type",
        "multipart/form-data; boundary=B");
  }

  @Test
  void triesAFileWithOptionsAndRefusesWhatASenderMayNotDo() throws IOException {
    HttpResponse<String> converted =
        upload("/console/try/download", "Łódź.csv", "1,2\n", "in.header=false");
    assertThat(converted.body()).contains("<column_2>2</column_2>");
    assertThat(converted.headers().firstValue("Content-Disposition"))
        .hasValue("attachment; filename*=UTF-8''%C5%81%C3%B3d%C5%BA.xml");

    assertThat(fault(upload("/console/try/download", "a.csv", "a,b\n1,\"2\n", "")))
        .startsWith("422 a.csv line 2");
    assertThat(fault(upload("/console/try", "a.csv", "a", "header")))
        .startsWith("400 an option is written as");
    assertThat(fault(upload("/console/try", "a.csv", "a", "in.proto=own.proto")))
        .contains("400", "names a file");
    assertThat(fault(upload("/console/try", "a.csv", "a\n".repeat(60_000), ""))).startsWith("413");
    assertThat(fault(upload("/console/try", "", "", ""))).startsWith("400");
    assertThat(page("/console/receipts?name=%C5%81").select("td")).isEmpty();
  }

  @Test
  void leadsNowhereButToItsOwnPagesAndRunsNoInlineScript() {
    for (String next :
        List.of("//example.com", "https://example.com", "/%5Cexample.com", "/dead")) {
      assertThat(service.get("/console/login?next=" + next).headers().firstValue("Location"))
          .hasValue("/");
    }
    assertThat(service.get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "script-src 'self';", "style-src 'self';");
    assertThat(fault(service.get("/console/nowhere")))
        .isEqualTo("404 there is no page at /console/nowhere");

    String tag =
        service.get("/console/static/console.css").headers().firstValue("ETag").orElseThrow();
    assertThat(service.get("/console/static/console.css", "If-None-Match", tag).statusCode())
        .isEqualTo(304);
  }
}
