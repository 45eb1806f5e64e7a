package crossdock.record;

import java.util.Collection;

/** A request that makes no sense whatever the data: an unknown format, option or setting. */
public final class UsageException extends RuntimeException {
  private final String reason;

  public UsageException(String reason) {
    super(reason);
    this.reason = reason;
  }

  /** Refuses an unknown name with the nearest match and the known ones. */
  public static UsageException unknown(String what, String name, Collection<String> known) {
    String suggestion = Spelling.suggestion(name, known);
    String choices = known.isEmpty() ? "there are none" : "known: " + String.join(", ", known);
    return new UsageException(
        "unknown " + what + " " + Spelling.quote(name) + suggestion + " (" + choices + ")");
  }

  @Override
  public String getMessage() {
    return reason;
  }
}
