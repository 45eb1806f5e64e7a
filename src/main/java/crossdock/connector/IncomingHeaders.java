package crossdock.connector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.intake.InboundMessage;
import crossdock.store.SafeNames;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Collects the headers of a message from outside. Only text, numbers and booleans are kept. */
public final class IncomingHeaders {
  private final Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> fromSender = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** The bytes as text, if they are UTF-8 and hold no NUL. */
  public static Optional<String> text(byte[] bytes) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.indexOf('\0') < 0 ? Optional.of(text) : Optional.empty();
    } catch (CharacterCodingException binary) {
      return Optional.empty();
    }
  }

  /** Adds a header that the sender named, unless the name is one that no sender may set. */
  public void header(String name, @Nullable Object value) {
    if (HeaderPolicy.senderMaySet(name)) {
      property(name, value);
    }
  }

  /** Adds a value of the sender's under a name that the source chose. It is not sent on unasked. */
  public void property(String name, @Nullable Object value) {
    if (fact(name, value)) {
      fromSender.add(name);
    }
  }

  /** Adds a value that destinations may use, and says whether it could be kept. */
  public boolean fact(String name, @Nullable Object value) {
    Object kept = value instanceof byte[] bytes ? text(bytes).orElse(null) : value;
    if (kept == null || !HeaderPolicy.isPlain(kept)) {
      return false;
    }
    headers.put(name, kept);
    return true;
  }

  /** The message with these bytes as its body, or with none. */
  public StoredMessage with(byte @Nullable [] body) {
    return with(
        body == null ? MessageMetadata.Body.NONE : MessageMetadata.Body.BYTES,
        ByteSource.of(requireNonNullElse(body, new byte[0])));
  }

  /**
   * The message with this body. The header {@code fileName}, made safe, becomes its file's name.
   */
  public StoredMessage with(MessageMetadata.Body kind, ByteSource body) {
    String name = SafeNames.fromSender(String.valueOf(headers.getOrDefault(Headers.FILE_NAME, "")));
    if (!name.isEmpty()) {
      headers.put(Exchange.FILE_NAME, name);
    }
    return new StoredMessage(
        new MessageMetadata(
            kind, headers, List.copyOf(fromSender), kind == MessageMetadata.Body.RECORD ? 1 : -1),
        body);
  }

  /** A message from a source, which is called by its file's name if it has one. */
  public static InboundMessage inbound(String source, String defaultName, StoredMessage content) {
    return new InboundMessage(
        source,
        String.valueOf(content.metadata().headers().getOrDefault(Exchange.FILE_NAME, defaultName)),
        content);
  }
}
