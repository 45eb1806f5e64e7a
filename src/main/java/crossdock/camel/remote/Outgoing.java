package crossdock.camel.remote;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.intake.InputContext;
import crossdock.format.ByteSource;
import crossdock.record.DataException;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;

/**
 * What a broker is given of a route's message. As with an HTTP call, a header of the input's sender
 * goes out only if the endpoint lists it in {@code forwardHeaders}.
 */
public final class Outgoing {
  private static final Pattern INNER =
      Pattern.compile(
          "(?i)(camel|org\\.apache\\.camel|jms|in\\.|out\\.).*|"
              + String.join("|", Headers.SOURCE_FORMAT, Headers.TARGET_FORMAT, Headers.NOTICE));

  private final Set<String> forwarded = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** Takes {@code forwardHeaders} out of an endpoint's options. */
  public Outgoing(Map<String, Object> options) {
    String names = String.valueOf(requireNonNullElse(options.remove("forwardHeaders"), ""));
    forwarded.addAll(List.of(names.split("\\s*,\\s*", -1)));
    forwarded.add(Exchange.CONTENT_TYPE);
  }

  /** The whole body. One that the broker could not take is refused before it is in memory. */
  public static byte[] body(Exchange exchange, String destination, long mostBytes, String wayOut)
      throws IOException {
    Object body = exchange.getMessage().getBody();
    Bodies.requireWritten(body);
    ByteSource bytes = Bodies.bytes(exchange);
    if (bytes.size() > mostBytes) {
      throw new DataException(
              "the message has "
                  + bytes.size()
                  + " bytes, and "
                  + destination
                  + " takes "
                  + mostBytes)
          .advise(wayOut);
    }
    try (InputStream in = bytes.open()) {
      return in.readAllBytes();
    }
  }

  /** The headers to send, with a key that is the same each time that this send is repeated. */
  public Map<String, Object> headers(Exchange exchange, String destination) throws IOException {
    Map<String, Object> headers = own(exchange);
    headers
        .entrySet()
        .removeIf(
            header ->
                INNER.matcher(header.getKey()).matches() && !forwarded.contains(header.getKey()));
    Headers.text(exchange.getMessage(), Exchange.FILE_NAME)
        .ifPresent(name -> headers.put(Headers.FILE_NAME, SafeNames.fromSender(name)));
    Optional<InputContext> passage = InputContext.of(exchange);
    if (passage.isPresent()) {
      passage.get().requireUnchanged();
      headers.putIfAbsent(
          Headers.IDEMPOTENCY_KEY,
          passage.get().sendKey(exchange, destination, () -> Bodies.digest(exchange)));
    }
    return headers;
  }

  /** The plain headers that the route has set or may forward, Camel's own included. */
  public Map<String, Object> own(Exchange exchange) {
    Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    exchange
        .getMessage()
        .getHeaders()
        .forEach(
            (name, value) -> {
              if (value instanceof String || value instanceof Number || value instanceof Boolean) {
                headers.put(name, value);
              }
            });
    InputContext.senderHeaders(exchange).stream()
        .filter(name -> !forwarded.contains(name))
        .forEach(headers::remove);
    return headers;
  }
}
