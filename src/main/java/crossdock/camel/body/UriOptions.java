package crossdock.camel.body;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.UsageException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options in an endpoint's URI. Each is taken once, and any that nobody takes is refused. */
public final class UriOptions {
  private final String endpoint;
  private final Map<String, Object> rest;
  private final List<String> known = new ArrayList<>();

  /** Takes options out of {@code parameters}, as Camel expects of a component. */
  public UriOptions(String endpoint, Map<String, Object> parameters) {
    this.endpoint = endpoint;
    this.rest = parameters;
  }

  public @Nullable String take(String name) {
    known.add(name);
    Object value = rest.remove(name);
    return value == null ? null : text(name, value);
  }

  /** The options whose names start with a prefix, by the rest of their names. */
  public Map<String, String> takeAll(String prefix) {
    known.add(prefix + "KEY");
    Map<String, String> taken = new LinkedHashMap<>();
    for (String name : List.copyOf(rest.keySet())) {
      if (name.startsWith(prefix)) {
        taken.put(
            name.substring(prefix.length()), text(name, requireNonNullElse(rest.remove(name), "")));
      }
    }
    return taken;
  }

  private String text(String name, Object value) {
    if (value instanceof Collection) {
      throw new UsageException("the option " + name + " of " + endpoint + " is given twice");
    }
    return value.toString();
  }

  public void refuseTheRest() {
    if (!rest.isEmpty()) {
      throw UsageException.unknown(endpoint + " option", rest.keySet().iterator().next(), known);
    }
  }
}
