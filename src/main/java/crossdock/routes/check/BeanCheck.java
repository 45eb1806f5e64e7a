package crossdock.routes.check;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.camel.spi.DataFormat;

/**
 * The beans that routes declare and refer to. None is made, since making one runs a user's code,
 * which may connect.
 */
final class BeanCheck {
  private static final String IN_SETTINGS = "camel.beans.";

  /** The keys of Camel's YAML whose values name beans. */
  private static final Set<String> REFERENCES =
      Set.of(
          "aggregationStrategy",
          "aggregationRepository",
          "idempotentRepository",
          "onPrepare",
          "onRedeliveryRef",
          "onExceptionOccurredRef",
          "onPrepareFailureRef",
          "routePolicyRef");

  private final InstalledCatalog catalog;
  private final Placeholders placeholders;
  private final FindingCollector findings;
  private final Set<String> names = new TreeSet<>();
  private final Set<String> dataFormats = new TreeSet<>();

  BeanCheck(InstalledCatalog catalog, Placeholders placeholders, FindingCollector findings) {
    this.catalog = catalog;
    this.placeholders = placeholders;
    this.findings = findings;
  }

  /** Takes note of the beans in the settings, and in the files' entries, and checks the latter. */
  void declare(Collection<String> settings, List<RouteNode> entries) {
    settings.stream()
        .filter(name -> name.startsWith(IN_SETTINGS))
        .map(name -> name.substring(IN_SETTINGS.length()).split("[.\\[]", 2)[0])
        .forEach(this::declareAnything);
    for (RouteNode entry : entries) {
      switch (entry.key()) {
        case "beans" -> entry.children().forEach(this::declare);
        case "dataFormats" ->
            entry
                .all()
                .filter(part -> part.key().equals("id"))
                .forEach(id -> declareAnything(id.text()));
        case "routeTemplate", "templatedRoute" ->
            entry.children("beans").forEach(bean -> declareAnything(bean.text("name")));
        case "sslContextParameters" -> names.add(entry.text("id"));
        default -> {}
      }
    }
  }

  private void declareAnything(String name) {
    names.add(name);
    dataFormats.add(name);
  }

  private void declare(RouteNode bean) {
    String name = bean.text("name");
    Optional<Class<?>> type = bean.get("type").flatMap(part -> type(part, part.text()));
    boolean madeElsewhere =
        Stream.of("factoryMethod", "builderClass", "script")
                .anyMatch(key -> bean.get(key).isPresent())
            || bean.text("type").matches("(?s).+#.*");
    names.add(name);
    if (madeElsewhere || type.map(DataFormat.class::isAssignableFrom).orElse(true)) {
      dataFormats.add(name);
    }
    if (!madeElsewhere && type.isPresent()) {
      bean.children("properties").forEach(property -> checkProperty(property, type.get()));
    }
  }

  private void checkProperty(RouteNode property, Class<?> type) {
    Set<String> known = new TreeSet<>();
    try {
      for (Method method : type.getMethods()) {
        if (method.getParameterCount() <= 1 && method.getDeclaringClass() != Object.class) {
          String name = method.getName().replaceFirst("^(set|with|get)(?=[A-Z])", "");
          known.add(Character.toLowerCase(name.charAt(0)) + name.substring(1));
        }
      }
    } catch (LinkageError lacking) {
      findings.error(
          property,
          "%s needs the class %s (add its JAR to plugins/)"
              .formatted(type.getSimpleName(), lacking.getMessage()));
      return;
    }
    String name = property.key().split("[.\\[]", 2)[0].replace("-", "");
    if (!Map.class.isAssignableFrom(type)
        && !name.startsWith("?")
        && known.stream().noneMatch(name::equalsIgnoreCase)) {
      findings.error(
          property,
          CheckMessages.unknown(
              type.getSimpleName() + " property",
              name,
              known,
              "name one that the class has a setter for"));
    }
  }

  /** The class that a text names, which is reported if it is missing. */
  private Optional<Class<?>> type(RouteNode part, String text) {
    Optional<String> name =
        placeholders
            .resolve(text)
            .map(each -> each.replaceFirst("^#(class|type):", "").split("[#(]", 2)[0].strip());
    Optional<Class<?>> type = name.flatMap(catalog::type);
    if (name.isPresent() && type.isEmpty()) {
      findings.error(
          part,
          "there is no class %s (give its whole name, and add its JAR to plugins/)"
              .formatted(name.get()));
    }
    return type;
  }

  boolean has(String name) {
    return names.contains(name);
  }

  /** The names of the beans that are or may be data formats. */
  Set<String> dataFormats() {
    return dataFormats;
  }

  /** Checks the bean or class that a part of a route names, if it names one. */
  void check(RouteNode part) {
    String key = part.key();
    if (REFERENCES.contains(key) && part.isText()) {
      Stream.of(part.text().split(",", -1)).forEach(each -> checkReference(part, each.strip()));
    } else if (key.equals("bean") || key.equals("process") || isMethodCall(part)) {
      part.shortFor("ref").ifPresent(ref -> checkReference(ref, ref.text()));
      part.get("beanType").ifPresent(type -> type(type, type.text()));
    } else if (key.equals("custom") && (part.isOwnedBy("marshal") || part.isOwnedBy("unmarshal"))) {
      part.shortFor("ref")
          .filter(ref -> !catalog.isInstalled("dataformat", ref.text()))
          .ifPresent(ref -> checkReference(ref, ref.text()));
    } else if (key.equals("exception")) {
      part.texts().forEach(type -> type(type, type.text()));
    }
  }

  /** The key {@code method} is a language, and also the method of a bean. */
  private static boolean isMethodCall(RouteNode part) {
    return part.key().equals("method") && part.isMapping();
  }

  void checkReference(RouteNode part, String text) {
    String reference = placeholders.resolve(text).orElse("");
    if (reference.matches("(?s)#(class|type):.*")) {
      type(part, reference);
      return;
    }
    String name = reference.replaceFirst("^#?(bean:|ref:)?", "").split("\\?|::", 2)[0];
    String withoutMethod = name.replaceFirst("\\.[^.]*$", "");
    if (!name.isEmpty()
        && !name.contains(":")
        && !name.equals("autowired")
        && !has(name)
        && !has(withoutMethod)
        && catalog.type(name).isEmpty()
        && catalog.type(withoutMethod).isEmpty()) {
      findings.error(
          part,
          CheckMessages.unknown(
              "bean", name, names, "declare it under '- beans:' in a route file"));
    }
  }
}
