package crossdock.camel.intake;

import crossdock.intake.Disposition;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** What a source adds to the processing of a message. Most sources need neither method. */
public interface SourceCallback {
  SourceCallback NONE = new SourceCallback() {};

  /** Runs the route. What a source does around that, such as a reply, is on the receipt. */
  default void run(Exchange exchange, Processor route) throws Exception {
    route.process(exchange);
  }

  /**
   * Acts on the disposition while the exchange and its temporary files still exist. If this throws,
   * the source is told to offer the message again.
   */
  default void settle(Exchange exchange, Disposition disposition) throws Exception {}
}
