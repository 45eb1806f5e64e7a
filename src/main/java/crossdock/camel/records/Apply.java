package crossdock.camel.records;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Records;
import crossdock.camel.body.SplitParts;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.convert.Stages;
import crossdock.record.RecordSource;
import crossdock.transform.PreparedStep;
import java.io.IOException;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** Any step, as an operation. */
record Apply(PreparedStep step) implements Action {
  @Override
  public void process(Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    RecordSource records = Bodies.records(message.getBody());
    Job job = Workspace.of(exchange).job(exchange);
    message.setBody(
        step.splitting().isPresent()
            ? new SplitParts(Stages.split(step, records, job), message)
            : new Records(Stages.apply(step, records, job, ExchangeInput.of(exchange, job))));
  }

  @Override
  public Flow follow(Flow before) {
    return before.through(step);
  }
}
