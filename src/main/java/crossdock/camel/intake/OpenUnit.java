package crossdock.camel.intake;

import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.spi.UnitOfWork;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.UnitOfWorkHelper;

/**
 * Holds an exchange's unit of work open for longer than its route. Left alone, Camel ends it with
 * the route's last step, and so lets a source commit before the receipt is stored.
 */
public final class OpenUnit {
  private OpenUnit() {}

  /** Does the work within one unit. Whatever it throws becomes the exchange's exception. */
  public static void around(Exchange exchange, Processor work) {
    UnitOfWork own = null;
    if (exchange.getUnitOfWork() == null) {
      own = PluginHelper.getUnitOfWorkFactory(exchange.getContext()).createUnitOfWork(exchange);
      exchange.getExchangeExtension().setUnitOfWork(own);
    }
    try {
      work.process(exchange);
    } catch (Exception e) {
      exchange.setException(e);
    } finally {
      if (own != null) {
        UnitOfWorkHelper.doneUow(own, exchange);
      }
    }
  }
}
