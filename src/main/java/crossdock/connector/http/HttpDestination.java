package crossdock.connector.http;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Payload;
import crossdock.connector.Destination;
import crossdock.connector.OutboundMessage;
import crossdock.format.Limits;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Producer;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.support.service.ServiceHelper;

/** Makes one call with Camel's producer, which sees only the headers that may be sent. */
final class HttpDestination implements Destination {
  private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS");

  private final HttpEndpoint stock;
  private final Producer producer;

  HttpDestination(HttpEndpoint stock, Limits limits) {
    this.stock = stock;
    this.producer = new SpoolingProducer(stock, limits);
  }

  @Override
  public String name(Exchange exchange) {
    return "http";
  }

  @Override
  public String address(Exchange exchange) {
    return Stream.of(Exchange.HTTP_URI, Exchange.HTTP_PATH, Exchange.HTTP_QUERY)
        .map(header -> Headers.text(exchange.getMessage(), header).orElse(""))
        .collect(Collectors.joining(" "));
  }

  @Override
  public Deduplication deduplication(OutboundMessage message) throws IOException {
    return SAFE_METHODS.contains(method(message))
        ? Deduplication.HARMLESS
        : Deduplication.JOURNALED;
  }

  /** Left alone, Camel would make a call whose URI has a query a GET, and drop its body. */
  private String method(OutboundMessage outbound) throws IOException {
    Message message = outbound.exchange().getMessage();
    if (stock.getHttpMethod() != null) {
      return stock.getHttpMethod().name();
    }
    String named = message.getHeader(Exchange.HTTP_METHOD, String.class);
    if (named != null && !outbound.withheldHeaders().contains(Exchange.HTTP_METHOD)) {
      return named.toUpperCase(Locale.ROOT);
    }
    boolean relayedGet =
        "GET".equals(named)
            && message.getBody() instanceof Payload payload
            && payload.length() == 0
            && Bodies.count(outbound.exchange()) < 0;
    return message.getBody() == null || relayedGet ? "GET" : "POST";
  }

  @Override
  public void send(OutboundMessage outbound) throws Exception {
    Exchange exchange = outbound.exchange();

    Map<String, Object> added = new HashMap<>(Map.of(Exchange.HTTP_METHOD, method(outbound)));
    outbound.key().ifPresent(key -> added.put(Headers.IDEMPOTENCY_KEY, key));
    Map<String, Object> headers = exchange.getMessage().getHeaders();
    Map<String, Object> hidden = new HashMap<>();
    outbound.withheldHeaders().forEach(name -> hidden.put(name, headers.remove(name)));
    added.keySet().removeIf(name -> headers.get(name) != null);
    headers.putAll(added);
    try {
      producer.process(exchange);
    } finally {
      Message message = exchange.getMessage();
      added.keySet().forEach(message::removeHeader);
      hidden.forEach(message.getHeaders()::putIfAbsent);
    }
  }

  @Override
  public void start() {
    ServiceHelper.startService(stock, producer);
  }

  @Override
  public void stop() {
    ServiceHelper.stopService(producer);
  }
}
