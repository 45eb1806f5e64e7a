package crossdock.camel.body;

import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.SafeCopyProperty;
import org.jspecify.annotations.Nullable;

/**
 * All that Crossdock keeps on an exchange, as its one property. Camel copies it with the exchange,
 * and a route's {@code removeProperties} does not reach it. One thread uses it at a time.
 */
final class ExchangeState implements SafeCopyProperty {
  private static final String PROPERTY = "Crossdock";

  /** Shared by every exchange that is made from one input. */
  @Nullable Workspace workspace;

  /** Shared likewise; null outside the service. */
  @Nullable InputContext input;

  /** The part of a split that the exchange belongs to. */
  @Nullable SplitBranch branch;

  /** Names the parallel branch or tapped copy that the exchange is on; empty if it is on none. */
  String parallelBranch = "";

  /** How many records the body was written from. */
  Bodies.@Nullable Written written;

  /** The class whose objects stand for the input's records. */
  @Nullable Class<?> recordClass;

  /** The last send, whose key Camel's redelivery of it must have too. */
  InputContext.@Nullable LastSend lastSend;

  /** The records in the message that is being sent, or -1. Its answer may replace the body. */
  long recordsInSend = -1;

  /** The headers that others set, rather than the route. The map is replaced, never changed. */
  Map<String, HeaderPolicy.Foreign> foreignHeaders = Map.of();

  static ExchangeState of(Exchange exchange) {
    ExchangeState state =
        exchange.getExchangeExtension().getSafeCopyProperty(PROPERTY, ExchangeState.class);
    if (state == null) {
      state = new ExchangeState();
      exchange.getExchangeExtension().setSafeCopyProperty(PROPERTY, state);
    }
    return state;
  }

  /** What tells an exchange from those that run beside it; empty if none does. */
  static String parallelBranchOf(Exchange exchange) {
    String branch = of(exchange).parallelBranch;
    return branch.isEmpty()
        ? ""
        : branch
            + exchange.getProperty(ExchangePropertyKey.RECIPIENT_LIST_ENDPOINT, "", String.class);
  }

  @Override
  public SafeCopyProperty safeCopy() {
    ExchangeState copy = new ExchangeState();
    copy.workspace = workspace;
    copy.input = input;
    copy.branch = branch;
    copy.parallelBranch = parallelBranch;
    copy.written = written;
    copy.recordClass = recordClass;
    copy.lastSend = lastSend;
    copy.recordsInSend = recordsInSend;
    copy.foreignHeaders = foreignHeaders;
    return copy;
  }
}
