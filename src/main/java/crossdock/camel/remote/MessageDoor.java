package crossdock.camel.remote;

import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.Failures;
import crossdock.camel.intake.InboundMessage;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.OpenUnit;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.StoredMessage;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import crossdock.store.Ids;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Processor;

/** Takes a broker's message through a route. The broker is the caller's to answer. */
public final class MessageDoor {
  private final Endpoint endpoint;
  private final String routeId;
  private final Intake intake;

  /**
   * A message as its broker delivered it.
   *
   * @param name what to call it if its sender gave it no file name
   * @param identity what is the same, beside its body, each time that it is delivered
   * @param mayBeRepeat whether one with this identity and body that has ended was this very message
   */
  public record Offer(
      String source, String name, String identity, boolean mayBeRepeat, StoredMessage envelope) {}

  public MessageDoor(Endpoint endpoint, String routeId, Intake intake) {
    this.endpoint = endpoint;
    this.routeId = routeId;
    this.intake = intake;
  }

  /** The verdict if the message is done with. Otherwise it must be offered again. */
  public Optional<Disposition> offer(Offer offer, Processor steps) throws IOException {
    StoredMessage envelope = offer.envelope();
    String sha256 = Ids.sha256(envelope.content());
    String name =
        String.valueOf(envelope.label().headers().getOrDefault(Exchange.FILE_NAME, offer.name()));
    InboundMessage arrival =
        InboundMessage.of(
            new Origin(routeId, offer.source(), name, envelope.content().size(), sha256, null),
            new Claim(offer.source() + " " + Ids.digest(offer.identity() + sha256), sha256),
            envelope);
    Optional<Disposition> verdict = admit(arrival, steps);
    while (!offer.mayBeRepeat() && verdict.filter(Disposition::earlier).isPresent()) {
      forget(verdict.get());
      verdict = admit(arrival, steps);
    }
    return verdict;
  }

  /** Lets the same message be a new input, should it come again. */
  public void forget(Disposition verdict) {
    intake.ledger().claims().release(verdict.receipt());
  }

  private Optional<Disposition> admit(InboundMessage arrival, Processor steps) {
    Exchange exchange = endpoint.createExchange(ExchangePattern.InOnly);
    exchange.getExchangeExtension().setFromRouteId(routeId);
    AtomicReference<Disposition> verdict = new AtomicReference<>();
    OpenUnit.around(
        exchange,
        open -> {
          intake.newWorkspace(open, arrival.origin().name()).closeAfter(open);
          StoredMessages.unpack(arrival.original(), open);
          verdict.set(intake.admit(open, arrival, steps));
        });
    Exception fault = exchange.getException();
    if (verdict.get() == null && fault != null) {
      intake.log().waiting(routeId, intake.secrets().hide(Failures.describe(fault).reason()));
    }
    return Optional.ofNullable(verdict.get()).filter(Disposition::isFinal);
  }
}
