package crossdock.feed;

import crossdock.receipt.Claims;
import crossdock.receipt.ReceiptState;
import crossdock.record.Messages;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.store.Store;
import crossdock.store.Transaction;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The marks, snapshots and sequences of all routes. */
public final class RouteStates {

  /**
   * How long an interrupted input keeps others from its route's state without being tried again.
   */
  private static final Duration KEPT_FOR_RETRY = Duration.ofMinutes(10);

  private final Store store;
  private final Claims claims;
  private final String instance;
  private final Clock clock;
  private final RecordFiles files;

  private record LastPoll(
      String receipt, Instant at, ReceiptState outcome, @Nullable String owner, boolean claimed) {

    static LastPoll of(ResultSet row) throws SQLException {
      return new LastPoll(
          row.getString("receipt"),
          Transaction.time(row, "polled_at"),
          Transaction.constant(row, "outcome", ReceiptState.class),
          row.getString("owner"),
          row.getString("claim") != null);
    }
  }

  public RouteStates(Store store, Claims claims, String instance, Clock clock) {
    this.store = store;
    this.claims = claims;
    this.instance = instance;
    this.clock = clock;
    this.files = new RecordFiles(store, clock);
  }

  /** Begins one try of an input. This does not yet use the store. */
  public RunProgress progress(String route, String receipt) {
    return new RunProgress(this, route, receipt);
  }

  /** In order of route and name. */
  public List<RouteState> all() {
    return store.list("route-states", RouteState::of);
  }

  /** When a run of the route last asked for its mark or snapshot, whatever it then found. */
  public Optional<Instant> lastPoll(String route) {
    return store
        .read(transaction -> transaction.one("last-poll", LastPoll::of, route))
        .map(LastPoll::at);
  }

  /**
   * Gives a mark another value. A run that is under way no longer moves it.
   *
   * @throws UsageException if it is no mark, or the value is of another kind than the mark's
   */
  public void set(RouteState mark, String value) {
    if (mark.type() != RouteState.Type.MARK) {
      throw new UsageException(mark.name() + " is a snapshot, which can only be reset");
    }
    String present = mark.content().value();
    if (value.isEmpty() || !(present.isEmpty() || MarkRule.areAlike(present, value))) {
      throw new UsageException(
          "%s cannot be compared with the mark's values, such as %s"
              .formatted(Messages.quote(value), Messages.quote(present)));
    }
    replace(mark.route(), mark.name(), mark.type(), new RouteState.Content(value, value, ""));
  }

  /** Makes the route's next run its first. */
  public void reset(RouteState state) {
    replace(state.route(), state.name(), state.type(), RouteState.Content.NONE);
  }

  /** Gives a route a mark, as a test does. */
  public void supplyMark(String route, String name, String value) {
    replace(route, name, RouteState.Type.MARK, new RouteState.Content(value, value, ""));
  }

  /** Gives a route a last snapshot, as a test does. Its key is left to the step that reads it. */
  public void supplySnapshot(String route, String name, RecordSource rows) throws IOException {
    String file = files.write("", Snapshots.unkeyed(rows));
    String count = Long.toString(rows.forEach(row -> {}));
    replace(route, name, RouteState.Type.SNAPSHOT, new RouteState.Content(count, "", file));
  }

  /** Forgets every mark, snapshot and sequence, as a test does. */
  public void clear() {
    store.transaction(
        transaction ->
            transaction.update("delete-route-states") + transaction.update("delete-sequences"));
  }

  private void replace(
      String route, String name, RouteState.Type type, RouteState.Content content) {
    boolean replaced = false;
    while (!replaced) {
      replaced =
          store.transaction(
              transaction ->
                  move(read(route, name, type, transaction), content).run(transaction) > 0);
    }
  }

  /** Deletes what only inputs that have ended or expired had need of. */
  public void expire() {
    files.deleteUnused();
    store.update("delete-expired-sequence-numbers");
  }

  /** Gives an input a state, and keeps other inputs from the route's states until it has ended. */
  RouteState take(String route, String receipt, String name, RouteState.Type type) {
    return store
        .transaction(
            transaction ->
                takePoll(route, receipt, transaction)
                    ? Optional.of(read(route, name, type, transaction))
                    : Optional.<RouteState>empty())
        .orElseThrow(
            () -> new UnavailableException("an earlier run of the route has not ended", null));
  }

  private boolean takePoll(String route, String receipt, Transaction transaction)
      throws SQLException {
    Instant now = clock.instant();
    transaction.update("add-poll", route, receipt, now);
    LastPoll last = transaction.one("last-poll", LastPoll::of, route).orElseThrow();
    return (last.receipt().equals(receipt) || !isUnfinished(last, now))
        && transaction.update("take-poll", receipt, now, route, last.receipt(), last.at()) > 0;
  }

  private boolean isUnfinished(LastPoll last, Instant now) {
    boolean running =
        last.outcome() == ReceiptState.RUNNING
            && (!instance.equals(last.owner()) || claims.isInFlight(last.receipt()));
    boolean stopped =
        last.outcome() == ReceiptState.RUNNING || last.outcome() == ReceiptState.INTERRUPTED;
    return running || (stopped && last.claimed() && now.isBefore(last.at().plus(KEPT_FOR_RETRY)));
  }

  private RouteState read(String route, String name, RouteState.Type type, Transaction transaction)
      throws SQLException {
    transaction.update("add-route-state", route, name, type, clock.instant());
    return transaction.one("route-state", RouteState::of, route, name).orElseThrow();
  }

  /** The work that replaces a state's content, unless the state has changed since it was read. */
  Store.Work<Integer> move(RouteState from, RouteState.Content to) {
    return transaction ->
        transaction.update(
            "move-route-state",
            to.value(),
            to.detail(),
            to.file(),
            clock.instant(),
            from.route(),
            from.name(),
            from.version());
  }

  /** The number that an input has from a sequence, which is at least {@code start} if it is new. */
  long number(String receipt, String name, long start) {
    return store.transaction(
        transaction -> {
          if (transaction.one("sequence-number", row -> true, receipt, name).isEmpty()) {
            transaction.update("add-sequence", name);
            transaction.update("advance-sequence", start, start, name);
            transaction.update("add-sequence-number", receipt, name);
          }
          return transaction
              .one("sequence-number", row -> row.getLong(1), receipt, name)
              .orElseThrow();
        });
  }

  Store store() {
    return store;
  }

  RecordFiles files() {
    return files;
  }
}
