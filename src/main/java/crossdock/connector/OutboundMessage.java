package crossdock.connector;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import crossdock.camel.body.InputContext;
import crossdock.format.ByteSource;
import crossdock.record.DataException;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** A route's message as a destination may send it: its bytes, its permitted headers and its key. */
public final class OutboundMessage {
  private final Exchange exchange;
  private final String destination;
  private final Set<String> forwarded;
  private @Nullable String key;

  /**
   * Prepares a send.
   *
   * @param destination see {@link Destination#name}
   * @param forwarded the headers that are sent although a sender or an answer set them
   */
  public OutboundMessage(Exchange exchange, String destination, Set<String> forwarded) {
    this.exchange = exchange;
    this.destination = destination;
    this.forwarded = forwarded;
  }

  public Exchange exchange() {
    return exchange;
  }

  /** A key that is the same each time that this send is repeated; empty outside any input. */
  public Optional<String> key() throws IOException {
    Optional<InputContext> input = InputContext.of(exchange);
    if (key == null && input.isPresent()) {
      key = input.get().sendKey(exchange, destination);
    }
    return Optional.ofNullable(key);
  }

  /** The whole body. One that the receiver could not take is refused before it is in memory. */
  public byte[] bytes(String receiver, long mostBytes, String remedy) throws IOException {
    ByteSource bytes = Bodies.bytes(exchange);
    if (bytes.size() > mostBytes) {
      throw new DataException(
              "the message has " + bytes.size() + " bytes, and " + receiver + " takes " + mostBytes)
          .advise(remedy);
    }
    try (InputStream in = bytes.open()) {
      return in.readAllBytes();
    }
  }

  /** The names of the message's headers that must not be sent. */
  public List<String> withheldHeaders() {
    return HeaderPolicy.withheld(exchange, forwarded);
  }

  /** The plain headers that the route has set or may forward, Camel's own included. */
  public Map<String, Object> permittedHeaders() {
    return HeaderPolicy.plainExcept(exchange, withheldHeaders());
  }

  /**
   * The headers for a broker's message: the permitted ones but Camel's, the file's name and the
   * key.
   */
  public Map<String, Object> headers() throws IOException {
    Map<String, Object> headers = permittedHeaders();
    headers.keySet().removeIf(name -> HeaderPolicy.isCamels(name) && !forwarded.contains(name));
    Headers.text(exchange.getMessage(), Exchange.FILE_NAME)
        .ifPresent(name -> headers.put(Headers.FILE_NAME, SafeNames.fromSender(name)));
    key().ifPresent(known -> headers.putIfAbsent(Headers.IDEMPOTENCY_KEY, known));
    return headers;
  }
}
