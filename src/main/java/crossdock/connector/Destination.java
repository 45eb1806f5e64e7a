package crossdock.connector;

import java.io.IOException;
import org.apache.camel.Exchange;

/**
 * Sends messages to one endpoint. Its exception says what becomes of a message that fails: after an
 * {@link OutageException} it waits, and after a {@link DataException} or {@link UsageException} it
 * is a dead letter at once. Any other is tried again only behind {@code durable:}.
 */
public interface Destination {
  /** How a send is kept from taking effect twice when its input is tried again. */
  enum Deduplication {
    /** Each send is noted in the store, and a later try passes over it. */
    JOURNALED,
    /** The receiver drops a repeat among its recent messages, so sends are noted in batches. */
    JOURNALED_IN_BATCHES,
    /** The destination keeps track of its sends itself, under the input's receipt. */
    TRACKED_BY_DESTINATION,
    /** The send changes nothing, and is simply made again. */
    HARMLESS
  }

  /**
   * What tells this destination from others in the key of a send. A released name must not change.
   */
  String name(Exchange exchange);

  /** Where a message goes, as far as its headers say that rather than its endpoint. */
  default String address(Exchange exchange) {
    return "";
  }

  /** Returns once the receiver has the message safely. */
  void send(OutboundMessage message) throws Exception;

  default Deduplication deduplication(OutboundMessage message) throws IOException {
    return Deduplication.JOURNALED;
  }

  /** Whether a single record can be sent as it is, without {@code records:write}. */
  default boolean takesRecord() {
    return false;
  }

  default void start() {}

  default void stop() throws IOException {}
}
