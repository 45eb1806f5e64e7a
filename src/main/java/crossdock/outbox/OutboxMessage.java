package crossdock.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.store.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * A message handed to a durable destination. On the queue it is the bytes {@code CDP}, a version
 * byte, the length of this record as JSON in four bytes, that JSON, and the body's bytes.
 *
 * @param id the same whenever the same input makes it again; receivers see it as {@code
 *     Idempotency-Key}
 * @param name the name of the input that it came of
 */
public record OutboxMessage(
    String id,
    String receipt,
    String route,
    String name,
    long queuedAt,
    @JsonProperty("label") MessageMetadata metadata) {
  private static final int VERSION_1 = 0x43445001;
  private static final int HEAD = 2 * Integer.BYTES;

  /** What it counts for on its receipt: its records, or 1. */
  public long weight() {
    return metadata.records() < 0 ? 1 : metadata.records();
  }

  /** This outbox message around a body, as it goes on the queue. */
  public ByteSource around(ByteSource body) {
    byte[] json = Json.write(this).getBytes(UTF_8);
    byte[] head =
        ByteBuffer.allocate(HEAD + json.length)
            .putInt(VERSION_1)
            .putInt(json.length)
            .put(json)
            .array();
    return new ByteSource() {
      @Override
      public InputStream open() throws IOException {
        return new SequenceInputStream(new ByteArrayInputStream(head), body.open());
      }

      @Override
      public long size() throws IOException {
        return head.length + body.size();
      }
    };
  }

  /** An outbox message and its body. */
  public record Opened(OutboxMessage outboxMessage, ByteSource body) {
    public StoredMessage stored() {
      return new StoredMessage(outboxMessage.metadata(), body);
    }
  }

  /** Takes a queue's bytes apart; empty if they are not an outbox message. */
  public static Optional<Opened> open(ByteSource queued) throws IOException {
    byte[] json;
    try (InputStream in = queued.open()) {
      ByteBuffer head = ByteBuffer.wrap(in.readNBytes(HEAD));
      if (head.remaining() < HEAD || head.getInt() != VERSION_1) {
        return Optional.empty();
      }
      json = in.readNBytes(Math.max(0, head.getInt()));
    }
    try {
      return Optional.of(
          new Opened(
              Json.read(new String(json, UTF_8), OutboxMessage.class),
              new Rest(queued, HEAD + json.length)));
    } catch (UncheckedIOException notJson) {
      return Optional.empty();
    }
  }

  private record Rest(ByteSource whole, int start) implements ByteSource {
    @Override
    public InputStream open() throws IOException {
      InputStream in = whole.open();
      in.skipNBytes(start);
      return in;
    }

    @Override
    public long size() throws IOException {
      return whole.size() - start;
    }
  }
}
