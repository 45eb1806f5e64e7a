package crossdock.camel.durable;

import crossdock.camel.body.Workspace;
import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.InboundMessage;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.OpenUnit;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.StoredMessage;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.support.DefaultExchange;

/**
 * Sends a dead letter on its way again, under a new receipt that points at the first. An input goes
 * through its route as that now is. A delivery goes only to its destination, as that now is, so the
 * input's other destinations do not get it twice.
 */
public final class Replays {
  private final CamelContext context;
  private final Intake intake;
  private final OutboxDispatchers couriers;

  public Replays(CamelContext context, Intake intake, OutboxDispatchers couriers) {
    this.context = context;
    this.intake = intake;
    this.couriers = couriers;
  }

  /**
   * Replays a letter. Once that has a final verdict the letter is gone; if it failed again, there
   * is a new one.
   *
   * @throws UsageException if its route or destination no longer exists
   */
  public Disposition replay(DeadLetter letter) throws IOException {
    Processor steps = steps(letter);
    Exchange exchange = new DefaultExchange(context);
    exchange.getExchangeExtension().setFromRouteId(letter.route());
    AtomicReference<Disposition> result = new AtomicReference<>();
    OpenUnit.around(
        exchange,
        open -> {
          Workspace workspace = intake.newWorkspace(open, letter.name());
          workspace.closeAfter(open);
          StoredMessage envelope = intake.ledger().deadLetters().open(letter, workspace.scratch());
          StoredMessages.unpack(envelope, open);
          Origin origin =
              new Origin(
                  letter.route(),
                  "replay:" + letter.id(),
                  letter.name(),
                  letter.size(),
                  "",
                  letter.receipt());
          result.set(
              intake.admit(
                  open,
                  InboundMessage.of(origin, new Claim(origin.source(), ""), envelope),
                  steps));
        });
    Disposition verdict = result.get();
    if (verdict == null) {
      throw new IOException("the dead letter cannot be opened", exchange.getException());
    }
    if (verdict.isFinal()) {
      intake.ledger().deadLetters().drop(letter.id());
    }
    return verdict;
  }

  private Processor steps(DeadLetter letter) {
    String queue = letter.queue();
    if (queue != null) {
      OutboxQueue post =
          couriers
              .postOfQueue(queue)
              .orElseThrow(
                  () ->
                      new UsageException(
                          "no route names the destination "
                              + queue
                              + " now (add durable.name="
                              + queue
                              + " to the URI that should get it)"));
      return post::handOver;
    }
    Route route = context.getRoute(letter.route());
    if (route == null || !context.getRouteController().getRouteStatus(letter.route()).isStarted()) {
      throw new UsageException("the route " + letter.route() + " is not running");
    }
    return route.getProcessor();
  }
}
