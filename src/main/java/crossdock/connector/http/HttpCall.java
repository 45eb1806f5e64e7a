package crossdock.connector.http;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Payload;
import crossdock.camel.intake.InputContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Producer;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.support.DefaultProducer;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.InputStreamEntity;

/**
 * Makes one call with Camel's producer, which sees neither the sender's headers nor Crossdock's
 * inner ones.
 */
final class HttpCall extends DefaultProducer {
  private static final Pattern INNER =
      Pattern.compile(
          "(?i)JMS.*|(in|out)\\..*|"
              + String.join("|", Headers.SOURCE_FORMAT, Headers.TARGET_FORMAT, Headers.NOTICE));

  private final HttpEndpoint stock;
  private final Producer producer;
  private final Set<String> forwarded;

  HttpCall(Endpoint endpoint, HttpEndpoint stock, Set<String> forwarded) throws Exception {
    super(endpoint);
    this.stock = stock;
    this.producer = stock.createProducer();
    this.forwarded = forwarded;
  }

  @Override
  public void process(Exchange exchange) throws Exception {
    Object body = exchange.getMessage().getBody();
    Bodies.requireWritten(body);
    Map<String, Object> hidden = hideHeaders(exchange);
    Map<String, Object> added = defaults(exchange, "GET".equals(hidden.get(Exchange.HTTP_METHOD)));
    exchange.getMessage().getHeaders().putAll(added);
    HttpEntity entity =
        body instanceof Payload payload && !stock.isMultipartUpload()
            ? entity(payload, exchange.getMessage())
            : null;
    try (entity) {
      if (entity != null) {
        exchange.getMessage().setBody(entity);
      }
      producer.process(exchange);
    } finally {
      Message message = exchange.getMessage();
      added.keySet().forEach(message::removeHeader);
      hidden.forEach(message.getHeaders()::putIfAbsent);
      if (entity != null && entity.equals(message.getBody())) {
        message.setBody(body);
      }
    }
  }

  private Map<String, Object> hideHeaders(Exchange exchange) {
    Map<String, Object> headers = exchange.getMessage().getHeaders();
    Set<String> names = new HashSet<>(InputContext.senderHeaders(exchange));
    headers.keySet().stream().filter(INNER.asMatchPredicate()).forEach(names::add);
    Map<String, Object> hidden = new HashMap<>();
    for (String name : names) {
      if (!forwarded.contains(name)
          && !name.equalsIgnoreCase(Exchange.CONTENT_TYPE)
          && headers.get(name) != null) {
        hidden.put(name, headers.remove(name));
      }
    }
    return hidden;
  }

  private Map<String, Object> defaults(Exchange exchange, boolean fromGet) throws IOException {
    Message message = exchange.getMessage();
    Map<String, Object> defaults = new HashMap<>();
    // Camel would make it a GET, and drop the body, if the URI has a query.
    if (message.getBody() != null && stock.getHttpMethod() == null) {
      boolean empty =
          message.getBody() instanceof Payload payload
              && payload.length() == 0
              && Bodies.count(exchange) < 0;
      defaults.put(Exchange.HTTP_METHOD, empty && fromGet ? "GET" : "POST");
    }
    Optional<InputContext> passage = InputContext.of(exchange);
    if (passage.isPresent()) {
      passage.get().requireUnchanged();
      defaults.put(
          Headers.IDEMPOTENCY_KEY,
          passage.get().sendKey(exchange, "http", () -> Bodies.digest(exchange)));
    }
    defaults.keySet().removeIf(name -> message.getHeader(name) != null);
    return defaults;
  }

  /** With its length, since many receivers refuse a chunked body. */
  private static HttpEntity entity(Payload payload, Message message) throws IOException {
    ContentType type =
        ContentType.parseLenient(message.getHeader(Exchange.CONTENT_TYPE, String.class));
    return new InputStreamEntity(payload.bytes().open(), payload.length(), type);
  }

  @Override
  protected void doStart() {
    ServiceHelper.startService(stock, producer);
  }

  @Override
  protected void doStop() {
    ServiceHelper.stopService(producer);
  }
}
