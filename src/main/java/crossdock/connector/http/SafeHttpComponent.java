package crossdock.connector.http;

import crossdock.record.UsageException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.service.ServiceHelper;

/**
 * Camel's {@code http:} and {@code https:} with safe defaults. A call has timeouts, is made once,
 * follows no redirect, and carries only the headers that its route set or lists in {@code
 * forwardHeaders}.
 */
public final class SafeHttpComponent extends HttpComponent {
  public SafeHttpComponent() {
    setConnectTimeout(Duration.ofSeconds(10).toMillis());
    setResponseTimeout(Duration.ofSeconds(60).toMillis());
    setSoTimeout(Duration.ofSeconds(60).toMillis());
    setAutomaticRetriesDisabled(true);
    setRedirectHandlingDisabled(true);
    setCookieManagementDisabled(true);
  }

  @Override
  protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters)
      throws Exception {
    Set<String> forwarded = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    forwarded.addAll(
        List.of(
            getAndRemoveParameter(parameters, "forwardHeaders", String.class, "")
                .split("\\s*,\\s*", -1)));
    return new Calls(
        uri, (HttpEndpoint) super.createEndpoint(uri, remaining, parameters), forwarded);
  }

  /** Camel's component makes its endpoint itself, so this one stands in front of it. */
  private final class Calls extends DefaultEndpoint {
    private final HttpEndpoint stock;
    private final Set<String> forwarded;

    Calls(String uri, HttpEndpoint stock, Set<String> forwarded) {
      super(uri, SafeHttpComponent.this);
      this.stock = stock;
      this.forwarded = forwarded;
    }

    @Override
    public Producer createProducer() throws Exception {
      return new HttpCall(this, stock, forwarded);
    }

    @Override
    public Consumer createConsumer(Processor route) {
      throw new UsageException("http: only sends (use platform-http: to receive)");
    }

    /** Options that Camel does not know are the call's query. */
    @Override
    public boolean isLenientProperties() {
      return true;
    }

    @Override
    protected void doStart() {
      ServiceHelper.startService(stock);
    }

    @Override
    protected void doStop() {
      ServiceHelper.stopService(stock);
    }
  }
}
