package crossdock.camel.records;

import crossdock.record.UsageException;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.DefaultProducer;

/** One use of an operation in a route. */
class RecordsEndpoint extends DefaultEndpoint {
  private final Action action;

  RecordsEndpoint(String uri, RecordsComponent component, Action action) {
    super(uri, component);
    this.action = action;
  }

  /**
   * Camel would share an endpoint among URIs that differ only in a plus sign or a space, and would
   * keep it, with its schema, after its route was reloaded.
   */
  @Override
  public boolean isSingleton() {
    return false;
  }

  @Override
  public boolean isSingletonProducer() {
    return true;
  }

  @Override
  public Producer createProducer() {
    return new DefaultProducer(this) {
      @Override
      public void process(Exchange exchange) throws Exception {
        action.process(exchange);
      }
    };
  }

  @Override
  public Consumer createConsumer(Processor processor) {
    throw new UsageException(
        "a route cannot start from records: (start it from timer: or quartz:, and put this in a to step)");
  }
}
