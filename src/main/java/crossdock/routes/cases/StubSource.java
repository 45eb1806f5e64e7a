package crossdock.routes.cases;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import crossdock.camel.body.SplitParts;
import crossdock.camel.intake.SourceCallback;
import crossdock.connector.IncomingHeaders;
import crossdock.connector.Scheme;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.InboundMessage;
import crossdock.record.Scratch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.util.FileUtil;
import org.jspecify.annotations.Nullable;

/**
 * Makes a case's input the message that the route's real source would offer, and records the reply.
 *
 * @param scheme null for a source that is no connector's, such as {@code direct:}
 */
record StubSource(
    String uri,
    @Nullable Scheme scheme,
    SuppliedMessage input,
    RecordedTraffic traffic,
    Scratch scratch)
    implements SourceCallback {
  private static final String REPLY_TO = "JMSReplyTo";
  private static final int ACCEPTED = 202;

  private boolean is(Scheme.Kind kind) {
    return scheme != null && scheme.kind() == kind;
  }

  private boolean takesRequests() {
    return is(Scheme.Kind.REQUESTS) || uri.startsWith("rest:");
  }

  private boolean takesReplyTo() {
    return is(Scheme.Kind.MESSAGES) && isDelivered(REPLY_TO);
  }

  private boolean isCalled() {
    return uri.startsWith("direct:") || uri.startsWith("seda:");
  }

  boolean replies() {
    return takesRequests() || takesReplyTo() || isCalled();
  }

  private boolean isDelivered(String header) {
    boolean hasSender = is(Scheme.Kind.REQUESTS) || is(Scheme.Kind.MESSAGES);
    return scheme == null || !hasSender || scheme.incomingHeaders().test(header);
  }

  /** The case's headers that the real source would keep from the route. */
  List<String> droppedHeaders() {
    return input.headers().keySet().stream().filter(name -> !isDelivered(name)).toList();
  }

  InboundMessage message() throws IOException {
    IncomingHeaders headers = new IncomingHeaders();
    if (takesRequests()) {
      headers.property(Exchange.HTTP_METHOD, input.hasBody() ? "POST" : "GET");
    }
    input
        .headers()
        .forEach(
            (name, value) -> {
              if (isDelivered(name)) {
                // What no sender may set comes from the source itself, and destinations may use it.
                if (HeaderPolicy.senderMaySet(name) || takesRequests()) {
                  headers.property(name, value);
                } else {
                  headers.fact(name, value);
                }
              }
            });
    if (takesRequests() || is(Scheme.Kind.MESSAGES)) {
      return IncomingHeaders.inbound(
          uri, takesRequests() ? "request" : "message", headers.with(bodyKind(), input.bytes()));
    }
    return named(headers.with(bodyKind(), input.bytes()).metadata());
  }

  /** Where no sender chooses the name, it is the case's own, with any folders. */
  private InboundMessage named(MessageMetadata given) throws IOException {
    Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(given.headers());
    Optional<String> path =
        Optional.ofNullable(input.headers().get(Headers.FILE_NAME))
            .or(() -> Optional.ofNullable(input.file()).map(file -> file.getFileName().toString()))
            .or(() -> is(Scheme.Kind.FILES) ? Optional.of("input") : Optional.empty());
    String name = path.map(FileUtil::stripPath).orElse("message");
    path.ifPresent(known -> headers.put(Exchange.FILE_NAME, known));
    if (is(Scheme.Kind.FILES)) {
      headers.remove(Headers.FILE_NAME);
      headers.put(Exchange.FILE_NAME_ONLY, name);
      headers.put(Exchange.FILE_LENGTH, input.bytes().size());
    }
    MessageMetadata metadata = new MessageMetadata(given.body(), headers, given.fromSender(), -1);
    return new InboundMessage(uri, name, new StoredMessage(metadata, input.bytes()));
  }

  private MessageMetadata.Body bodyKind() {
    if (takesRequests() || is(Scheme.Kind.FILES) || input.file() != null) {
      return MessageMetadata.Body.BYTES;
    }
    return input.hasBody() ? MessageMetadata.Body.TEXT : MessageMetadata.Body.NONE;
  }

  @Override
  public void run(Exchange exchange, Processor route) throws Exception {
    route.process(exchange);
    if (exchange.getException() != null) {
      return;
    }
    Object body = exchange.getMessage().getBody();
    if (takesRequests()) {
      int status =
          requireNonNullElse(
              exchange.getMessage().getHeader(Exchange.HTTP_RESPONSE_CODE, Integer.class), 200);
      if (Bodies.isUnwritten(body)) {
        status = ACCEPTED;
      } else {
        Bodies.requireWritten(body);
      }
      traffic.deliver(
          RecordedTraffic.REPLY,
          SentMessage.of(exchange, scratch)
              .without(HeaderPolicy.foreign(exchange))
              .withStatus(status));
    } else if (takesReplyTo() && asksForReply()) {
      if (Bodies.isUnwritten(body)) {
        exchange.getMessage().setBody("");
      }
      traffic.deliver(RecordedTraffic.REPLY, SentMessage.of(exchange, scratch));
    } else if (isCalled() && !(body instanceof SplitParts)) {
      traffic.note(RecordedTraffic.REPLY, SentMessage.of(exchange, scratch));
    }
  }

  private boolean asksForReply() {
    return (input.headers().containsKey(REPLY_TO) || uri.contains("replyTo="))
        && !uri.contains("disableReplyTo=true");
  }
}
