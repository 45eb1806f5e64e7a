package crossdock.camel.intake;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.WaitForTaskToComplete;
import org.apache.camel.component.seda.SedaComponent;
import org.apache.camel.component.seda.SedaEndpoint;
import org.apache.camel.support.ExchangeHelper;

/**
 * {@code seda:} whose sender waits, so that an input is not acknowledged while its only copy is in
 * memory. A sender that would wait for a queue which nothing reads fails instead.
 */
public final class WaitingSedaComponent extends SedaComponent {
  @Override
  protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters)
      throws Exception {
    if (parameters.putIfAbsent("waitForTaskToComplete", "Always") == null
        && !parameters.containsKey("discardIfNoConsumers")) {
      parameters.putIfAbsent("failIfNoConsumers", "true");
    }
    parameters.putIfAbsent("timeout", "0");
    return super.createEndpoint(uri, remaining, parameters);
  }

  /** Whether the route that queued an exchange chose not to wait for it. */
  static boolean isNotWaitedFor(Exchange queued) {
    if (queued.getProperty(ExchangePropertyKey.TO_ENDPOINT) instanceof String uri
        && queued.getContext().hasEndpoint(uri) instanceof SedaEndpoint sender) {
      WaitForTaskToComplete wait = sender.getWaitForTaskToComplete();
      return wait == WaitForTaskToComplete.Never
          || (wait == WaitForTaskToComplete.IfReplyExpected
              && !ExchangeHelper.isOutCapable(queued));
    }
    return false;
  }
}
