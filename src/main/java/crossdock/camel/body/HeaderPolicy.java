package crossdock.camel.body;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/**
 * Which headers may enter a route from outside, and which may leave it. A header that the input's
 * sender or a receiver's answer set stays inside, until the route sets it or lists it in {@code
 * forwardHeaders}.
 */
public final class HeaderPolicy {
  /**
   * Those that would steer Camel, Crossdock or a broker, and credentials, which end at the source.
   * Camel looks a header up without regard to case, and takes U+017F for an s as it does so.
   */
  private static final Pattern NOT_FROM_SENDERS =
      Pattern.compile(
          "(?ius)(camel|org\\.apache\\.camel|crossdock|_+amq|jms|kafka\\.|rabbitmq\\.).*"
              + "|breadcrumbId|(proxy-)?authorization|cookie|login|passcode");

  private static final Pattern OF_CAMEL = Pattern.compile("(?is)(camel|org\\.apache\\.camel).*");

  /** Those that steer this service's steps, and would steer a receiver that is Crossdock too. */
  private static final Pattern OF_STEPS =
      Pattern.compile(
          "(?is)(jms|in\\.|out\\.).*|"
              + String.join("|", Headers.SOURCE_FORMAT, Headers.TARGET_FORMAT, Headers.NOTICE));

  /** A header's value as someone outside the route gave it. */
  record Foreign(@Nullable Object value, boolean fromAnswer) {}

  private HeaderPolicy() {}

  public static boolean senderMaySet(String name) {
    return !NOT_FROM_SENDERS.matcher(name).matches();
  }

  /** Whether a value can be stored and sent as a header: text, a number or a boolean. */
  public static boolean isPlain(@Nullable Object value) {
    return value instanceof String || value instanceof Number || value instanceof Boolean;
  }

  /** Whether a header is Camel's own, which steers a producer and is not sent. */
  public static boolean isCamels(String name) {
    return OF_CAMEL.matcher(name).matches();
  }

  /** Notes that exactly these headers come from the input's sender. */
  static void markFromSender(Exchange exchange, Collection<String> names) {
    ExchangeState.of(exchange).foreignHeaders = Map.of();
    mark(exchange, exchange.getMessage(), names, false);
  }

  /** Notes that a receiver's answer has set these headers. */
  public static void markFromAnswer(Exchange exchange, Collection<String> names) {
    markFromAnswer(exchange, exchange.getMessage(), names);
  }

  /** The same, for an answer that is yet to be merged into the exchange's message. */
  public static void markFromAnswer(Exchange exchange, Message answer, Collection<String> names) {
    mark(
        exchange,
        answer,
        names.stream()
            .filter(name -> !isCamels(name) && !name.equalsIgnoreCase(Exchange.CONTENT_TYPE))
            .toList(),
        true);
  }

  private static void mark(
      Exchange exchange, Message given, Collection<String> names, boolean fromAnswer) {
    if (!names.isEmpty()) {
      change(
          exchange,
          foreign ->
              names.forEach(
                  name -> foreign.put(name, new Foreign(given.getHeader(name), fromAnswer))));
    }
  }

  /** Notes that a step has set a header, perhaps to the value that it had. */
  public static void markSetByRoute(Exchange exchange, String name) {
    if (ExchangeState.of(exchange).foreignHeaders.containsKey(name)) {
      change(exchange, foreign -> foreign.remove(name));
    }
  }

  private static void change(Exchange exchange, Consumer<Map<String, Foreign>> edit) {
    ExchangeState state = ExchangeState.of(exchange);
    Map<String, Foreign> foreign = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    foreign.putAll(state.foreignHeaders);
    edit.accept(foreign);
    state.foreignHeaders = foreign;
  }

  /** The names of the headers that still have the value that a sender or an answer gave them. */
  public static List<String> foreign(Exchange exchange) {
    return ExchangeState.of(exchange).foreignHeaders.keySet().stream()
        .filter(name -> findForeign(exchange, name).isPresent())
        .toList();
  }

  /** Whether a header still has the value that a receiver's answer gave it. */
  public static boolean isFromAnswer(Exchange exchange, String name) {
    return findForeign(exchange, name).filter(Foreign::fromAnswer).isPresent();
  }

  private static Optional<Foreign> findForeign(Exchange exchange, String name) {
    return Optional.ofNullable(ExchangeState.of(exchange).foreignHeaders.get(name))
        .filter(
            given ->
                given.value() != null
                    && Objects.equals(given.value(), exchange.getMessage().getHeader(name)));
  }

  /**
   * The names of the message's headers that a destination must not get, unless it is told to
   * forward them.
   */
  public static List<String> withheld(Exchange exchange, Set<String> forwarded) {
    return exchange.getMessage().getHeaders().keySet().stream()
        .filter(name -> OF_STEPS.matcher(name).matches() || findForeign(exchange, name).isPresent())
        .filter(name -> !forwarded.contains(name) && !name.equalsIgnoreCase(Exchange.CONTENT_TYPE))
        .toList();
  }

  /** The message's plain headers but for some, in a map that ignores letter case. */
  public static Map<String, Object> plainExcept(Exchange exchange, Collection<String> leftOut) {
    Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    exchange
        .getMessage()
        .getHeaders()
        .forEach(
            (name, value) -> {
              if (isPlain(value)) {
                headers.put(name, value);
              }
            });
    leftOut.forEach(headers::remove);
    return headers;
  }
}
