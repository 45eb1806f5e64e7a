package crossdock.routes.cases;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.PollingConsumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.DefaultProducer;
import org.apache.camel.support.ProcessorPollingConsumer;
import org.jspecify.annotations.Nullable;

/** An endpoint whose consumer is idle, and whose producer runs a given processor. */
final class StubEndpoint extends DefaultEndpoint {
  private final Supplier<Processor> sending;
  private final Supplier<Processor> polling;

  private StubEndpoint(
      String uri, Component component, Supplier<Processor> sending, Supplier<Processor> polling) {
    super(uri, component);
    this.sending = sending;
    this.polling = polling;
  }

  /** An endpoint that nothing polls. */
  static StubEndpoint of(String uri, Component component, Processor sending) {
    return new StubEndpoint(uri, component, () -> sending, () -> sending);
  }

  /** A component of stubs, which takes each URI as it was written. */
  static Component component(
      Function<String, Processor> sending, Function<String, Processor> polling) {
    return new DefaultComponent() {
      @Override
      public boolean useRawUri() {
        return true;
      }

      @Override
      public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties) {
        return new StubEndpoint(uri, this, () -> sending.apply(uri), () -> polling.apply(uri));
      }

      @Override
      protected Endpoint createEndpoint(
          String uri, String remaining, Map<String, Object> parameters) {
        return createEndpoint(uri, parameters);
      }
    };
  }

  @Override
  public boolean isLenientProperties() {
    return true;
  }

  @Override
  public Producer createProducer() {
    Processor work = sending.get();
    return new DefaultProducer(this) {
      @Override
      public void process(Exchange exchange) throws Exception {
        work.process(exchange);
      }
    };
  }

  @Override
  public Consumer createConsumer(Processor route) {
    return new DefaultConsumer(this, route);
  }

  @Override
  public PollingConsumer createPollingConsumer() {
    return new ProcessorPollingConsumer(this, polling.get());
  }
}
