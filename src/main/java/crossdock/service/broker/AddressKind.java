package crossdock.service.broker;

import crossdock.camel.queue.Queues;
import java.util.regex.Pattern;

/**
 * What an address of the broker is to a sender. That goes by its name alone, so it is the same
 * before the routes start, during a reload, and for a queue that no route reads yet.
 */
enum AddressKind {
  /** Senders put messages here, and none of them can take one. */
  INPUT,
  /** {@code NAME.out}, from which any sender may take. */
  RESULTS,
  /** {@code reply.SENDER} and what lies below it. */
  OWN_REPLIES,
  /** A queue that the broker or a client has named with a UUID. */
  TEMPORARY,
  /** The service's and the broker's own, other senders' replies, and wildcards. */
  CLOSED;

  private static final String REPLIES = "reply.";
  private static final Pattern UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final Pattern RESERVED =
      Pattern.compile(
          "(?s)(durable\\.|activemq\\.|\\$).*|.*([#*]|::).*|"
              + Pattern.quote(Queues.DEAD_LETTERS)
              + "|"
              + Pattern.quote(Queues.UNACCOUNTED));

  static AddressKind of(String address, String sender) {
    if (RESERVED.matcher(address).matches()) {
      return CLOSED;
    }
    if (address.startsWith(REPLIES)) {
      return (address + ".").startsWith(REPLIES + sender + ".") ? OWN_REPLIES : CLOSED;
    }
    if (UUID.matcher(address).matches()) {
      return TEMPORARY;
    }
    return address.endsWith(".out") ? RESULTS : INPUT;
  }

  boolean isShared() {
    return this == INPUT || this == RESULTS;
  }

  boolean isForAnswers() {
    return this != INPUT && this != CLOSED;
  }
}
