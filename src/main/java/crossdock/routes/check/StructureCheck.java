package crossdock.routes.check;

import crossdock.convert.Explanation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.dsl.yaml.common.YamlDeserializationContext;
import org.apache.camel.dsl.yaml.common.YamlDeserializerSupport;
import org.apache.camel.dsl.yaml.deserializers.BeansDeserializer;
import org.apache.camel.dsl.yaml.deserializers.CustomResolver;
import org.apache.camel.dsl.yaml.deserializers.ModelDeserializersResolver;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.support.ResourceHelper;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * Checks that a file is made of Camel's entries and steps. Camel's own loader decides. It is run
 * only as far as making definitions, so no bean or endpoint is created.
 */
final class StructureCheck {
  /** What each step cannot start without, although the loader lets it pass. */
  private static final Map<String, String> NEEDED_KEYS =
      Map.of(
          "to", "uri",
          "toD", "uri",
          "wireTap", "uri",
          "log", "message",
          "setHeader", "name",
          "setProperty", "name",
          "setVariable", "name",
          "removeHeader", "name",
          "convertBodyTo", "type");

  private static final Set<String> NEED_AN_EXPRESSION =
      Set.of(
          "setHeader",
          "setProperty",
          "setVariable",
          "setBody",
          "filter",
          "when",
          "split",
          "validate");

  private final CamelContext context;
  private final InstalledCatalog catalog;
  private final Placeholders placeholders;
  private final FindingCollector findings;

  StructureCheck(
      CamelContext context,
      InstalledCatalog catalog,
      Placeholders placeholders,
      FindingCollector findings) {
    this.placeholders = placeholders;
    this.context = context;
    this.catalog = catalog;
    this.findings = findings;
  }

  /** Returns the file's entries, each under its name: {@code route}, {@code beans}. */
  List<RouteNode> entries(RouteNode root) {
    if (!root.isList()) {
      if (Stream.of("route", "from", "beans", "routes")
          .anyMatch(key -> root.get(key).isPresent())) {
        findings.error(root, "a route file is a list (start each route with '- route:')");
      } else if (!root.text("kind").equals("Pipe")) {
        findings.warn(root, "this file holds no routes (move it, or start each with '- route:')");
      }
      return List.of();
    }
    return root.children().stream().flatMap(item -> item.children().stream().limit(1)).toList();
  }

  /** Returns whether the source of each route in the file can be told. */
  boolean check(RouteNode root) {
    if (!root.isList()) {
      return false;
    }
    boolean sourcesKnown = true;
    YamlDeserializationContext loader =
        new YamlDeserializationContext(LoadSettings.builder().build());
    loader.setCamelContext(context);
    loader.setResource(ResourceHelper.fromString(root.file().toString(), ""));
    loader.setCompactNotationWarn(false);
    loader.addBuiltinResolver(new CustomResolver(new BeansDeserializer()));
    loader.addBuiltinResolver(new ModelDeserializersResolver());
    loader.start();
    for (RouteNode item : root.children()) {
      try {
        YamlDeserializerSupport.setDeserializationContext(item.node(), loader);
        Object made = loader.mandatoryResolve(item.node()).construct(item.node());
        if (made instanceof ProcessorDefinition<?> step
            && !(made instanceof RouteDefinition)
            && !step.getShortName().matches("on[A-Z].*|intercept.*")) {
          findings.warn(
              item, "this step stands outside any route, and never runs (indent it under steps)");
        }
        item.all().forEach(this::checkComplete);
      } catch (RuntimeException refusal) {
        explain(item, refusal);
        sourcesKnown &= item.all().anyMatch(part -> part.key().equals("from"));
      }
    }
    return sourcesKnown;
  }

  private void explain(RouteNode item, RuntimeException refusal) {
    List<YamlGrammar.Violation> violations = catalog.grammar().violations(item);
    violations.forEach(each -> findings.add(true, item.file(), each.part().line(), each.message()));
    // A placeholder that the loader needs is reported with the other placeholders.
    if (!violations.isEmpty()
        || (Explanation.find(refusal, IllegalArgumentException.class).isPresent()
            && placeholders.isUnresolvedIn(item))) {
      return;
    }
    long line = item.line();
    String cause = "";
    for (Throwable each : Explanation.chain(refusal)) {
      cause = String.valueOf(each.getMessage());
      if (each instanceof MarkedYamlEngineException marked) {
        line = marked.getProblemMark().map(mark -> mark.getLine() + 1L).orElse(line);
        cause = marked.getProblem();
      }
    }
    // A message that prints a whole node may hold a secret.
    String detail =
        cause.contains(Node.class.getPackageName())
            ? ""
            : ": " + cause.lines().findFirst().orElse("");
    findings.add(
        true,
        item.file(),
        line,
        "Camel cannot load this" + detail + " (see that no key is missing)");
  }

  private void checkComplete(RouteNode part) {
    if (part.key().equals("route") && part.get("from").isEmpty()) {
      findings.error(part, "the route has no source (add from: with a uri)");
    } else if (part.key().equals("from")
        && (part.isOwnedBy("route") || part.owner().isEmpty())
        && part.children("steps").isEmpty()) {
      findings.error(part, "the route has no steps (add steps: under from, with at least one)");
    }
    if (!part.isOwnedBy("steps") && !part.isOwnedBy("when")) {
      return;
    }
    String needed = NEEDED_KEYS.get(part.key());
    if (needed != null && part.shortFor(needed).isEmpty()) {
      findings.error(part, "%s has no %s (add %s: under it)".formatted(part.key(), needed, needed));
    }
    String name = part.key().isEmpty() && part.isOwnedBy("when") ? "when" : part.key();
    if (NEED_AN_EXPRESSION.contains(name)
        && part.children().stream()
            .map(RouteNode::key)
            .noneMatch(key -> key.equals("expression") || catalog.isLanguage(key))) {
      findings.error(part, name + " has no expression (add simple: or constant: under it)");
    }
  }
}
