package crossdock.deadletter;

import crossdock.record.Position;
import crossdock.settings.Secrets;

/**
 * Why something failed, as a dead letter keeps it.
 *
 * @param response the body of a receiver's refusal, or empty
 */
public record FailureDetails(String reason, Position position, String response) {
  public FailureDetails masked(Secrets secrets) {
    return new FailureDetails(secrets.hide(reason), position, secrets.hide(response));
  }
}
