package crossdock.camel.records;

import org.apache.camel.Exchange;

/** {@code records:expect}: leaves the message as it is, unless a later write would refuse it. */
record Expect(Write write) implements Action {
  @Override
  public void process(Exchange exchange) {
    write.checkChoice(exchange);
  }

  @Override
  public Flow follow(Flow before) {
    return before;
  }
}
