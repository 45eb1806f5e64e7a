package crossdock.service.api;

import static crossdock.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import crossdock.service.RunningService;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import io.vertx.ext.web.Route;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the OpenAPI document against the server: its paths, who may call them, and its answers. */
class OpenApiIT {
  private static final String PARTS = "id,part\n1,bolt\n";
  private static final String BROKEN = "id,part\n1,\"bolt\n";
  private static final List<String> ROLES = List.of("operator", "sender", "monitor");
  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

  @TempDir static Path folder;
  private static Receiver receiver;
  private static RunningService service;
  private static JsonNode document;

  @BeforeAll
  static void start() throws IOException {
    receiver = new Receiver().up();
    receiver.script("/", new Receiver.Answer(400, "no"));
    Path routes = Files.createDirectory(folder.resolve("routes"));
    Files.copy(Path.of("routes/http.yaml"), routes.resolve("http.yaml"));
    List<String> settings = new ArrayList<>(List.of("crossdock.limits.inputSize", "1000"));
    ROLES.forEach(
        role ->
            settings.addAll(
                List.of("crossdock.%1$s.%1$s.password".formatted(role), role + "-word")));
    service =
        RunningService.of(
            folder,
            RunningService.route(
                "mine",
                "platform-http:/mine/{id}?httpMethodRestrict=PUT",
                "durable:" + receiver.url()),
            settings.toArray(String[]::new));
    document = json(send("operator", "GET", "/openapi.json", ""));
    forbidUnlistedMembers(document.at("/components/schemas"));
  }

  @AfterAll
  static void stop() {
    service.close();
    receiver.close();
  }

  /** So that a member which the server gains is missed in the document. */
  private static void forbidUnlistedMembers(JsonNode node) {
    node.forEach(OpenApiIT::forbidUnlistedMembers);
    if (node.has("properties")) {
      ((ObjectNode) node).put("additionalProperties", false);
    }
  }

  private static HttpResponse<String> send(String role, String method, String path, String body) {
    byte[] login = (role + ":" + role + "-word").getBytes(UTF_8);
    return service.send(
        method,
        path,
        HttpRequest.BodyPublishers.ofString(body),
        "Authorization",
        "Basic " + Base64.getEncoder().encodeToString(login));
  }

