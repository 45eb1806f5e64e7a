package crossdock.camel.remote;

import org.apache.camel.PollingConsumer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.service.ServiceHelper;

/** Stands in front of an endpoint that one of Camel's components has made and configured. */
public abstract class FrontEndpoint extends DefaultEndpoint {
  private final DefaultEndpoint behind;

  protected FrontEndpoint(DefaultEndpoint behind) {
    super(behind.getEndpointUri(), behind.getComponent());
    this.behind = behind;
  }

  @Override
  public PollingConsumer createPollingConsumer() throws Exception {
    return behind.createPollingConsumer();
  }

  @Override
  public boolean isSingletonProducer() {
    return behind.isSingletonProducer();
  }

  @Override
  protected void doStart() {
    ServiceHelper.startService(behind);
  }

  @Override
  protected void doStop() {
    ServiceHelper.stopService(behind);
  }
}
