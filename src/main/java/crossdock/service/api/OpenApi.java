package crossdock.service.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crossdock.store.Json;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.component.platform.http.PlatformHttpEndpoint;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** {@code /openapi.json}: the service's own API, and the HTTP sources of the routes that it has. */
public final class OpenApi {
  private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");
  private static final Set<String> METHODS =
      Set.of("get", "put", "post", "delete", "options", "head", "patch", "trace");

  private final CamelContext context;

  public OpenApi(CamelContext context) {
    this.context = context;
  }

  public void mount(Router router) {
    router
        .get("/openapi.json")
        .blockingHandler(
            ApiResponses.guarded(request -> ApiResponses.json(request, 200, document())), false);
  }

  private ObjectNode document() throws IOException {
    ObjectNode document;
    try (InputStream yaml = requireNonNull(OpenApi.class.getResourceAsStream("openapi.yaml"))) {
      Object written = new Load(LoadSettings.builder().build()).loadFromInputStream(yaml);
      document = Json.read(Json.write(written), ObjectNode.class);
    }
    JsonNode sources = document.remove("x-sources");
    for (Route route : context.getRoutes()) {
      if (route.getEndpoint() instanceof PlatformHttpEndpoint source) {
        String path = ("/" + source.getPath()).replaceFirst("^//", "/");
        ObjectNode item = document.withObjectProperty("paths").withObjectProperty(path);
        // A source that names no method takes any, and POST is the one that clients want.
        for (String each :
            requireNonNullElse(source.getHttpMethodRestrict(), "POST").split(",", -1)) {
          String method = each.strip().toLowerCase(Locale.ROOT);
          if (METHODS.contains(method) && !item.has(method)) {
            item.set(method, operation(sources, route.getRouteId(), method, path));
          }
        }
      }
    }
    return document;
  }

  private static ObjectNode operation(JsonNode sources, String route, String method, String path) {
    JsonNode shipped = sources.get(route + " " + method + " " + path);
    if (shipped != null) {
      return shipped.deepCopy();
    }
    ObjectNode operation = sources.path("any").deepCopy();
    operation.put("operationId", route + "-" + method).put("summary", "The route " + route);
    if (!Set.of("post", "put", "patch").contains(method)) {
      operation.remove("requestBody");
    }
    ArrayNode parameters = operation.withArrayProperty("parameters");
    PARAMETER
        .matcher(path)
        .results()
        .forEach(
            found ->
                parameters
                    .addObject()
                    .put("name", found.group(1))
                    .put("in", "path")
                    .put("required", true)
                    .putObject("schema")
                    .put("type", "string"));
    return operation;
  }
}
