package crossdock.camel.intake;

import crossdock.deadletter.StoredMessage;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An input at a door.
 *
 * @param claim how the door knows it again, if it can
 * @param original its bytes and headers as they came
 * @param onFailure who keeps it if its route fails
 * @param unchanged whether it is still what was claimed
 */
public record InboundMessage(
    Origin origin,
    @Nullable Claim claim,
    StoredMessage original,
    OnFailure onFailure,
    BooleanSupplier unchanged) {

  /** Who keeps an input whose route fails. */
  public enum OnFailure {
    /** Crossdock has accepted it, so it becomes a dead letter. */
    DEAD_LETTER,
    /** Its sender waits for the answer, is refused, and still has it. */
    SENDER
  }

  /** An input that cannot change, and that becomes a dead letter if it fails. */
  public static InboundMessage of(Origin origin, @Nullable Claim claim, StoredMessage original) {
    return new InboundMessage(origin, claim, original, OnFailure.DEAD_LETTER, () -> true);
  }
}
