package crossdock.intake;

import crossdock.feed.RunProgress;
import crossdock.outbox.SendJournal;

/**
 * One try at taking an input through its route, or at delivering an outbox message.
 *
 * @param scope the id of the input or outbox message, which is the same in each of its tries
 * @param route the route's id, or the name of the outbox queue
 * @param name the input's name
 */
public record InputRun(
    String scope,
    String receipt,
    String route,
    String name,
    SendJournal journal,
    RunProgress progress) {
  /** Whether it delivers an outbox message, and so is tried again after any transient failure. */
  public boolean isDelivery() {
    return !scope.equals(receipt);
  }
}
