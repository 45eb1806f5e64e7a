package crossdock.connector;

import crossdock.camel.intake.StoredMessages;
import crossdock.settings.Setting;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.camel.Component;

/** The installed connectors. Of two that declare one scheme, the later on the class path has it. */
public final class Connectors {
  private final Map<String, Scheme> schemes = new TreeMap<>();
  private final Map<String, Connector> byScheme = new TreeMap<>();

  public Connectors(ClassLoader loader) {
    for (Connector connector : ServiceLoader.load(Connector.class, loader)) {
      for (Scheme scheme : connector.schemes()) {
        schemes.put(scheme.name(), scheme);
        byScheme.put(scheme.name(), connector);
      }
    }
  }

  public Optional<Scheme> scheme(String name) {
    return Optional.ofNullable(schemes.get(name));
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
