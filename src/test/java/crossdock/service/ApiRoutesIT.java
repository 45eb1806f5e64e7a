package crossdock.service;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.store.Json;
import crossdock.testing.Client;
import crossdock.testing.LocalApi;
import crossdock.testing.LocalApi.Call;
import crossdock.testing.LocalApi.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code records:fetch} and {@code records:send} against a local API. */
class ApiRoutesIT {

  private static final String BOTH = "{\"id\":1}\n{\"id\":2}\n";
  private static final Map<String, String> FETCHES =
      Map.ofEntries(
          Map.entry("link", "&query.page[size]=1&query.q=a+b c"),
          Map.entry("url", "&paging=url&next=/links/next&in.path=/data"),
          Map.entry("cursor", "&paging=cursor&next=/next&nextParam=after&in.path=/data"),
          Map.entry("page", "&paging=page&query.page=0&in.path=/items"),
          Map.entry("offset", "&paging=offset&nextParam=skip"),
          Map.entry("xml", "&paging=url&next=/list/@next&in.path=/list/item"),
          Map.entry("loop", "&paging=cursor&next=/next&in.path=/data"),
          Map.entry("deaf", "&paging=page"),
          Map.entry("broken", ""),
          Map.entry("away", ""),
          Map.entry("flaky", ""));
  private static final Map<String, String> SENDS =
      Map.of(
          "each", "/each/{id}&method=PUT&parallel=4&rejects=file:{{data}}/each",
          "batch", "/batch&batch=4&rejects=file:{{data}}/batch",
          "strict", "/strict/{id}");

