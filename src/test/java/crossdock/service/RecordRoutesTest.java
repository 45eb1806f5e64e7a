package crossdock.service;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.convert.Explanation;
import crossdock.testing.Client;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Schemas, steps, rejects and lookups in the routes of a running service. */
class RecordRoutesTest {
  private static final String ORDERS = "ID;Land;Qty\n1;DE;5\nx;DE;1\n3;FR;0\n4;FR;2\n";
  private static final String READ = "records:read?schema=orders&rejects=file:{{data}}/back";

  @TempDir static Path folder;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    Path routes = folder.resolve("routes");
    Files.createDirectories(routes.resolve("schemas"));
    Files.writeString(
        routes.resolve("schemas/orders.yaml"),
        """
        fields:
          - {name: id, type: integer}
          - {name: country, aliases: [land]}
          - {name: qty, type: integer}
        primaryKey: id
        """);
    service =
        RunningService.of(
            folder,
            plainRoutes() + branchingRoutes(),
            "crossdock.lookup.countries.file",
            "{{data}}/countries.csv",
            "crossdock.lookup.countries.refresh",
            "100ms");
  }

  private static String plainRoutes() {
    return route(
            "strict",
            "file:{{data}}/strict?readLock=none",
            "records:convert?schema=orders&format=jsonl",
            "file:{{data}}/out")
        + post(
            "lenient",
            READ + "&maxRejects=50%",
            "records:filter?where=qty > 0",
            "records:write?format=jsonl")
        + post("checked", READ)
        + post(
            "word",
            "records:read",
            "records:set?field=a&value='Café'",
            "records:write?format=jsonl")
        + post("open", "records:convert")
        + post(
            "mid",
            "records:read",
            "records:drop?fields=note",
            "records:validate?schema=orders",
            "records:write?format=jsonl")
        + post("typed", "records:read", "records:write?format=jsonl&schema=orders")
        + post(
            "named",
            "records:read",
            "records:lookup?table=countries&by=country&key=code&take=name",
            "records:write?format=jsonl")
        + post("later", READ, "records:filter?where=qty > 0", "durable:direct:later-on")
        + route(
            "later-on",
            "direct:later-on",
            "records:filter?where=country == 'DE'",
            "records:write?format=jsonl",
            "file:{{data}}/later");
  }

  private static String branchingRoutes() {
    return route("left", "direct:left", "records:filter?where=qty > 1", "direct:out")
        + route("right", "direct:right", "records:set?field=r&value=4 / qty", "direct:out")
        + route("out", "direct:out", "records:write?format=jsonl", "file:{{data}}/fan")
        + """
                - route:
                    id: fan
                    from:
                      uri: "file:{{data}}/fan-in?readLock=none"
                      steps:
                        - to: "%1$s"
                        - multicast:
                            steps:
                              - to: "direct:left"
                              - to: "direct:right"
                - route:
                    id: parts
                    from:
                      uri: "file:{{data}}/whole?readLock=none"
                      steps:
                        - to: "%1$s"
                        - to: "records:split?by=country"
                        - split:
                            simple: "${body}"
                            steps:
                              - filter:
                                  simple: "${header.CrossdockPart} != 'skip'"
                                  steps:
                                    - to: "records:set?field=r&value=4 / qty"
                                    - to: "records:write?format=psv&fields=id"
                                    - to: "file:{{data}}/parts"
                """
            .formatted(READ);
  }

  private static String post(String id, String... steps) {
    List<String> all = new ArrayList<>(List.of(steps));
    String yaml = route(id, "platform-http:/" + id, all.toArray(String[]::new));
    return all.get(all.size() - 1).matches("records:(write|convert).*")
        ? yaml
        : yaml + "        - setHeader: {name: CamelHttpResponseCode, constant: 202}\n";
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  /** Puts a file in place whole, since these routes do not wait for its writer. */
  private static void drop(String path, String text) throws IOException {
    Files.move(service.drop(path + ".part", text), service.data(path));
  }

  /** Each step as {@code name in passed rejected filtered}, then each destination. */
  static List<String> counts(JsonNode receipt) {
    assertThat(receipt.get("balanced").asBoolean()).as(receipt.toString()).isTrue();
    List<String> lines = new ArrayList<>();
    receipt
        .get("steps")
        .forEach(step -> lines.add(words(step, "step in passed rejected filtered")));
    receipt
        .get("destinations")
        .forEach(each -> lines.add(words(each, "destination delivered").replaceFirst("/.*/", "")));
    return lines;
  }

  private static String words(JsonNode node, String names) {
    return List.of(names.split(" ")).stream()
        .map(name -> node.get(name).asText())
        .collect(Collectors.joining(" "));
  }

  @Test
  void listsTheFaultsOfAFailedInputOneALine() throws IOException {
    drop("strict/two.csv", ORDERS + "1;DE;1\n");

    assertThat(service.awaitFile("failed/two.csv.error.txt"))
        .startsWith(
            """
            two.csv line 3: record 2, field id: 'x' is not an integer
            two.csv line 6: record 5, field id: '1' repeats the primary key of line 2

            """);
    assertThat(service.list("out")).isEmpty();
  }

  @Test
  void sendsGoodRecordsOnAndBadOnesBack() throws IOException {
    HttpResponse<String> answer = service.post("/lenient?name=a.csv", ORDERS);

    assertThat(answer.body())
        .isEqualTo(
            "{\"id\":1,\"country\":\"DE\",\"qty\":5}\n{\"id\":4,\"country\":\"FR\",\"qty\":2}\n");
    assertThat(answer.headers().firstValue("CrossdockRejects")).contains("1");
    assertThat(service.awaitFile("back/a-rejects.csv"))
        .isEqualToNormalizingNewlines(
            """
            crossdock_position;crossdock_reason;ID;Land;Qty
            line 3;field id: 'x' is not an integer;x;DE;1
            """);
    assertThat(counts(service.awaitReceipt("a.csv", "done")))
        .containsExactly(
            "read csv 4 4 0 0",
            "schema orders 4 3 1 0",
            "filter 3 2 0 1",
            "write jsonl 2 2 0 0",
            "file:back 1",
            "reply 2");
  }

  @Test
  void sendsNoRejectsOfAnInputThatFailsOrHasNone() throws IOException {
    HttpResponse<String> failed = service.post("/lenient?name=b.csv", "id,land,qty\nx,DE,1\n");
    HttpResponse<String> clean = service.post("/lenient?name=b.csv", "id,land,qty\n1,DE,1\n");

    assertThat(Client.json(failed).get("detail").asText().lines())
        .containsExactly(
            "b.csv: 1 reject in 1 record is over the limit of 50%, so nothing is delivered (mend the input, or raise maxRejects)",
            "b.csv line 2: record 1, field id: 'x' is not an integer");
    assertThat(clean.statusCode()).isEqualTo(200);
    assertThat(service.list("back")).noneMatch(name -> name.startsWith("b-"));
  }

  @Test
  void findsTheRejectsOfARouteThatOnlyReads() {
    service.post("/checked?name=c.csv", ORDERS);

    assertThat(counts(service.awaitReceipt("c.csv", "done")))
        .endsWith("no destination 3 0 0 3", "file:back 1");
  }

  @Test
  void countsOnBothSidesOfAQueue() throws IOException {
    service.post("/later?name=d.csv", ORDERS);

    assertThat(service.awaitFile("later/d.jsonl")).hasLineCount(1);
    List<String> counts = counts(service.awaitReceipt("d.csv", "done"));
    assertThat(counts)
        .contains("schema orders 4 3 1 0", "direct:later-on 2", "file:later 1", "file:back 1");
  }

  @Test
  void gathersTheRejectsOfAllBranchesInOneFile() throws IOException {
    drop("fan-in/e.csv", ORDERS);

    assertThat(counts(service.awaitReceipt("e.csv", "done")))
        .containsExactly(
            "read csv 4 4 0 0",
            "schema orders 4 3 1 0",
            "filter 3 2 0 1",
            "write jsonl 2 2 0 0",
            "set 3 2 1 0",
            "write jsonl 2 2 0 0",
            "file:fan 4",
            "file:back 2");
    assertThat(service.awaitFile("back/e-rejects.csv")).containsSubsequence("x;DE;1", "3;FR;0");
  }

  @Test
  void writesEachPartToAFileOfItsOwnInsideTheFolder() throws IOException {
    drop("whole/f.csv", ORDERS + "5;../../up;1\n6;;1\n7;skip;1\n");

    assertThat(counts(service.awaitReceipt("f.csv", "done")))
        .contains("split 6 6 0 0", "parts 6 5 0 1", "set 5 4 1 0", "file:parts 4", "file:back 2");
    assertThat(service.list("parts")).contains("f-DE.psv", "f-FR.psv", "f-______up.psv", "f-_.psv");
    assertThat(service.awaitFile("parts/f-FR.psv").lines()).hasSize(2).endsWith("4");
    assertThat(service.awaitFile("back/f-rejects.csv")).contains("3;FR;0");
  }

  @Test
  void keepsTheRejectsOfManyParts() throws IOException {
    String rows =
        IntStream.range(0, 70).mapToObj(i -> i + ",c" + i + ",0\n").collect(Collectors.joining());
    drop("whole/g.csv", "id,land,qty\n" + rows);

    assertThat(service.awaitFile("back/g-rejects.csv")).hasLineCount(71);
  }

  @Test
  void readsARouteFileAsUtf8WhateverTheMachinesCharset() {
    assertThat(service.post("/word", "[{}]").body()).isEqualTo("{\"a\":\"Café\"}\n");
  }

  @Test
  void takesTheFieldsFromTheRequest() {
    assertThat(service.post("/open?to=jsonl&fields=Qty,ID", ORDERS).body())
        .startsWith("{\"Qty\":\"5\",\"ID\":\"1\"}\n");
    assertThat(service.post("/open?to=jsonl", ORDERS, "fields", "Qtty").body())
        .contains("did you mean 'Qty'");
  }

  @Test
  void checksAgainstASchemaInMidRouteAndOnWriting() {
    String typed = "{\"id\":1,\"country\":\"DE\",\"qty\":2}\n";

    assertThat(service.post("/mid", "qty,note,id,land\n2,n,1,DE\n").body()).isEqualTo(typed);
    assertThat(service.post("/typed", "qty,id,land\n2,1,DE\n").body()).isEqualTo(typed);
    assertThat(service.post("/typed", ORDERS).statusCode()).isEqualTo(422);
  }

  @Test
  void waitsForALookupTableAndThenKeepsItFresh() throws IOException {
    String body = "[{\"country\":\"DE\"}]";
    HttpResponse<String> early = service.post("/named", body);
    assertThat(early.statusCode()).isEqualTo(503);
    assertThat(early.body()).contains("the lookup table countries cannot be read", "no such file");

    drop("countries.csv", "code,name\nDE,Germany\n");
    assertThat(service.post("/named", body).body()).contains("Germany");

    Path changed = service.drop("countries.csv", "code,name\nDE,Deutschland\n");
    Files.setLastModifiedTime(changed, FileTime.fromMillis(0));
    Client.soon().until(() -> service.post("/named", body).body().contains("Deutschland"));
  }

  @Test
  void refusesAtTheStartAStepThatCanNeverWork(@TempDir Path other) throws IOException {
    Files.createDirectories(other.resolve("routes/schemas"));
    Files.copy(
        folder.resolve("routes/schemas/orders.yaml"), other.resolve("routes/schemas/orders.yaml"));
    String yaml =
        post(
            "r",
            "records:read?schema=orders",
            "records:drop?fields=qty",
            "records:filter?where=qty > 0");

    assertThatThrownBy(() -> RunningService.of(other, yaml))
        .satisfies(
            fault ->
                assertThat(Explanation.of(fault))
                    .contains("the step filter needs the field 'qty'"));
  }
}
