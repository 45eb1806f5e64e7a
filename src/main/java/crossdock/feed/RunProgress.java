package crossdock.feed;

import crossdock.format.BackgroundTask;
import crossdock.record.Messages;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.store.Store;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one try of an input has fetched, and how its route's state moves if it ends well. A step is
 * known by a key that is the same in every try. Any thread may use it.
 */
public final class RunProgress {

  private final RouteStates states;
  private final String route;
  private final String receipt;
  private final Map<String, String> stepsByState = new HashMap<>();
  private final Map<String, Store.Work<Integer>> moves = new HashMap<>();
  private final Map<String, Long> numbers = new HashMap<>();
  private volatile boolean scheduled;
  private volatile boolean foundNothing;

  /**
   * What a step has stored.
   *
   * @param records the file of its records, or empty
   * @param version that of the state which it began from
   */
  record Staged(String records, long version, RouteState.Content next) {}

  RunProgress(RouteStates states, String route, String receipt) {
    this.states = states;
    this.route = route;
    this.receipt = receipt;
  }

  /** Notes that a schedule began the input, and will resume it if it does not end. */
  public void markScheduled() {
    scheduled = true;
  }

  public boolean isScheduled() {
    return scheduled;
  }

  /** Notes that a step has ended the route, since there is nothing new. */
  public void markNothingNew() {
    foundNothing = true;
  }

  /** Whether the input is a scheduled run that found nothing and moves no state. */
  public boolean isEmptyPoll() {
    return scheduled && foundNothing && !movesState();
  }

  public synchronized boolean movesState() {
    return !moves.isEmpty();
  }

  /** The work that moves the route's state, for the transaction that ends the receipt as done. */
  public synchronized Store.Work<Integer> completion() {
    List<Store.Work<Integer>> all = List.copyOf(moves.values());
    return transaction -> {
      int moved = 0;
      for (Store.Work<Integer> move : all) {
        moved += move.run(transaction);
      }
      return moved;
    };
  }

  /** The input's number from a sequence. The first call reserves it, for all tries. */
  public synchronized long number(String sequence, long start) {
    return numbers.computeIfAbsent(sequence, name -> states.number(receipt, name, start));
  }

  /** The records that a step fetched in an earlier try, or else those that it fetches now. */
  public RecordSource fetchOnce(String step, BackgroundTask.Work<RecordSource> fetch)
      throws IOException {
    Optional<Staged> earlier = find(step);
    if (earlier.isPresent()) {
      return read(earlier.get().records());
    }
    RecordSource records = fetch.run();
    stage(step, new Staged(write(records), 0, RouteState.Content.NONE));
    return records;
  }

  /** Lets another step have the states that one has had, as when Camel redelivers a whole route. */
  public synchronized void forgetSteps() {
    stepsByState.clear();
  }

  /** The state as it is now. Throws an {@link UnavailableException} while another input has it. */
  synchronized RouteState take(String step, String name, RouteState.Type type) {
    RouteState state = states.take(route, receipt, name, type);
    if (!step.equals(stepsByState.computeIfAbsent(name, any -> step)) || state.type() != type) {
      throw new UsageException(
          "the route remembers two things as %s (give each its own markName or name)"
              .formatted(Messages.quote(name)));
    }
    return state;
  }

  Optional<Staged> find(String step) {
    return states
        .store()
        .one(
            "staged-result",
            row ->
                new Staged(
                    row.getString("records"), row.getLong("version"), RouteState.Content.of(row)),
            receipt,
            step);
  }

  void stage(String step, Staged staged) {
    RouteState.Content next = staged.next();
    states
        .store()
        .update(
            "add-staged-result",
            receipt,
            step,
            staged.records(),
            staged.version(),
            next.value(),
            next.detail(),
            next.file());
    states.files().deleteUnused();
  }

  /** Has a state move when the input is done, unless it has changed since the step read it. */
  synchronized void moveWhenDone(RouteState state, Staged staged) {
    if (state.version() == staged.version()) {
      moves.put(state.name(), states.move(state, staged.next()));
    }
  }

  String write(RecordSource records) throws IOException {
    return states.files().write(receipt, records);
  }

  RecordSource read(String file) throws IOException {
    return states.files().read(file);
  }
}
