package crossdock.camel.feed;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.InputContext;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.feed.ChangeRule;
import crossdock.feed.MarkRule;
import crossdock.feed.RunProgress;
import crossdock.record.DataException;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.jspecify.annotations.Nullable;

/** Gives an exchange's steps what their route remembers. */
public final class Polls {

  private Polls() {}

  /**
   * The rows that a step fetches: with a rule, only the new ones. If there are none, the result is
   * empty and the route ends here.
   *
   * @param source tells the step from others in its route, and must outlast an edit of its options
   */
  public static Optional<RecordSource> rows(
      Exchange exchange, String source, @Nullable MarkRule rule, MarkRule.Fetcher fetcher)
      throws IOException {
    if (rule == null) {
      RunProgress run = InputContext.of(exchange).map(input -> input.run().progress()).orElse(null);
      boolean inPart = exchange.getProperty(ExchangePropertyKey.SPLIT_INDEX) != null;
      return Optional.of(
          run == null || !run.isScheduled() || inPart
              ? fetcher.from("")
              : run.fetchOnce(step(exchange, source), () -> fetcher.from("")));
    }
    InputContext input = remembering(exchange, "a mark");
    RunProgress run = input.run().progress();
    Job job = Workspace.of(exchange).job(exchange);
    Optional<RecordSource> rows = rule.newRows(step(exchange, source), fetcher, run, job);
    if (rows.isPresent()) {
      return rows;
    }
    RecordSource none = RecordSource.of(Outline.UNDECLARED, List.of());
    if (run.movesState() && input.destinations().all().isEmpty()) {
      // What an earlier step has found must still reach its destination.
      return Optional.of(none);
    }
    endRoute(exchange, run, none);
    return Optional.empty();
  }

  /** Puts the body's differences from the last snapshot in its place, or else ends the route. */
  public static void changes(Exchange exchange, ChangeRule rule) throws IOException {
    RunProgress run = remembering(exchange, "records:changes").run().progress();
    Job job = Workspace.of(exchange).job(exchange);
    RecordSource rows = Bodies.records(exchange.getMessage().getBody());
    try {
      ChangeRule.Found found =
          rule.compare(step(exchange, "changes " + rule.name()), rows, run, job);
      if (found.count() == 0) {
        endRoute(exchange, run, found.changes());
      } else {
        exchange.getMessage().setBody(new Records(found.changes(), found.count()));
      }
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }

  /** The input's number from a sequence. Outside the service nothing counts, so it is the first. */
  public static long number(Exchange exchange, String sequence, long start) {
    return InputContext.latest(exchange)
        .map(input -> input.run().progress().number(sequence, start))
        .orElse(start);
  }

  private static void endRoute(Exchange exchange, RunProgress run, RecordSource none) {
    run.markNothingNew();
    exchange.getMessage().setBody(new Records(none, 0));
    exchange.setRouteStop(true);
  }

  private static InputContext remembering(Exchange exchange, String what) {
    InputContext input =
        InputContext.of(exchange)
            .filter(its -> !its.run().isDelivery() && its.isInRoute())
            .orElseThrow(
                () ->
                    new UsageException(
                        what + " works only in an input's own route (put durable: after it)"));
    if (InputContext.redeliveries(exchange) > 0) {
      input.run().progress().forgetSteps();
    }
    return input;
  }

  private static String step(Exchange exchange, String source) throws IOException {
    return InputContext.of(exchange).orElseThrow().sendKey(exchange, source, () -> "");
  }
}
