package crossdock.intake;

import crossdock.convert.Explanation;
import crossdock.deadletter.FailureDetails;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.OutageException;
import crossdock.record.Position;
import crossdock.record.UsageException;
import crossdock.settings.Secrets;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;

/**
 * What went wrong with an input or a delivery. Its kind decides what happens next, and comes from
 * the type or code of its cause, never from a message.
 *
 * @param notBefore the earliest time for another try, where a receiver has asked for one
 */
public record Failure(Kind kind, FailureDetails details, Throwable cause, Instant notBefore) {
  /** The kinds of failure. */
  public enum Kind {
    /** The data is wrong. */
    BAD_DATA,
    /** The route or the request is wrong. */
    WRONG_USAGE,
    /** A receiver has refused the message for good. */
    REFUSED,
    /** A call failed in a way that may pass. Only {@code durable:} tries it again. */
    TRANSIENT,
    /** A destination's server is down. */
    OUTAGE,
    /** Crossdock's own store or broker is down, or a route is being replaced. */
    UNAVAILABLE,
    OUT_OF_DISK,
    OUT_OF_MEMORY,
    /** Anything else. Only {@code durable:} tries it again. */
    UNKNOWN;

    /** Whether another try cannot help. */
    public boolean isPermanent() {
      return this == BAD_DATA || this == WRONG_USAGE || this == REFUSED;
    }

    /** Whether Crossdock itself lacks something. No error handler in a route can make that good. */
    public boolean isOwn() {
      return this == UNAVAILABLE || this == OUT_OF_DISK || this == OUT_OF_MEMORY;
    }

    /** Whether an input waits at its source, rather than becomes a dead letter. */
    public boolean makesInputWait() {
      return isOwn() || this == OUTAGE;
    }
  }

  /** Classifies a fault by the types that Crossdock and the JDK throw. */
  public static Failure of(Throwable fault) {
    Optional<UnavailableException> unavailable =
        Explanation.find(fault, UnavailableException.class);
    if (unavailable.isPresent()) {
      Kind kind = unavailable.get().fullFolder().isPresent() ? Kind.OUT_OF_DISK : Kind.UNAVAILABLE;
      return of(kind, String.valueOf(unavailable.get().getMessage()), unavailable.get());
    }
    Optional<OutOfMemoryError> heap = Explanation.find(fault, OutOfMemoryError.class);
    if (heap.isPresent()) {
      return of(Kind.OUT_OF_MEMORY, Explanation.of(heap.get()), fault);
    }
    Optional<OutageException> outage = Explanation.find(fault, OutageException.class);
    if (outage.isPresent()) {
      return of(Kind.OUTAGE, Explanation.of(outage.get()), fault);
    }
    Optional<DataException> data = Explanation.find(fault, DataException.class);
    Position position = data.map(DataException::position).orElse(Position.UNKNOWN);
    String reason = RouteSpelling.of(String.join("\n", Explanation.lines(fault)));
    return new Failure(
        data.isPresent() ? Kind.BAD_DATA : kindOfOther(fault),
        new FailureDetails(reason, position, ""),
        fault,
        Instant.EPOCH);
  }

  public static Failure of(Kind kind, String reason, Throwable cause) {
    return new Failure(
        kind, new FailureDetails(reason, Position.UNKNOWN, ""), cause, Instant.EPOCH);
  }

  private static Kind kindOfOther(Throwable fault) {
    if (Explanation.find(fault, UsageException.class).isPresent()) {
      return Kind.WRONG_USAGE;
    }
    return Explanation.find(fault, IOException.class).isPresent() ? Kind.TRANSIENT : Kind.UNKNOWN;
  }

  /** Why it failed, for users. */
  public String reason() {
    return details.reason();
  }

  public Failure as(Kind other) {
    return new Failure(other, details, cause, notBefore);
  }

  /** This failure as the last of several: "gave up after 3 attempts: ...". */
  public Failure afterAttempts(int attempts) {
    String reason = "gave up after " + Messages.count(attempts, "attempt") + ": " + reason();
    return new Failure(
        kind, new FailureDetails(reason, details.position(), details.response()), cause, notBefore);
  }

  Failure masked(Secrets secrets) {
    return new Failure(kind, details.masked(secrets), cause, notBefore);
  }
}