  @TempDir static Path folder;
  private static LocalApi api;
  private static LocalApi elsewhere;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    api = new LocalApi();
    elsewhere = new LocalApi();
    StringBuilder yaml = new StringBuilder();
    String write = "records:write?format=jsonl";
    FETCHES.forEach(
        (name, options) ->
            yaml.append(
                route(
                    name,
                    "platform-http:/" + name,
                    "records:fetch?api=crm&resource=/" + name + options,
                    write)));
    SENDS.forEach(
        (name, options) ->
            yaml.append(
                route(
                    name,
                    "platform-http:/" + name,
                    "records:read?format=csv",
                    "records:send?api=crm&resource=" + options,
                    write)));
    yaml.append(
        route("oauth", "platform-http:/oauth", "records:fetch?api=erp&resource=/guarded", write));
    yaml.append(
        route(
            "slow",
            "platform-http:/slow",
            "records:fetch?api=slow&resource=/slow&paging=page",
            write));
    for (String name : List.of("resumed", "queued")) {
      String send =
          "records:send?api=crm&resource=/%1$s&rejects=file:{{data}}/%1$s-back".formatted(name);
      yaml.append(
          route(
              name,
              "file:{{data}}/" + name + "?readLock=none",
              "records:read",
              name.equals("queued") ? "durable:" + send + "&durable.firstDelay=50ms" : send));
    }
    String settings =
        """
        crm.url=%1$s crm.token=crm-token crm.header.X-Api-Key=crm-key slow.url=%1$s slow.rate=10/s \
        slow.user=ann slow.password=ann-word erp.url=%1$s erp.oauth.tokenUrl=%1$s/token \
        erp.oauth.clientId=dock erp.oauth.clientSecret=dock-word erp.oauth.scope=read"""
            .formatted(api.url());
    service =
        RunningService.of(
            folder,
            yaml.toString(),
            settings.replaceAll("(^| )", "$1crossdock.api.").split("[ =]", -1));
  }

  @AfterAll
  static void stop() {
    service.close();
    api.close();
    elsewhere.close();
  }

  private static Function<Call, Reply> inTurn(Reply... replies) {
    AtomicInteger turn = new AtomicInteger();
    return call -> replies[Math.min(turn.getAndIncrement(), replies.length - 1)];
  }

  private static List<String> parameters(String segment, String name) {
    return api.calls(segment).stream().map(call -> call.query().getOrDefault(name, "")).toList();
  }

  @Test
  void followsTheLinkHeader() {
    api.on(
        "link",
        inTurn(
            Reply.of(200, "[{\"id\":1}]", "Link", "</x>; rel=\"last\", <?from=2,3>; rel=\"next\""),
            Reply.of(200, "[{\"id\":2}]", "Link", "</x>; rel=prev")));

    assertThat(service.get("/link").body()).isEqualTo(BOTH);
    assertThat(api.calls("link"))
        .extracting(Call::query)
        .containsExactly(Map.of("page[size]", "1", "q", "a+b c"), Map.of("from", "2,3"));
  }

  @Test
  void followsAUrlOrACursorInTheAnswer() {
    api.on(
        "url",
        inTurn(
            Reply.of(200, "{\"data\":[{\"id\":1}],\"links\":{\"next\":\"url?p=2\"}}"),
            Reply.of(200, "{\"data\":[{\"id\":2}],\"links\":{\"next\":null}}")));
    api.on(
        "cursor",
        inTurn(
            Reply.of(200, "{\"next\":\"a+/=\",\"data\":[{\"id\":1}]}"),
            Reply.of(200, "{\"next\":12345678901234567890,\"data\":[]}"),
            Reply.of(200, "{\"data\":[{\"id\":2}]}")));
    api.on(
        "xml",
        inTurn(
            Reply.of(
                200,
                "<list next='/xml?p=2'><item><id>1</id></item></list>",
                "Content-Type",
                "text/xml"),
            Reply.of(200, "<list><item><id>2</id></item></list>", "Content-Type", "text/xml")));

    assertThat(service.get("/url").body()).isEqualTo(BOTH);
    assertThat(service.get("/cursor").body()).isEqualTo(BOTH);
    assertThat(parameters("cursor", "after")).containsExactly("", "a+/=", "12345678901234567890");
    assertThat(service.get("/xml").body()).isEqualTo("{\"id\":\"1\"}\n{\"id\":\"2\"}\n");
  }

  @Test
  void countsPagesAndOffsetsUntilOneIsEmpty() {
    api.on(
        "page",
        inTurn(
            Reply.of(200, "{\"total\":2,\"items\":[{\"id\":1},{\"id\":2}]}"),
            Reply.of(200, "{\"total\":2,\"items\":[]}")));
    api.on(
        "offset",
        call ->
            Reply.of(
                200,
                Map.of("0", "id\n1\n2\n", "2", "id\n3\n")
                    .getOrDefault(call.query().get("skip"), "id\n"),
                "Content-Type",
                "text/csv"));

    assertThat(service.get("/page").body()).isEqualTo(BOTH);
    assertThat(parameters("page", "page")).containsExactly("0", "1");
    assertThat(service.get("/offset").body().lines()).hasSize(3);
    assertThat(parameters("offset", "skip")).containsExactly("0", "2", "3");
  }

  @ParameterizedTest
  @CsvSource({
    "loop, crm /loop page 2: it leads back to page 2",
    "deaf, page 2: it is the same as the page before",
    "broken, GET /gone answered 404"
  })
  void pagesThatFailOrNeverEndFailTheInput(String name, String error) {
    api.on("loop", call -> Reply.of(200, "{\"data\":[{\"id\":1}],\"next\":\"x\"}"));
    api.on("deaf", call -> Reply.of(200, "[{\"id\":1}]"));
    api.on("broken", call -> Reply.of(200, "[{\"id\":1}]", "Link", "</gone>; rel=next"));

    assertThat(Client.json(service.get("/" + name)).path("detail").asText()).contains(error);
    assertThat(service.get("/receipts?state=failed&route=" + name).body()).contains(error);
  }

  @Test
  void credentialsGoOnlyToTheOriginOfTheUrl() {
    api.on(
        "away",
        inTurn(
            Reply.of(200, "[{\"id\":1}]", "Link", "<" + elsewhere.url() + "/more>; rel=next"),
            Reply.of(302, "", "Location", elsewhere.url() + "/more")));
    elsewhere.on(
        "more",
        inTurn(
            Reply.of(200, "[]", "Link", "<" + api.url() + "/away?p=2>; rel=next"),
            Reply.of(200, "[{\"id\":2}]")));

    assertThat(service.get("/away").body()).isEqualTo(BOTH);
    assertThat(api.calls("away"))
        .hasSize(2)
        .allSatisfy(
            call ->
                assertThat(call.headers())
                    .containsEntry("authorization", "Bearer crm-token")
                    .containsEntry("x-api-key", "crm-key"));
    assertThat(elsewhere.calls("more"))
        .hasSize(2)
        .allSatisfy(
            call -> assertThat(call.headers()).doesNotContainKeys("authorization", "x-api-key"));
  }

  @Test
  void triesAgainAfterACutAFaultAndThePauseThatIsAskedFor() {
    api.on(
        "flaky",
        inTurn(
            Reply.CUT,
            Reply.of(500, ""),
            Reply.of(429, "", "Retry-After", "2"),
            Reply.of(200, "[{\"id\":1},{\"id\":2}]")));
    Instant began = Instant.now();

    assertThat(service.get("/flaky").body()).isEqualTo(BOTH);
    assertThat(Instant.now()).isAfter(began.plusSeconds(2));
  }

  @Test
  void keepsToTheRate() {
    api.on(
        "slow",
        call -> {
          int page = Integer.parseInt(call.query().get("page"));
          return Reply.of(200, page > 10 ? "[]" : "[{\"id\":" + page + "}]");
        });
    Instant began = Instant.now();

    assertThat(service.get("/slow").body().lines()).hasSize(10);
    assertThat(Instant.now()).isAfter(began.plusSeconds(1));
    assertThat(api.calls("slow").get(0).headers())
        .containsEntry("authorization", "Basic YW5uOmFubi13b3Jk");
  }

  @Test
  void renewsATokenBeforeItExpiresAndWhenItIsRefused() {
    api.on(
        "token",
        inTurn(
            Reply.of(401, ""),
            Reply.of(200, "{\"access_token\":\"brief\",\"expires_in\":0}"),
            Reply.of(200, "{\"access_token\":\"revoked\",\"expires_in\":3600}"),
            Reply.of(200, "{\"access_token\":\"good\",\"expires_in\":\"3600\"}")));
    api.on(
        "guarded",
        call ->
            Reply.of(
                call.headers().get("authorization").endsWith("revoked") ? 401 : 200,
                "[{\"id\":1},{\"id\":2}]"));

    for (int i = 0; i < 3; i++) {
      assertThat(service.get("/oauth").body()).isEqualTo(BOTH);
    }
    assertThat(api.calls("guarded"))
        .extracting(call -> call.headers().get("authorization"))
        .containsExactly("Bearer brief", "Bearer revoked", "Bearer good", "Bearer good");
    assertThat(api.calls("token").get(3).body())
        .isEqualTo(
            "grant_type=client_credentials&scope=read&client_id=dock&client_secret=dock-word");
  }

  @Test
  void sendsEachRecordToItsEscapedPathAndReturnsTheRefused() throws IOException {
    api.on(
        "each",
        call -> call.body().contains("bad") ? Reply.of(422, "no such town") : Reply.of(204, ""));

    String taken =
        service.post("/each", "id,town\na/b ?#%,Oslo\n2,bad\n..,Rome\n,Bonn\n5,Graz\n").body();

    assertThat(taken.lines()).hasSize(2);
    assertThat(api.calls("each"))
        .extracting(call -> call.method() + " " + call.path())
        .containsExactlyInAnyOrder("PUT /each/a%2Fb%20%3F%23%25", "PUT /each/2", "PUT /each/5");
    assertThat(api.calls("each"))
        .extracting(Call::body)
        .contains("{\"id\":\"5\",\"town\":\"Graz\"}\n");
    assertThat(api.calls("each"))
        .extracting(call -> call.headers().get("idempotency-key"))
        .doesNotHaveDuplicates();
    assertThat(service.awaitFile("each/" + service.list("each").get(0)))
        .contains(
            "line 3,PUT /each/2 answered 422: no such town,2,bad",
            "cannot stand in a path",
            "Bonn");
    JsonNode receipt = Client.json(service.get("/receipts?route=each")).get(0);
    assertThat(receipt.path("state").asText()).isEqualTo("done");
    assertThat(receipt.findValuesAsText("delivered")).containsExactly("2", "3", "2");
  }

  @Test
  void halvesARefusedBatchToFindTheRecordAtFault() throws IOException {
    api.on("batch", call -> Reply.of(call.body().contains("\"3\"") ? 400 : 200, ""));

    assertThat(service.post("/batch", "id\n1\n2\n3\n4\n5\n").body().lines()).hasSize(4);
    assertThat(api.calls("batch"))
        .extracting(
            call -> String.join("", Json.read(call.body(), JsonNode.class).findValuesAsText("id")))
        .containsExactly("1234", "12", "34", "3", "4", "5");
    assertThat(service.awaitFile("batch/" + service.list("batch").get(0)).lines()).hasSize(2);
  }

  @Test
  void withoutAPlaceForRejectsARefusalFailsTheInputAndABadPathSendsNothing() {
    api.on("strict", call -> Reply.of(call.path().endsWith("1") ? 409 : 200, ""));

    assertThat(service.post("/strict", "id,n\n1,a\n,b\n").body()).contains("line 3", "field id");
    assertThat(api.calls("strict")).isEmpty();
    assertThat(service.post("/strict", "id,n\n1,a\n2,b\n").body())
        .contains("line 2", "answered 409");
    assertThat(api.calls("strict")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"resumed", "queued"})
  void goesOnWhereItWasAfterTheApiHasRefusedTheLogin(String name) throws IOException {
    api.on(
        name,
        inTurn(Reply.of(200, ""), Reply.of(404, "unknown"), Reply.of(403, ""), Reply.of(200, "")));
    Files.move(
        service.drop(name + "/.a", "id\n1\n2\n3\n4\n"), service.data(name + "/" + name + ".csv"));

    service.awaitReceipt(name + ".csv", "done");
    List<Call> calls = api.calls(name);
    assertThat(calls)
        .extracting(call -> call.body().replaceAll("\\D", ""))
        .containsExactly("1", "2", "3", "3", "4");
    assertThat(calls.get(3).headers().get("idempotency-key"))
        .isEqualTo(calls.get(2).headers().get("idempotency-key"));
    assertThat(service.awaitFile(name + "-back/" + service.list(name + "-back").get(0)))
        .contains("answered 404: unknown");
  }
}
