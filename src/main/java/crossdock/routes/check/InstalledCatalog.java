package crossdock.routes.check;

import crossdock.connector.Connectors;
import crossdock.routes.Plugins;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.catalog.CamelCatalog;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.apache.camel.tooling.model.ArtifactModel;
import org.apache.camel.tooling.model.ComponentModel;
import org.jspecify.annotations.Nullable;

/** What Camel knows of, and which of it is installed. Each part is read when first needed, once. */
final class InstalledCatalog {
  private static final String SERVICES = "META-INF/services/org/apache/camel/";

  private final ClassLoader classes;
  private final Connectors connectors;
  private final CamelCatalog camel = new DefaultCamelCatalog(true);
  private final Map<String, Optional<ComponentModel>> components = new HashMap<>();
  private final Set<String> languages = Set.copyOf(camel.findLanguageNames());
  private @Nullable YamlGrammar grammar;

  InstalledCatalog(Plugins plugins) {
    this.classes = plugins.loader();
    this.connectors = plugins.connectors();
  }

  Connectors connectors() {
    return connectors;
  }

  YamlGrammar grammar() {
    if (grammar == null) {
      grammar = new YamlGrammar();
    }
    return grammar;
  }

  /** Whether the class path has a {@code component}, {@code language} or {@code dataformat}. */
  boolean isInstalled(String kind, String name) {
    return classes.getResource(SERVICES + kind + "/" + name) != null;
  }

  List<String> componentNames() {
    return camel.findComponentNames();
  }

  Optional<ComponentModel> component(String scheme) {
    return components.computeIfAbsent(
        scheme, absent -> Optional.ofNullable(camel.componentModel(scheme)));
  }

  /** Whether the path of a component's endpoints is a resource, such as a stylesheet. */
  boolean readsResource(String scheme) {
    return component(scheme)
        .filter(model -> model.getSyntax().endsWith(":resourceUri"))
        .isPresent();
  }

  /** The words with which the functions of the Simple language start. */
  List<String> simpleFunctions() {
    return camel.languageModel("simple").getFunctions().stream()
        .map(function -> function.getName().split("\\W", 2)[0])
        .toList();
  }

  /** Whether a key of Camel's YAML starts an expression. */
  boolean isLanguage(String key) {
    return languages.contains(key) || key.equals("method") || key.equals("language");
  }

  /** The JAR of a language that Camel has and the class path lacks. */
  Optional<String> missingLanguage(String name) {
    return isInstalled("language", name)
        ? Optional.empty()
        : Optional.ofNullable(camel.languageModel(name)).map(ArtifactModel::getArtifactId);
  }

  /** The JAR of a data format that Camel has and the class path lacks. */
  Optional<String> missingDataFormat(String name) {
    return isInstalled("dataformat", name)
        ? Optional.empty()
        : Optional.ofNullable(camel.dataFormatModel(name)).map(ArtifactModel::getArtifactId);
  }

  /** Finds a class without running any of its code. */
  Optional<Class<?>> type(String name) {
    try {
      return Optional.of(Class.forName(name, false, classes));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }
}
