package crossdock.camel.body;

import crossdock.convert.Job;
import crossdock.objects.RecordMap;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** One part of a {@code split}, on its way through the steps inside. */
final class Branch {
  private static final String PROPERTY = "CrossdockBranch";

  private final String exchangeId;
  private final @Nullable Branch parent;
  private final boolean isRecord;
  private volatile boolean reachedDestination;
  private @Nullable Job job;

  /** Makes the exchange a branch of the one that it was split from. */
  Branch(Exchange exchange) {
    this.exchangeId = exchange.getExchangeId();
    this.parent = of(exchange).orElse(null);
    this.isRecord =
        exchange.getMessage().getBody() instanceof RecordMap
            && (parent == null || !parent.isRecord);
    exchange.setProperty(PROPERTY, this);
  }

  static Optional<Branch> of(Exchange exchange) {
    return Optional.ofNullable(exchange.getProperty(PROPERTY, Branch.class));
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
