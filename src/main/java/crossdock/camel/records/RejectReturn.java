package crossdock.camel.records;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Workspace;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.RejectFile;
import crossdock.convert.RejectLimit;
import crossdock.format.Option;
import crossdock.record.UsageException;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;

/**
 * Lets good records go on past bad ones, and sends the bad ones to an endpoint. Any later step may
 * add to them, so they go when the route has ended.
 */
final class RejectReturn {
  private static final Option<String> REJECTS =
      Option.text("rejects", "The endpoint that gets the bad records, so that the good go on.");
  private static final Option<RejectLimit> LIMIT =
      Option.of(
          "maxRejects",
          "a number, a share, or both as 100,5%",
          RejectLimit::parse,
          "The rejects past which the whole input fails.");
  static final List<Option<?>> OPTIONS = List.of(REJECTS, LIMIT);

  private final Endpoint endpoint;
  private final RejectLimit limit;
  private final Converter converter;

  private RejectReturn(Endpoint endpoint, RejectLimit limit, Converter converter) {
    this.endpoint = endpoint;
    this.limit = limit;
    this.converter = converter;
  }

  /** Null if the route asks for no rejects. */
  static @Nullable RejectReturn of(Given given, Converter converter, CamelContext context) {
    String uri = given.find(REJECTS);
    RejectLimit limit = given.find(LIMIT);
    if (uri == null) {
      if (limit != null) {
        throw new UsageException("maxRejects needs the option rejects, to say where they go");
      }
      return null;
    }
    if (!uri.matches("(?s)[\\w-]+:.+")) {
      throw new UsageException("the option rejects takes an endpoint, such as file:" + uri);
    }
    if (uri.startsWith("durable:")) {
      throw new UsageException(
          "durable: works only in a to step (write rejects=direct:NAME, and put it in that route)");
    }
    return new RejectReturn(
        context.getEndpoint(uri), limit == null ? RejectLimit.NONE : limit, converter);
  }

  /** Must come before the exchange's input is read. */
  void allow(Exchange exchange) throws IOException {
    Workspace workspace = Workspace.of(exchange);
    Job job = workspace.job(exchange);
    if (!job.rejects().allowOnce(limit, this)) {
      return;
    }
    // Its headers are the input's, whatever later steps make of them. Its id is too, since it is
    // sent at the same point of every run.
    Exchange asRead = exchange.copy();
    asRead.setExchangeId(exchange.getExchangeId());
    workspace.atEnd(ended -> send(ended, asRead, job, workspace));
  }

  private void send(Exchange ended, Exchange asRead, Job job, Workspace workspace)
      throws Exception {
    // A route may end with records that nothing has read yet.
    Bodies.count(ended);
    long count = job.rejects().count();
    if (count == 0) {
      return;
    }
    ended.getMessage().setHeader(Headers.REJECTS, count);
    RejectFile file = RejectFile.of(job, null, converter);
    try (Workspace aside = workspace.aside(asRead);
        ProducerTemplate producer = asRead.getContext().createProducerTemplate()) {
      describe(asRead, file, job);
      asRead.getMessage().setBody(aside.payload(file.bytes()));
      asRead.setPattern(ExchangePattern.InOnly);
      Exception fault = producer.send(endpoint, asRead).getException();
      if (fault != null) {
        throw fault;
      }
    }
  }

  private static void describe(Exchange exchange, RejectFile file, Job job) {
    Message message = exchange.getMessage();
    Read.forgetHeaders(message);
    Write.forgetHeaders(message);
    message.removeHeader("JMSReplyTo");
    String name = Headers.text(message, Exchange.FILE_NAME).orElse(job.inputName());
    Write.describe(
        exchange,
        SafeNames.marked(file.target().fileName(name), "rejects"),
        file.target().contentType());
    message.setHeader(Headers.RECORDS, job.rejects().count());
    Bodies.written(exchange, job.rejects().count());
  }
}
