package crossdock.camel.intake;

import org.apache.camel.Exchange;
import org.apache.camel.spi.UnitOfWork;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.UnitOfWorkHelper;
import org.jspecify.annotations.Nullable;

/**
 * Holds an exchange's unit of work open for longer than its route. Left alone, Camel ends it with
 * the route's last step, and so lets a source commit before the receipt is stored.
 */
public final class OpenUnit {
  private final Exchange exchange;

  /** Null if the exchange already had a unit, which its owner ends. */
  private final @Nullable UnitOfWork own;

  public OpenUnit(Exchange exchange) {
    this.exchange = exchange;
    if (exchange.getUnitOfWork() == null) {
      own = PluginHelper.getUnitOfWorkFactory(exchange.getContext()).createUnitOfWork(exchange);
      exchange.getExchangeExtension().setUnitOfWork(own);
    } else {
      own = null;
    }
  }

  /** Runs the completions. They see the exchange as failed if it has an exception. */
  public void end() {
    if (own != null) {
      UnitOfWorkHelper.doneUow(own, exchange);
    }
  }
}
