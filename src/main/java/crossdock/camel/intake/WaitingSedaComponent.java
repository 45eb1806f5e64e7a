package crossdock.camel.intake;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.component.seda.SedaComponent;

/**
 * {@code seda:} whose sender waits, so that an input is not let go while its only copy is in
 * memory.
 */
public final class WaitingSedaComponent extends SedaComponent {
  @Override
  protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters)
      throws Exception {
    parameters.putIfAbsent("waitForTaskToComplete", "Always");
    parameters.putIfAbsent("timeout", "0");
    return super.createEndpoint(uri, remaining, parameters);
  }
}
