package crossdock.camel.body;

import crossdock.convert.Job;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.jspecify.annotations.Nullable;

/** One part of a {@code split}, on its way through the steps inside. */
final class SplitBranch {

  private final String exchangeId;
  private final @Nullable SplitBranch parent;
  private final SplitPosition place;
  private final boolean isRecord;
  private final @Nullable Records part;
  private volatile boolean reachedDestination;
  private volatile boolean splitAgain;
  private @Nullable Job job;

  /** Makes the exchange a branch of the one that it was split from. */
  SplitBranch(Exchange exchange, SplitPosition within) {
    this.place =
        within.part(
            ExchangeState.parallelBranchOf(exchange),
            exchange.getProperty(ExchangePropertyKey.SPLIT_INDEX) instanceof Integer index
                ? index
                : 0);
    this.exchangeId = exchange.getExchangeId();
    this.parent = of(exchange).orElse(null);
    this.isRecord = Bodies.isOneRecord(exchange) && (parent == null || !parent.isRecord);
    this.part = exchange.getMessage().getBody() instanceof Records records ? records : null;
    if (parent != null) {
      parent.splitAgain = true;
    }
    ExchangeState.of(exchange).branch = this;
  }

  /** The number of its records if it is a part of {@code records:split}, and else 0. */
  long partSize() {
    return part == null ? 0 : part.knownCount();
  }

  /** Whether its records have branches of their own, which account for them. */
  boolean isSplitAgain() {
    return splitAgain;
  }

  static Optional<SplitBranch> of(Exchange exchange) {
    return Optional.ofNullable(ExchangeState.of(exchange).branch);
  }

  SplitPosition place() {
    return place;
  }

  boolean began(Exchange exchange) {
    return exchangeId.equals(exchange.getExchangeId());
  }

  /** Whether it is one of the input's records. */
  boolean isRecord() {
    return isRecord;
  }

  void reachDestination() {
    reachedDestination = true;
    if (parent != null) {
      parent.reachDestination();
    }
  }

  boolean reachedDestination() {
    return reachedDestination;
  }

  synchronized Job job(Supplier<Job> newJob) {
    if (job == null) {
      job = newJob.get();
    }
    return job;
  }

  synchronized Optional<Job> jobIfAny() {
    return Optional.ofNullable(job);
  }
}
