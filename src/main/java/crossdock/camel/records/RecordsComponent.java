package crossdock.camel.records;

import crossdock.camel.body.RecordSink;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;

/**
 * {@code records:OPERATION}. It uses the registry's {@link Resources}, or else what is installed.
 * Whatever can be wrong with a URI is found when its route starts.
 */
public final class RecordsComponent extends DefaultComponent {
  private @Nullable Operations operations;

  /** See {@link RecordsUri}. */
  @Override
  public boolean useRawUri() {
    return true;
  }

  @Override
  public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties) {
    Action action = operations().prepare(RecordsUri.parse(uri));
    return action instanceof Load || action instanceof ApiSend
        ? new SinkEndpoint(uri, this, action)
        : new RecordsEndpoint(uri, this, action);
  }

  @Override
  protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
    return createEndpoint(uri, parameters);
  }

  /** The operations that a context's routes can use. */
  public static Operations operationsOf(CamelContext context) {
    return context.getComponent("records", RecordsComponent.class).operations();
  }

  private synchronized Operations operations() {
    if (operations == null) {
      operations = new Operations(Resources.in(getCamelContext()), getCamelContext());
    }
    return operations;
  }

  private static final class SinkEndpoint extends RecordsEndpoint implements RecordSink {
    SinkEndpoint(String uri, RecordsComponent component, Action action) {
      super(uri, component, action);
    }
  }
}
