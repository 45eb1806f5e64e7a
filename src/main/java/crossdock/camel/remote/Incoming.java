package crossdock.camel.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Headers;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.store.SafeNames;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Collects the headers of a message from a broker. Only text, numbers and booleans are kept. */
public final class Incoming {
  private final Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> fromSender = new ArrayList<>();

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
    if (Headers.senderMaySet(name)) {
      property(name, value);
    }
  }

  /** Adds a value of the sender's under a name of Camel's. It is not sent on unasked. */
  public void property(String name, @Nullable Object value) {
    if (fact(name, value)) {
      fromSender.add(name);
    }
  }

  /** Adds a value that destinations may use, and says whether it could be kept. */
  public boolean fact(String name, @Nullable Object value) {
    Object kept = value instanceof byte[] bytes ? text(bytes).orElse(null) : value;
    if (kept instanceof String || kept instanceof Number || kept instanceof Boolean) {
      headers.put(name, kept);
      return true;
    }
    return false;
  }

  /** The message with this body, or with none. */
  public StoredMessage around(byte @Nullable [] body) {
    String name = SafeNames.fromSender(String.valueOf(headers.getOrDefault(Headers.FILE_NAME, "")));
    if (!name.isEmpty()) {
      headers.put(Exchange.FILE_NAME, name);
    }
    return new StoredMessage(
        new MessageMetadata(
            body == null ? MessageMetadata.Body.NONE : MessageMetadata.Body.BYTES,
            headers,
            fromSender,
            -1),
        ByteSource.of(requireNonNullElse(body, new byte[0])));
  }
}
