package crossdock.connector;

import crossdock.settings.Setting;
import java.util.List;
import org.apache.camel.Component;

/**
 * A kind of source or destination. Implementations are registered with {@code AutoService}, and
 * have a public constructor without parameters that does no work.
 */
public interface Connector {
  List<Scheme> schemes();

  /** The component of one of its schemes. It must connect to nothing until a route uses it. */
  Component component(String scheme, ConnectorContext context);

  /** The settings that it reads. */
  default List<Setting<?>> settings() {
    return List.of();
  }
}
