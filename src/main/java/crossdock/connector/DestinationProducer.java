package crossdock.connector;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.InputContext;
import crossdock.camel.intake.EndpointNames;
import crossdock.camel.intake.StockSource;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.objects.RecordMap;
import crossdock.outbox.SendJournal;
import crossdock.store.Ids;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.support.DefaultProducer;
import org.apache.camel.util.CaseInsensitiveMap;

/**
 * The decorator around every connector's destination. It refuses what cannot be sent, passes over
 * what an earlier try has sent, and keeps the headers of an answer from being sent on.
 */
final class DestinationProducer extends DefaultProducer {
  /** A send with a larger answer is not journaled, and so is repeated under the same key. */
  private static final int LARGEST_ANSWER = 256 * 1024;

  private final Destination destination;
  private final Set<String> forwarded;
  private final String endpointName;
  private final StockSource stock;

  DestinationProducer(ConnectorEndpoint endpoint, Destination destination) {
    super(endpoint);
    this.destination = destination;
    this.forwarded = endpoint.forwardedHeaders();
    this.endpointName = EndpointNames.of(endpoint);
    this.stock = new StockSource(endpoint.context().intake());
  }

  @Override
  public void process(Exchange exchange) throws Exception {
    Object body = exchange.getMessage().getBody();
    if (!(destination.takesRecord() && body instanceof RecordMap)) {
      Bodies.requireWritten(body);
    }
    OutboundMessage message = new OutboundMessage(exchange, destination.name(exchange), forwarded);
    Destination.Deduplication how = destination.deduplication(message);
    if (how == Destination.Deduplication.TRACKED_BY_DESTINATION) {
      stock.within(exchange, within -> send(message));
      return;
    }
    // An outbox message that goes straight to its destination has its own row in the store.
    InputContext input = InputContext.of(exchange).filter(InputContext::isInRoute).orElse(null);
    if (input == null || how == Destination.Deduplication.HARMLESS) {
      send(message);
    } else {
      sendOnce(message, input.run().journal(), how);
    }
  }

  private void sendOnce(OutboundMessage message, SendJournal journal, Destination.Deduplication how)
      throws Exception {
    Exchange exchange = message.exchange();
    String key =
        Ids.digest(
            message.key().orElseThrow() + " " + endpointName + destination.address(exchange));
    Optional<SendJournal.Entry> earlier = journal.find(key);
    if (earlier.isPresent()) {
      restore(earlier.get(), exchange);
      return;
    }
    if (exchange.getMessage().getBody() instanceof InputStream) {
      // Spooled now, so that its spool is not taken for an answer.
      Bodies.bytes(exchange);
    }
    Object sent = exchange.getMessage().getBody();
    SendJournal.Answer answer = send(message);
    if (exchange.getException() != null) {
      return;
    }
    Object body = exchange.getMessage().getBody();
    if (!Objects.equals(body, sent)) {
      ByteSource bytes = Bodies.holdsRecords(body) ? null : Bodies.bytes(exchange);
      if (bytes != null && bytes.size() <= LARGEST_ANSWER) {
        journal.add(
            key,
            new SendJournal.Entry(
                withCharset(answer, exchange).withBody(StoredMessages.kindOf(body)), bytes));
      }
    } else if (how == Destination.Deduplication.JOURNALED_IN_BATCHES && answer.isEmpty()) {
      journal.addLater(key);
    } else {
      journal.add(key, new SendJournal.Entry(answer, ByteSource.of(new byte[0])));
    }
  }

  /** Sends a message, and returns what that did to its headers. */
  private SendJournal.Answer send(OutboundMessage message) throws Exception {
    Exchange exchange = message.exchange();
    InputContext.of(exchange).ifPresent(InputContext::requireUnchanged);
    Map<String, Object> before = new CaseInsensitiveMap(exchange.getMessage().getHeaders());
    destination.send(message);
    Map<String, Object> after = exchange.getMessage().getHeaders();
    List<String> changed =
        after.keySet().stream()
            .filter(name -> !Objects.equals(after.get(name), before.get(name)))
            .toList();
    HeaderPolicy.markFromAnswer(exchange, changed);
    Map<String, Object> set = new TreeMap<>();
    changed.stream()
        .filter(name -> HeaderPolicy.isPlain(after.get(name)))
        .forEach(name -> set.put(name, after.get(name)));
    return new SendJournal.Answer(
        set, before.keySet().stream().filter(name -> !after.containsKey(name)).toList(), null);
  }

  /** Camel keeps an answer's charset in a property, and also takes it from a header. */
  private static SendJournal.Answer withCharset(SendJournal.Answer answer, Exchange exchange) {
    if (exchange.getProperty(ExchangePropertyKey.CHARSET_NAME) instanceof String charset) {
      answer.headers().put(Exchange.CHARSET_NAME, charset);
    }
    return answer;
  }

  /** Leaves the exchange as the earlier send did. */
  private static void restore(SendJournal.Entry earlier, Exchange exchange) throws IOException {
    SendJournal.Answer answer = earlier.answer();
    answer.removedHeaders().forEach(exchange.getMessage()::removeHeader);
    exchange.getMessage().getHeaders().putAll(answer.headers());
    HeaderPolicy.markFromAnswer(exchange, answer.headers().keySet());
    MessageMetadata.Body kind = answer.body();
    if (kind != null) {
      StoredMessages.unpack(
          new StoredMessage(new MessageMetadata(kind, Map.of(), List.of(), -1), earlier.body()),
          exchange);
    }
  }

  @Override
  protected void doStart() {
    destination.start();
  }

  @Override
  protected void doStop() throws IOException {
    destination.stop();
  }
}
