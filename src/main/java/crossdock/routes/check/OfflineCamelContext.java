package crossdock.routes.check;

import crossdock.routes.RouteEnvironment;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.support.ProcessorEndpoint;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** A Camel context that resolves placeholders and parses expressions, and reaches no endpoint. */
final class OfflineCamelContext extends DefaultCamelContext {
  OfflineCamelContext(RouteEnvironment environment) {
    super(false);
    disableJMX();
    environment.applyTo(this);
    Optional.ofNullable(environment.settings().find("camel.component.properties.location"))
        .ifPresent(getPropertiesComponent()::setLocation);
    start();
  }

  /** Makes a name known as that of a data format, without the bean behind it. */
  void declareDataFormat(String name) {
    getRegistry().bind(name, new UnmadeFormat());
  }

  @Override
  public Endpoint getEndpoint(String uri) {
    return new ProcessorEndpoint(
        uri,
        this,
        exchange -> {
          throw new IllegalStateException("a check sends nothing");
        });
  }

  private static final class UnmadeFormat extends ServiceSupport implements DataFormat {
    @Override
    public void marshal(Exchange exchange, @Nullable Object body, OutputStream out) {
      throw new IllegalStateException("a check writes nothing");
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) {
      throw new IllegalStateException("a check reads no input");
    }
  }
}
