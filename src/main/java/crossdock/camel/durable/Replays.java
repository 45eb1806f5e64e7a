package crossdock.camel.durable;

import crossdock.camel.body.InputContext;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.intake.WireTapTracker;
import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.DeadLetters;
import crossdock.intake.Disposition;
import crossdock.intake.InboundMessage;
import crossdock.intake.Intake;
import crossdock.receipt.Claim;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import java.io.IOException;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.support.DefaultExchange;

/**
 * Sends a dead letter on its way again, under a new receipt that points at the first. An input goes
 * through its route as that now is. A delivery or a tapped copy goes only to its destination, as
 * that now is, so the input's other destinations do not get it twice.
 */
public final class Replays {
  private final CamelContext context;
  private final Intake intake;
  private final OutboxDispatchers dispatchers;

  public Replays(CamelContext context, Intake intake, OutboxDispatchers dispatchers) {
    this.context = context;
    this.intake = intake;
    this.dispatchers = dispatchers;
  }

  /**
   * Replays a letter. Once its disposition is final the letter is gone; if it failed again, there
   * is a new one.
   *
   * @throws UsageException if its route or destination no longer exists
   */
  public Disposition replay(DeadLetter letter) throws IOException {
    RouteSource route =
        new RouteSource(letter.route(), () -> new DefaultExchange(context), steps(letter), intake);
    DeadLetters letters = intake.stores().deadLetters();
    try (Scratch scratch = intake.newScratch()) {
      String source = "replay:" + letter.id();
      Disposition disposition =
          route.offer(
              new InboundMessage(source, letter.name(), letters.open(letter, scratch))
                  .claimedAs(new Claim(source, ""), InboundMessage.KeyReuse.REFUSED_IF_CHANGED)
                  .sentBy(
                      intake
                          .stores()
                          .receipts()
                          .find(letter.receipt())
                          .map(first -> first.origin().sender())
                          .orElse(""))
                  .replayOf(letter.receipt()));
      if (disposition.isFinal()) {
        letters.drop(letter.id());
      }
      return disposition;
    }
  }

  private Processor steps(DeadLetter letter) {
    String queue = letter.queue();
    if (queue != null && WireTapTracker.isOfCopy(queue)) {
      Processor tap =
          WireTapTracker.stepFor(context, queue)
              .orElseThrow(() -> new UsageException("no running route has the " + queue + " now"));
      return copy -> InputContext.of(copy).orElseThrow().runFirstRoute(copy, tap);
    }
    if (queue != null) {
      OutboxQueue outbox =
          dispatchers
              .queueNamed(queue)
              .orElseThrow(
                  () ->
                      new UsageException(
                          "no route names the destination "
                              + queue
                              + " now (add durable.name="
                              + queue
                              + " to the URI that should get it)"));
      return outbox::enqueue;
    }
    Route route = context.getRoute(letter.route());
    if (route == null || !context.getRouteController().getRouteStatus(letter.route()).isStarted()) {
      throw new UsageException("the route " + letter.route() + " is not running");
    }
    return route.getProcessor();
  }
}
