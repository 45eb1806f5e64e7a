package crossdock.intake;

import org.jspecify.annotations.Nullable;

/**
 * What came of a message that a source offered, and so what the source must do with it.
 *
 * @param receipt empty if it got none
 * @param reason why it failed or must wait, for users
 * @param failure null unless this very run failed or was interrupted
 * @param earlier whether its route had ended before, and was not run again
 */
public record Disposition(
    Outcome outcome, String receipt, String reason, @Nullable Failure failure, boolean earlier) {
  /** What the source must do. */
  public enum Outcome {
    /** It is delivered or safely queued: acknowledge it. */
    DONE,
    /** It failed for good and is accounted for: acknowledge it. */
    FAILED,
    /** Another thread or instance is working on it: leave it. */
    BUSY,
    /** Its key belongs to another input, whose receipt this names: refuse it. */
    OTHER_INPUT,
    /** It cannot be processed now: offer it again. */
    LATER
  }

  /** Whether the source may acknowledge the message. */
  public boolean isFinal() {
    return outcome == Outcome.DONE || outcome == Outcome.FAILED;
  }

  public boolean isFailed() {
    return outcome == Outcome.FAILED;
  }
}
