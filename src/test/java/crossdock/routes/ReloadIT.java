package crossdock.routes;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.FileNames;
import crossdock.service.RunningService;
import crossdock.testing.Client;
import crossdock.testing.Stomp;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadIT {
  private static final String PARTS = "id,part\n1,bolt\n";

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    Path file = folder.resolve("routes").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static String answering(String path, String format) {
    return route(path, "platform-http:/" + path, "records:convert?format=" + format);
  }

  private static void awaitAnswer(Client service, String path, String text) {
    soon().untilAsserted(() -> assertThat(service.post(path, PARTS).body()).contains(text));
  }

  private static void awaitRefusal(Client service, String text) {
    soon()
        .untilAsserted(
            () ->
                assertThat(json(service.get("/health/ready")).path("refusedEdit").toString())
                    .contains(text));
  }

  private static String flowing(String format) {
    String work = "direct:work";
    return route("files", "file:{{data}}/in?readLockMinAge=0", work)
        + route("messages", "jms:queue:in", work)
        + route("posts", "platform-http:/in", work)
        + route("work", work, "records:convert?format=" + format, "durable:file:{{data}}/out");
  }

  @Test
  void losesAndDoublesNothingWhileRoutesAreEditedWellAndBadly() throws Exception {
    save("other.yaml", route("other", "platform-http:/other", "direct:work"));
    AtomicBoolean editing = new AtomicBoolean(true);
    try (RunningService service = RunningService.of(folder, flowing("jsonl"));
        Stomp stomp = service.stomp()) {
      ExecutorService sender = Executors.newSingleThreadExecutor();
      Future<Integer> sent = sender.submit(() -> flow(service, stomp, editing));
      sender.shutdown();

      for (String format : List.of("xml", "yaml")) {
        save("routes.yaml", flowing("jsno"));
        awaitRefusal(service, "did you mean 'json'");
        save("routes.yaml", flowing(format));
        soon()
            .until(
                () ->
                    sent.isDone()
                        || service.list("out").stream().anyMatch(name -> name.endsWith(format)));
      }
      editing.set(false);

      List<String> inputs = IntStream.range(0, sent.get()).mapToObj(Integer::toString).toList();
      soon()
          .untilAsserted(
              () ->
                  assertThat(service.list("out"))
                      .map(FileNames::stem)
                      .containsExactlyInAnyOrderElementsOf(inputs));
      assertThat(json(service.get("/dead"))).isEmpty();
      assertThat(json(service.get("/health/ready")).path("refusedEdit")).isEmpty();
    }
  }

  /** Sends numbered inputs through each source in turn, and returns how many. */
  private static int flow(Client service, Stomp stomp, AtomicBoolean goOn) throws IOException {
    int number = 0;
    while (goOn.get()) {
      Files.move(service.drop("in/next.part", PARTS), service.data("in/" + number++ + ".csv"));
      stomp.send("in", PARTS, "fileName:" + number++ + ".csv");
      for (String path : List.of("/in", "/other")) {
        HttpResponse<String> answer = service.post(path + "?name=" + number++ + ".csv", PARTS);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
      }
    }
    return number;
  }

  @Test
  void followsAddedChangedAndDeletedFilesAndSchemasPastABrokenOne() throws IOException {
    save("schemas/parts.yaml", "fields: [{name: id}, {name: part}]");
    try (RunningService service = RunningService.of(folder, answering("kept", "jsonl"))) {
      save("routes.yaml", "- route: [unclosed");
      save(".routes.yaml.swp", "not yaml: [");
      save("routes.yaml~", "not yaml: [");
      Path added =
          save(
              "added.yaml",
              route(
                  "added",
                  "platform-http:/added",
                  "records:read?schema=parts",
                  "records:write?format=jsonl"));
      awaitAnswer(service, "/added", "\"id\":\"1\"");
      awaitRefusal(service, "routes.yaml line 1");
      assertThat(service.post("/kept", PARTS).statusCode()).isEqualTo(200);
      assertThat(service.get("/health/ready").statusCode()).isEqualTo(200);

      save("schemas/parts.yaml", "fields: [{name: id, type: integer}, {name: part}]");
      awaitAnswer(service, "/added", "\"id\":1");
      save("schemas/parts.yaml", "fields: [{name: id, type: intger}, {name: part}]");
      awaitRefusal(service, "intger");
      assertThat(service.post("/added", PARTS).body()).contains("\"id\":1");

      Files.delete(added);
      soon().until(() -> service.post("/added", PARTS).statusCode() == 404);
    }
  }

  @Test
  void goesBackToTheLastGoodVersionWhenTheNewOneFailsToStart() throws IOException {
    try (RunningService service = RunningService.of(folder, answering("a", "jsonl"))) {
      save(
          "routes.yaml",
          answering("a", "xml")
              + route(
                  "b",
                  "file:{{data}}/missing?autoCreate=false&startingDirectoryMustExist=true",
                  "log:b"));

      awaitRefusal(service, "missing");
      assertThat(service.post("/a", PARTS).body()).startsWith("{");
    }
  }

  @Test
  void followsASwappedLinkAsKubernetesMakesIt() throws IOException {
    Path routes = save("..v1/routes.yaml", answering("a", "jsonl")).getParent().getParent();
    Files.createSymbolicLink(routes.resolve("..data"), Path.of("..v1"));
    Files.createSymbolicLink(routes.resolve("routes.yaml"), Path.of("..data/routes.yaml"));
    try (RunningService service = new RunningService(routes, folder.resolve("data"))) {
      save("..v2/routes.yaml", answering("a", "xml"));
      Files.move(
          Files.createSymbolicLink(routes.resolve("..next"), Path.of("..v2")),
          routes.resolve("..data"),
          StandardCopyOption.ATOMIC_MOVE);

      awaitAnswer(service, "/a", "<part>bolt</part>");
    }
  }

  @Test
  void loadsAndReloadsRoutesMadeFromATemplate() throws IOException {
    String yaml =
        """
    - routeTemplate:
        id: answer
        parameters: [{name: path}]
        from:
          uri: "platform-http:/{{path}}"
          steps:
            - to: "records:convert?format=%s"
    - templatedRoute:
        routeTemplateRef: answer
        routeId: made
        parameters: [{name: path, value: made}]
    """;
    try (RunningService service = RunningService.of(folder, yaml.formatted("jsonl"))) {
      assertThat(service.post("/made", PARTS).body()).startsWith("{");
      save("routes.yaml", yaml.formatted("xml"));
      awaitAnswer(service, "/made", "<part>bolt</part>");
    }
  }

  private static final String SHEET =
      """
      <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
        %s
      </xsl:stylesheet>
      """;
  private static final String XSD =
      "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='%s'/></schema>";

  private void saveInnerSheet(String body) throws IOException {
    save("xsl/inner.xsl", SHEET.formatted("<xsl:template match='/'>" + body + "</xsl:template>"));
  }

  private static void awaitXml(Client service, String path, String text) {
    soon().untilAsserted(() -> assertThat(service.post(path, "<a/>").body()).contains(text));
  }

  @Test
  void followsStylesheetsAndXsdsAndKeepsTheirLastGoodVersion() throws IOException {
    save("xsl/outer.xsl", SHEET.formatted("<xsl:include href='inner.xsl'/>"));
    saveInnerSheet("<one/>");
    save("in.xsd", XSD.formatted("a"));
    save(
        "computed.yaml",
        """
        - route:
            id: computed
            from:
              uri: "platform-http:/computed"
              steps:
                - setHeader: {name: sheet, constant: inner}
                - toD: "xslt:file:{{routes}}/xsl/${header.sheet}.xsl"
        """);
    String yaml =
        route("whole", "platform-http:/whole", "xslt:file:{{routes}}/xsl/outer.xsl")
            + route("beside", "platform-http:/beside", "validator:in.xsd", "xslt:xsl/outer.xsl");
    List<String> paths = List.of("/whole", "/beside", "/computed");
    try (RunningService service = RunningService.of(folder, yaml)) {
      paths.forEach(path -> awaitXml(service, path, "<one/>"));
      saveInnerSheet("<two/>");
      paths.forEach(path -> awaitXml(service, path, "<two/>"));

      saveInnerSheet("<three>");
      awaitRefusal(service, "xsl/inner.xsl line 2");
      saveInnerSheet("<xsl:value-of select='1 +'/>");
      awaitRefusal(service, "caused by the edit of xsl/inner.xsl");
      paths.forEach(path -> awaitXml(service, path, "<two/>"));

      save("in.xsd", XSD.formatted("b"));
      soon().until(() -> service.post("/beside", "<a/>").statusCode() >= 400);
      assertThat(service.post("/beside", "<b/>").body()).contains("<two/>");
    }
  }

  @Test
  void takesARefusedRouteOnceItsMissingFileIsThere() throws IOException {
    try (RunningService service = RunningService.of(folder, answering("a", "jsonl"))) {
      save("new.yaml", route("new", "platform-http:/new", "xslt:file:{{routes}}/xsl/inner.xsl"));
      awaitRefusal(service, "new.yaml line 6: there is no file xsl/inner.xsl");
      saveInnerSheet("<one/>");
      awaitXml(service, "/new", "<one/>");
    }
  }

  @Test
  void reloadsTheRoutesThatUseATemplateBeanOrConfigurationOfAnotherFile() throws IOException {
    String template =
        """
        - routeTemplate:
            id: answer
            parameters: [{name: path}]
            from:
              uri: "platform-http:/{{path}}"
              steps:
                - setBody: {constant: %s}
        """;
    String bean = "- beans: [{name: word, type: java.net.URI, constructors: {0: %s}}]";
    save("template.yaml", template.formatted("old"));
    save("beans.yaml", bean.formatted("old"));
    Path configuration =
        save(
            "errors.yaml",
            """
            - routeConfiguration:
                onException:
                  - onException:
                      exception: [java.lang.Exception]
                      handled: {constant: true}
                      steps:
                        - setBody: {constant: handled}
            """);
    save("bean.yaml", route("bean", "platform-http:/bean", "bean:word?method=toString"));
    save(
        "fails.yaml",
        route("fails", "platform-http:/fails", "records:convert?from=json&format=csv"));
    String made =
        "- templatedRoute: {routeTemplateRef: answer, parameters: [{name: path, value: made}]}";
    try (RunningService service = RunningService.of(folder, made)) {
      awaitAnswer(service, "/fails", "handled");
      save("template.yaml", template.formatted("new"));
      save("beans.yaml", bean.formatted("new"));
      awaitAnswer(service, "/made", "new");
      awaitAnswer(service, "/bean", "new");
      Files.delete(configuration);
      soon().until(() -> service.post("/fails", PARTS).statusCode() == 422);
    }
  }

  @Test
  void removesADeletedFilesRoutesWhateverElseIsRefused() throws IOException {
    Path first = save("first.yaml", answering("first", "jsonl"));
    Path second = save("second.yaml", answering("second", "jsonl"));
    Path called = save("called.yaml", route("called", "direct:called", "log:called"));
    String caller = route("caller", "platform-http:/caller", "direct:called");
    try (RunningService service = RunningService.of(folder, caller)) {
      String missing = "file:{{data}}/missing?autoCreate=false&startingDirectoryMustExist=true";
      Path broken = save("broken.yaml", route("broken", missing, "log:broken"));
      Files.delete(first);
      awaitRefusal(service, "broken.yaml line 4: the route broken did not start");
      assertThat(service.post("/first", PARTS).statusCode()).isEqualTo(404);

      Files.delete(broken);
      Files.delete(called);
      Files.delete(second);
      awaitRefusal(service, "routes.yaml line 6: no route starts from direct:called");
      assertThat(service.post("/second", PARTS).statusCode()).isEqualTo(404);
      assertThat(service.post("/caller", PARTS).statusCode()).isEqualTo(200);
    }
  }
}
