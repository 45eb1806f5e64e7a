package crossdock.camel.records;

import crossdock.camel.body.InputContext;
import crossdock.camel.feed.Polls;
import crossdock.convert.Job;
import crossdock.objects.JavaValues;
import crossdock.record.DataException;
import crossdock.record.NullValue;
import crossdock.record.Value;
import crossdock.store.Ids;
import crossdock.transform.expression.CurrentInput;
import java.time.Instant;
import java.util.Map;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** The input of an exchange, as expressions see it. Its time is that of its receipt. */
record ExchangeInput(String name, @Nullable String receipt, Instant received, Exchange exchange)
    implements CurrentInput {

  static ExchangeInput of(Exchange exchange, Job job) {
    String receipt = InputContext.of(exchange).map(input -> input.run().receipt()).orElse(null);
    Instant received =
        receipt == null
            ? Instant.ofEpochMilli(exchange.getClock().getCreated())
            : Ids.timeOf(receipt);
    return new ExchangeInput(job.inputName(), receipt, received, exchange);
  }

  @Override
  public Value header(String header) {
    Object value = exchange.getMessage().getHeader(header);
    try {
      return value == null ? NullValue.NULL : JavaValues.toRecord(Map.of("value", value)).value(0);
    } catch (DataException e) {
      throw new DataException("the header " + header + " is no value: " + e.reason(), e);
    }
  }

  @Override
  public long sequence(String sequence) {
    return Polls.number(exchange, sequence, 1);
  }
}
