package crossdock.connector;

import crossdock.camel.intake.StoredMessages;
import crossdock.settings.Setting;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.camel.Component;

/** The installed connectors. Of two that declare one scheme, the later on the class path has it. */
public final class Connectors {
  private final Map<String, Scheme> schemes = new TreeMap<>();
  private final Map<String, Connector> byScheme = new TreeMap<>();

  public Connectors(ClassLoader loader) {
    this(loader, scheme -> false);
  }

  /** Leaves out the schemes for which a plug-in has a component of its own. */
  public Connectors(ClassLoader loader, Predicate<String> leftOut) {
    for (Connector connector : ServiceLoader.load(Connector.class, loader)) {
      for (Scheme scheme : connector.schemes()) {
        if (!leftOut.test(scheme.name())) {
          schemes.put(scheme.name(), scheme);
          byScheme.put(scheme.name(), connector);
        }
      }
    }
  }

  public Optional<Scheme> scheme(String name) {
    return Optional.ofNullable(schemes.get(name));
  }

  /** The scheme that a URI starts with, if it is a connector's. */
  public Optional<Scheme> schemeOf(String uri) {
    return scheme(uri.split("[:?]", 2)[0]);
  }

  /** Whether a URI, or a scheme's name, is that of a connector of some kind. */
  public boolean is(Scheme.Kind kind, String uri) {
    return schemeOf(uri).filter(scheme -> scheme.kind() == kind).isPresent();
  }

  public Collection<Scheme> schemes() {
    return schemes.values();
  }

  public List<Connector> all() {
    return byScheme.values().stream().distinct().toList();
  }

  public List<Setting<?>> settings() {
    return all().stream().flatMap(connector -> connector.settings().stream()).toList();
  }

  /** A new component for each scheme, by its name. */
  public Map<String, Component> components(ConnectorContext context) {
    Map<String, Component> components = new TreeMap<>();
    byScheme.forEach(
        (scheme, connector) -> components.put(scheme, connector.component(scheme, context)));
    return components;
  }

  /** To be bound in the registry of each Camel context that runs routes. */
  public StoredMessages.KeptHeaders storedHeaders() {
    return new StoredMessages.KeptHeaders(
        schemes.values().stream()
            .flatMap(scheme -> scheme.storedHeaders().stream())
            .collect(Collectors.toUnmodifiableSet()));
  }
}
