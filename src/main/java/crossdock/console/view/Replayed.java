package crossdock.console.view;

/**
 * What came of replaying a dead letter.
 *
 * @param queued whether it went on a destination's queue, so that its delivery is yet to be seen
 * @param receipt empty if it was not replayed
 * @param reason why it was not, or why it failed again
 */
public record Replayed(String letter, String name, boolean queued, String receipt, String reason) {
  public boolean succeeded() {
    return !receipt.isEmpty() && reason.isEmpty();
  }
}
