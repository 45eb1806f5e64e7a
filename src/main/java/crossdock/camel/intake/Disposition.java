package crossdock.camel.intake;

import org.jspecify.annotations.Nullable;

/**
 * What came of an arrival.
 *
 * @param receipt empty if it got none
 * @param reason why it failed or must wait, for users
 * @param earlier whether its route had already ended before, and was not run again
 */
public record Disposition(
    Outcome outcome, String receipt, String reason, @Nullable Throwable fault, boolean earlier) {

  /** What the door must do. */
  public enum Outcome {
    /** It is delivered or safely handed over: let it go. */
    DONE,
    /** It failed for good and is accounted for: let it go. */
    FAILED,
    /** Someone else is working on it: leave it. */
    BUSY,
    /** Its claim's key belongs to another input, whose receipt this names. */
    OTHER_INPUT,
    /** Crossdock cannot take it now, or it changed while it was read: offer it again. */
    LATER
  }

  public boolean isFinal() {
    return outcome == Outcome.DONE || outcome == Outcome.FAILED;
  }
}