  private static JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
  }

  /** The operation lists this status, and the answer has the headers and body that it promises. */
  private static void assertDescribed(String template, HttpResponse<String> answer) {
    String method = answer.request().method().toLowerCase(Locale.ROOT);
    String call = "%s %s: %d %s".formatted(method, template, answer.statusCode(), answer.body());
    JsonNode responses = document.path("paths").path(template).path(method).path("responses");
    JsonNode promise = resolved(responses.path(Integer.toString(answer.statusCode())));
    assertThat(promise.isObject()).as(call).isTrue();
    for (var header : promise.path("headers").properties()) {
      if (resolved(header.getValue()).path("required").asBoolean()) {
        assertThat(answer.headers().firstValue(header.getKey())).as(call).isPresent();
      }
    }
    JsonNode content = promise.path("content");
    if (content.isMissingNode()) {
      assertThat(answer.body()).as(call).isEmpty();
    } else if (!content.has("*/*")) {
      String type = answer.headers().firstValue("Content-Type").orElseThrow().split(";")[0];
      assertThat(content.has(type)).as(call + " as " + type).isTrue();
      if (content.path(type).get("schema") instanceof ObjectNode schema) {
        JsonNode whole = schema.deepCopy().set("components", document.path("components"));
        assertThat(SCHEMAS.getSchema(whole).validate(json(answer))).as(call).isEmpty();
      }
    }
  }

  private static HttpResponse<String> call(int status, String operation, String path, String body) {
    String[] parts = operation.split(" ");
    HttpResponse<String> answer = send("operator", parts[0], path, body);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
    assertDescribed(parts[1], answer);
    return answer;
  }

  @Test
  void listsEveryOperationOfTheServerAndNoOther() {
    Set<String> served = new TreeSet<>();
    for (Route route : service.router().getRoutes()) {
      String path = route.getPath();
      if (path != null && !path.equals("/") && !path.startsWith("/console")) {
        route
            .methods()
            .forEach(
                method ->
                    served.add(
                        method.name().toLowerCase(Locale.ROOT)
                            + " "
                            + path.replaceAll(":(\\w+)", "{$1}")));
      }
    }
    Set<String> listed = new TreeSet<>();
    for (var path : document.path("paths").properties()) {
      path.getValue()
          .fieldNames()
          .forEachRemaining(method -> listed.add(method + " " + path.getKey()));
    }

    assertThat(listed).isEqualTo(served).contains("put /mine/{id}", "post /convert");
    assertThat(document.findValuesAsText("$ref"))
        .allMatch(reference -> document.at(reference.substring(1)).isObject());
  }

  @Test
  void saysWhichRolesMayCallEach() {
    for (var path : document.path("paths").properties()) {
      for (var operation : path.getValue().properties()) {
        String tags = operation.getValue().path("tags").toString();
        for (String role : List.of("sender", "monitor", "stranger")) {
          boolean may = tags.contains(role) || tags.contains("anyone");
          if (may && path.getKey().startsWith("/mine")) {
            continue;
          }
          HttpResponse<String> answer =
              send(
                  role,
                  operation.getKey().toUpperCase(Locale.ROOT),
                  path.getKey().replace("{id}", "x"),
                  "");
          assertThat(Set.of(401, 403).contains(answer.statusCode()))
              .as("%s is refused %s", role, answer.request())
              .isEqualTo(!may);
          if (!path.getKey().startsWith("/mine")) {
            assertDescribed(path.getKey(), answer);
          }
        }
      }
    }
  }

  @Test
  void describesWhatTheRoutesAnswer() {
    call(200, "POST /convert", "/convert?to=json&out.indent=false", PARTS);
    call(400, "POST /convert", "/convert?to=jsno", PARTS);
    call(413, "POST /convert", "/convert?to=json", PARTS.repeat(100));
    call(422, "POST /convert", "/convert?to=json&from=csv", BROKEN);
    String receipt =
        json(call(202, "POST /records", "/records?to=xml&name=parts.csv", PARTS))
            .path("receipt")
            .asText();
    Client.soon()
        .until(
            () ->
                json(call(200, "GET /receipts/{id}", receipt, ""))
                    .path("state")
                    .asText()
                    .equals("done"));

    assertThat(json(call(200, "GET /receipts", "/receipts?name=parts", ""))).hasSize(1);
    call(400, "GET /receipts", "/receipts?state=lost", "");
    call(404, "GET /receipts/{id}", "/receipts/none", "");
    call(200, "GET /health/ready", "/health/ready", "");
  }

  @Test
  void describesTheLifeOfADeadLetter() {
    call(200, "PUT /mine/{id}", "/mine/7", PARTS);
    Client.soon().until(() -> !json(call(200, "GET /dead", "/dead", "")).isEmpty());
    String letter = "/dead/" + json(call(200, "GET /dead", "/dead", "")).get(0).path("id").asText();

    String receipt = json(call(200, "GET /dead/{id}", letter, "")).path("receipt").asText();
    assertThat(json(call(200, "GET /receipts/{id}", "/receipts/" + receipt, "")).path("attempts"))
        .isNotEmpty();
    assertThat(call(200, "GET /dead/{id}/body", letter + "/body", "").body()).isEqualTo(PARTS);
    receiver.script("/", new Receiver.Answer(400, "no"));
    call(200, "POST /dead/{id}/replay", letter + "/replay", "");
    call(404, "DELETE /dead/{id}", letter, "");

    Client.soon().until(() -> !json(call(200, "GET /dead", "/dead", "")).isEmpty());
    String again = json(call(200, "GET /dead", "/dead", "")).get(0).path("id").asText();
    call(204, "DELETE /dead/{id}", "/dead/" + again, "");
  }
}
