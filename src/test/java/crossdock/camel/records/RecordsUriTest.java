package crossdock.camel.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.convert.Explanation;
import crossdock.store.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expressions on their way from a YAML file, through Camel, to a step. */
class RecordsUriTest {
  private static final Map<String, String> RESULTS = new LinkedHashMap<>();

  static {
    RESULTS.put("n + 1", "48");
    RESULTS.put("n+-1", "46");
    RESULTS.put("n -1", "46");
    RESULTS.put("n %20", "7");
    RESULTS.put("n % 10 >= 7 && n != 0", "true");
    RESULTS.put("n>1&&n==47", "true");
    RESULTS.put("'a+b'", "a+b");
    RESULTS.put("'a b'", "a b");
    RESULTS.put("'a  %41 100% R&D? #x //y:z@'", "a  %41 100% R&D? #x //y:z@");
    RESULTS.put("\"it is <so>\"", "it is <so>");
    RESULTS.put("MATCHES(n, '[0-9]{2}\\\\d?')", "true");
    RESULTS.put("CONCAT(`n`, '$1')", "47$1");
  }

  private final CamelContext context = new DefaultCamelContext();

  @BeforeEach
  void start() {
    context.start();
  }

  @AfterEach
  void stop() {
    context.stop();
  }

  private JsonNode run(List<String> steps) throws Exception {
    StringBuilder yaml = new StringBuilder("- from:\n    uri: direct:in\n    steps:\n");
    yaml.append("      - to: records:read\n");
    steps.forEach(step -> yaml.append("      - ").append(step).append('\n'));
    yaml.append("      - to: records:write?format=json\n");
    PluginHelper.getRoutesLoader(context)
        .loadRoutes(ResourceHelper.fromBytes("routes.yaml", yaml.toString().getBytes(UTF_8)));
    String json =
        context.createProducerTemplate().requestBody("direct:in", "[{\"n\":47}]", String.class);
    return Json.read(json, JsonNode.class).get(0);
  }

  private static String step(String form, String field, String expression) {
    String quoted = expression.replace("'", "''");
    return form.replace("FIELD", field).replace("VALUE", quoted);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "to: 'records:set?value=VALUE&field=FIELD'",
        "to: 'records:set?field=FIELD&value=VALUE'",
        "toD: 'records:set?field=FIELD&value=VALUE'",
        "recipientList: {delimiter: 'false', constant: 'records:set?field=FIELD&value=VALUE'}",
        "to: 'records:set?field=FIELD&value=RAW{VALUE}'",
        "to: 'records:set?value=RAW(VALUE)&field=FIELD'",
        "to: {uri: 'records:set', parameters: {field: FIELD, value: 'VALUE'}}"
      })
  void anExpressionArrivesAsItWasTyped(String form) throws Exception {
    List<String> expressions = List.copyOf(RESULTS.keySet());

    JsonNode record =
        run(
            expressions.stream()
                .map(each -> step(form, "f" + expressions.indexOf(each), each))
                .toList());

    for (String each : expressions) {
      assertThat(record.get("f" + expressions.indexOf(each)).asText())
          .as(each)
          .isEqualTo(RESULTS.get(each));
    }
  }

  @Test
  void urisThatDifferOnlyInAPlusSignAreNotTakenForOne() throws Exception {
    JsonNode record =
        run(
            List.of(
                "to: \"records:set?field=a&value='x+y'\"",
                "to: records:rename?fields=a:b",
                "to: \"records:set?field=a&value='x y'\""));

    assertThat(List.of(record.get("a").asText(), record.get("b").asText()))
        .containsExactly("x y", "x+y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "to: 'records://set?field=a&value=VALUE'",
        "to: 'records:set?field=a&value=CONCAT(VALUE, ''&x=1'')'"
      })
  void whatCannotArriveAsItWasTypedIsRefused(String form) {
    assertThatThrownBy(() -> run(List.of(step(form, "a", "'x+y'"))))
        .satisfies(
            fault ->
                assertThat(Explanation.of(fault)).containsPattern("RAW\\{|unknown set option 'x'"));
  }

  @Test
  void aComputedUriKeepsARawValue() throws Exception {
    JsonNode record =
        run(
            List.of(
                "toD: \"records:set?field=a&value=RAW{'x+y %41 & z'}\"",
                "toD: records:select?fields=a,n"));

    assertThat(record.toString()).isEqualTo("{\"a\":\"x+y %41 & z\",\"n\":47}");
  }
}
