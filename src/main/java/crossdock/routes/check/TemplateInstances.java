package crossdock.routes.check;

import crossdock.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.camel.util.StringHelper;

/** Finds the template of each {@code templatedRoute}, and the values of its parameters. */
final class TemplateInstances {
  private final Placeholders placeholders;
  private final FindingCollector findings;
  private final Map<String, RouteNode> templates = new TreeMap<>();

  /** A template's route, as parts of its own, and the placeholders that hold only in it. */
  record Instance(RouteNode route, Properties parameters) {}

  TemplateInstances(Placeholders placeholders, FindingCollector findings) {
    this.placeholders = placeholders;
    this.findings = findings;
  }

  void declare(List<RouteNode> entries) {
    entries.stream()
        .filter(entry -> entry.key().equals("routeTemplate"))
        .forEach(template -> templates.put(resolved(template.text("id")), template));
  }

  private String resolved(String text) {
    return placeholders.resolve(text).orElse(text);
  }

  /** Empty, with an error, if the template is unknown or lacks a parameter. */
  Optional<Instance> of(RouteNode entry) {
    String name = resolved(entry.text("routeTemplateRef"));
    RouteNode template = templates.get(name);
    if (template == null) {
      findings.error(
          entry.get("routeTemplateRef").orElse(entry),
          CheckMessages.unknown(
              "route template", name, templates.keySet(), "declare it under '- routeTemplate:'"));
      return Optional.empty();
    }
    Properties values = new Properties();
    for (RouteNode declared : template.children("parameters")) {
      declared
          .get("defaultValue")
          .ifPresent(usual -> put(values, declared.text("name"), usual.text()));
    }
    Stream.concat(template.children("beans").stream(), entry.children("beans").stream())
        .forEach(bean -> put(values, bean.text("name"), bean.text("name")));
    entry
        .children("parameters")
        .forEach(given -> put(values, given.text("name"), given.text("value")));
    List<String> missing =
        template.children("parameters").stream()
            .filter(declared -> !declared.text("required").equals("false"))
            .map(declared -> declared.isText() ? declared.text() : declared.text("name"))
            .filter(parameter -> !values.containsKey(parameter))
            .filter(parameter -> System.getenv(Settings.variable(parameter)) == null)
            .toList();
    if (!missing.isEmpty()) {
      findings.error(
          entry,
          "the template %s needs a value for %s (add it under parameters)"
              .formatted(name, String.join(", ", missing)));
      return Optional.empty();
    }
    return template
        .get("route")
        .or(() -> template.get("from"))
        .map(route -> new Instance(route.copy(), values));
  }

  /** Camel takes a parameter's name with dashes or in camel case. */
  private static void put(Properties values, String name, String value) {
    Stream.of(name, StringHelper.dashToCamelCase(name), StringHelper.camelCaseToDash(name))
        .forEach(spelling -> values.setProperty(spelling, value));
  }
}
