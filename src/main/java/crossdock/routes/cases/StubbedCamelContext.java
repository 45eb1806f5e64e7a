package crossdock.routes.cases;

import crossdock.camel.intake.InProcess;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.camel.Component;
import org.apache.camel.impl.DefaultCamelContext;

/**
 * A Camel context whose routes cannot reach outside. Every component is replaced but those that are
 * known to work within the process, so one from a plug-in, a bean or a computed URI is too.
 */
final class StubbedCamelContext extends DefaultCamelContext {

  private final Map<String, Component> stubs = new ConcurrentHashMap<>();
  private Function<String, Component> replacement =
      scheme -> {
        throw new IllegalStateException("no stub is ready for " + scheme);
      };

  StubbedCamelContext() {
    super(false);
  }

  void replaceComponents(Function<String, Component> byScheme) {
    replacement = byScheme;
  }

  @Override
  public Component getComponent(String scheme, boolean autoCreate, boolean autoStart) {
    if (InProcess.SCHEMES.contains(scheme)) {
      return super.getComponent(scheme, autoCreate, autoStart);
    }
    Component stub = stubs.computeIfAbsent(scheme, replacement);
    stub.setCamelContext(this);
    return stub;
  }
}
