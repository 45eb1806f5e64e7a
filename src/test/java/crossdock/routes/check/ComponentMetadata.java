package crossdock.routes.check;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crossdock.camel.durable.DurableComponent;
import crossdock.camel.durable.DurableUri;
import crossdock.camel.records.RecordsComponent;
import crossdock.format.Option;
import crossdock.outbox.RetryPolicy;
import crossdock.transform.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Camel's description of a component, made from what {@code records:} and {@code durable:} declare.
 */
final class ComponentMetadata {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Class<?> type;
  private final String scheme;
  private final ObjectNode root = JSON.createObjectNode();
  private final ObjectNode options;

  private ComponentMetadata(
      Class<?> type, String syntax, String title, String help, boolean lenient) {
    this.type = type;
    this.scheme = syntax.split(":", 2)[0];
    root.putObject("component")
        .put("kind", "component")
        .put("name", scheme)
        .put("title", title)
        .put("description", help)
        .put("deprecated", false)
        .put("firstVersion", "0.1.0")
        .put("label", "transformation")
        .put("javaType", type.getName())
        .put("supportLevel", "Stable")
        .put("groupId", "crossdock")
        .put("artifactId", "crossdock")
        .put("scheme", scheme)
        .put("extendsScheme", "")
        .put("syntax", syntax)
        .put("async", false)
        .put("api", false)
        .put("consumerOnly", false)
        .put("producerOnly", true)
        .put("lenientProperties", lenient);
    root.putObject("componentProperties");
    options = root.putObject("properties");
  }

  /** Camel has one list of options for a component, so each names the operations that take it. */
  static ComponentMetadata ofRecords(List<Step.Description> operations) {
    ComponentMetadata records =
        new ComponentMetadata(
            RecordsComponent.class,
            "records:operation",
            "Records",
            "Reads, changes and writes records in any format.",
            false);
    ObjectNode path = records.add("operation", "path", "string", "What to do with the body.");
    operations.forEach(operation -> path.withArray("enum").add(operation.name()));

    Map<String, Map<String, Option<?>>> uses = new TreeMap<>();
    for (Step.Description operation : operations) {
      for (Option<?> option : operation.options()) {
        uses.computeIfAbsent(option.name(), name -> new LinkedHashMap<>())
            .put(operation.name(), option);
      }
    }
    uses.forEach(records::addShared);
    return records;
  }

  private void addShared(String name, Map<String, Option<?>> byOperation) {
    Map<String, String> operationsByHelp = new LinkedHashMap<>();
    byOperation.forEach(
        (operation, option) ->
            operationsByHelp.merge(option.help(), operation, (a, b) -> a + ", " + b));
    String help =
        operationsByHelp.entrySet().stream()
            .map(each -> "For " + each.getValue() + ": " + each.getKey())
            .collect(Collectors.joining(" "));
    if (name.endsWith(".KEY")) {
      add(name.replace(".KEY", ""), "parameter", "object", help)
          .put("prefix", name.replace("KEY", ""))
          .put("multiValue", true);
      return;
    }
    List<String> types = byOperation.values().stream().map(Option::type).distinct().toList();
    String kind = types.size() == 1 ? types.get(0) : "text";
    ObjectNode option =
        add(
            name,
            "parameter",
            Map.of("true, false", "boolean", "a whole number", "integer")
                .getOrDefault(kind, "string"),
            help);
    if (kind.matches("[a-z-]+(, [a-z-]+)+") && !kind.equals("true, false")) {
      Stream.of(kind.split(", ", -1)).forEach(option.withArray("enum")::add);
    }
    List<Optional<String>> defaults =
        byOperation.values().stream().map(Option::defaultText).distinct().toList();
    if (defaults.size() == 1) {
      defaults.get(0).ifPresent(usual -> option.put("defaultValue", usual));
    }
  }

  /** It is lenient, since all other options belong to the endpoint inside. */
  static ComponentMetadata ofDurable() {
    ComponentMetadata durable =
        new ComponentMetadata(
            DurableComponent.class,
            "durable:uri",
            "Durable",
            "Queues a message, and delivers it to an endpoint with retries.",
            true);
    durable.add("uri", "path", "string", "The endpoint to deliver to.");
    Map<String, String> help =
        Map.of(
            "name", "The queue's name. If not given, the route's id.",
            "retryFor", "How long after it was queued a message is given up.",
            "firstDelay", "The pause before the second try.",
            "longestDelay", "The pause at which doubling ends.");
    RetryPolicy usual = RetryPolicy.DEFAULT;
    Map<String, Duration> defaults =
        Map.of(
            "retryFor",
            usual.patience(),
            "firstDelay",
            usual.first(),
            "longestDelay",
            usual.longest());
    for (String name : DurableUri.OPTIONS) {
      ObjectNode option =
          durable.add(
              "durable." + name,
              "parameter",
              "string",
              Objects.requireNonNull(help.get(name), name));
      if (defaults.containsKey(name)) {
        option.put("defaultValue", defaults.get(name).toSeconds() + "s");
      }
    }
    return durable;
  }

  private ObjectNode add(String name, String kind, String valueType, String help) {
    int index = options.size();
    return options
        .putObject(name)
        .put("index", index)
        .put("kind", kind)
        .put("displayName", name)
        .put("group", "producer")
        .put("required", kind.equals("path"))
        .put("type", valueType)
        .put(
            "javaType",
            Map.of("boolean", "boolean", "integer", "int", "object", "java.util.Map")
                .getOrDefault(valueType, "java.lang.String"))
        .put("description", help);
  }

  String scheme() {
    return scheme;
  }

  Class<?> type() {
    return type;
  }

  /** Where Camel's tools look for it. */
  Path file() {
    return Path.of(
        "src/main/resources/META-INF", type.getPackageName().replace('.', '/'), scheme + ".json");
  }

  String json() throws IOException {
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
    return JSON.writer(layout).writeValueAsString(root) + "\n";
  }
}
