package crossdock.camel.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.RecordEncoding;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.objects.RecordMap;
import crossdock.record.RecordReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Packs a message for a queue or a dead letter, and makes it again. */
public final class StoredMessages {
  /**
   * Camel's headers describe the exchange that has them. Only these, and a connector's, describe
   * the message.
   */
  private static final Set<String> FILE_NAMES =
      Set.of(Exchange.FILE_NAME, Exchange.OVERRULE_FILE_NAME, Exchange.FILE_NAME_ONLY);

  /** A longer text is streamed as bytes. */
  private static final int LONGEST_STRING = 8 << 20;

  /** The connectors' headers that are stored with a message, as a bean in the registry. */
  public record KeptHeaders(Set<String> names) {
    public static final String BEAN = "crossdockKeptHeaders";
  }

  private StoredMessages() {}

  /** The message as it is now. Headers that are not text, numbers or booleans are left out. */
  public static StoredMessage pack(Exchange exchange, List<String> fromSender) throws IOException {
    Object body = exchange.getMessage().getBody();
    Map<String, Object> headers = headersOf(exchange);
    if (Bodies.holdsRecords(body)) {
      try (Spool spool = new Spool(Workspace.of(exchange).scratch())) {
        long count = RecordEncoding.write(Bodies.records(body), spool);
        MessageMetadata.Body kind =
            body instanceof Map ? MessageMetadata.Body.RECORD : MessageMetadata.Body.RECORDS;
        return new StoredMessage(
            new MessageMetadata(kind, headers, fromSender, count), spool.finish());
      }
    }
    return new StoredMessage(
        new MessageMetadata(kindOf(body), headers, fromSender, Bodies.count(exchange)),
        Bodies.bytes(exchange));
  }

  /** The kind of a body that is not records. */
  public static MessageMetadata.Body kindOf(@Nullable Object body) {
    if (body == null) {
      return MessageMetadata.Body.NONE;
    }
    return body instanceof CharSequence ? MessageMetadata.Body.TEXT : MessageMetadata.Body.BYTES;
  }

  /** The headers that are stored with a message. */
  public static Map<String, Object> headersOf(Exchange exchange) {
    Map<String, Object> headers = HeaderPolicy.plainExcept(exchange, List.of());
    KeptHeaders kept =
        exchange
            .getContext()
            .getRegistry()
            .lookupByNameAndType(KeptHeaders.BEAN, KeptHeaders.class);
    headers
        .keySet()
        .removeIf(
            name ->
                name.startsWith("Camel")
                    && !FILE_NAMES.contains(name)
                    && (kept == null || !kept.names().contains(name)));
    return headers;
  }

  /** Gives an exchange a stored message's headers and body. */
  public static void unpack(StoredMessage stored, Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    message.getHeaders().putAll(stored.metadata().headers());
    message.setBody(body(stored, exchange));
    if (stored.metadata().records() >= 0) {
      Bodies.written(exchange, stored.metadata().records());
    }
  }

  private static @Nullable Object body(StoredMessage stored, Exchange exchange) throws IOException {
    ByteSource content = stored.content();
    return switch (stored.metadata().body()) {
      case NONE -> null;
      case BYTES -> Workspace.of(exchange).payload(content);
      case RECORDS -> new Records(RecordEncoding.read(content));
      case RECORD -> {
        try (RecordReader one = RecordEncoding.read(content).open()) {
          yield new RecordMap(requireNonNull(one.next()));
        }
      }
      case TEXT -> {
        if (content.size() > LONGEST_STRING) {
          exchange.setProperty(ExchangePropertyKey.CHARSET_NAME, UTF_8.name());
          yield Workspace.of(exchange).payload(content);
        }
        try (InputStream in = content.open()) {
          yield new String(in.readAllBytes(), UTF_8);
        }
      }
    };
  }
}
