package crossdock.receipt;

import crossdock.store.Ids;
import crossdock.store.Json;
import crossdock.store.Store;
import crossdock.store.Transaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How much each route has taken in, over time. It is summed from the receipts, so it covers every
 * instance that shares the store. Each slice of time is remembered once its inputs have ended.
 */
public final class Activity {
  /** The shortest time that is summed by itself. */
  public static final Duration SLICE = Duration.ofMinutes(2);

  /** How long after a slice an input that began in it may still be stored. */
  private static final Duration LATECOMERS = Duration.ofMinutes(1);

  private static final Duration REMEMBERED = Duration.ofHours(25);
  private static final long CHEAP_TO_SUM = 1000;
  private static final long MOST_AT_ONCE = 30_000;

  private final Store store;
  private final Clock clock;
  private final long mostAtOnce;
  private final NavigableMap<Instant, Sums> known = new TreeMap<>();

  /**
   * What some inputs came to.
   *
   * @param records those read; an input that is done and was not read as records counts as one
   * @param failed inputs, whose records are not among the others
   */
  public record Tally(long inputs, long records, long rejected, long failed) {
    public static final Tally NONE = new Tally(0, 0, 0, 0);

    public Tally plus(Tally other) {
      return new Tally(
          inputs + other.inputs,
          records + other.records,
          rejected + other.rejected,
          failed + other.failed);
    }
  }

  /** The inputs that began in one slice of time, by route. */
  public record Slice(Instant start, Map<String, Tally> routes) {}

  /**
   * The slices that have inputs, the latest first.
   *
   * @param whole false if earlier ones are yet to be summed
   */
  public record History(List<Slice> slices, boolean whole) {}

  private record Sums(Slice slice, long inputs, Instant goodUntil) {}

  /** Inputs of one route that went alike. */
  private record Group(String route, ReceiptState state, Tally tally) {}

  public Activity(Store store, Clock clock) {
    this(store, clock, MOST_AT_ONCE);
  }

  Activity(Store store, Clock clock, long mostAtOnce) {
    this.mostAtOnce = mostAtOnce;
    this.store = store;
    this.clock = clock;
  }

  /**
   * What came in from a time at which a slice starts until now. One call sums only so many receipts
   * that it has not seen before, the latest first, and the next goes on from there.
   */
  public synchronized History since(Instant start) {
    Instant now = clock.instant();
    known.headMap(now.minus(REMEMBERED)).clear();
    List<Slice> slices = new ArrayList<>();
    long unseen = 0;
    Instant at = busyBefore(startOf(now, SLICE).plus(SLICE));
    for (; !at.isBefore(start); at = busyBefore(at)) {
      Sums sums = known.get(at);
      if (sums == null && unseen >= mostAtOnce) {
        return new History(slices, false);
      }
      if (sums == null || !now.isBefore(sums.goodUntil())) {
        Sums fresh = sum(at, now);
        unseen += sums == null ? fresh.inputs() : 0;
        known.put(at, fresh);
        sums = fresh;
      }
      slices.add(sums.slice());
    }
    return new History(slices, true);
  }

  /**
   * The start of the last slice with inputs before another's; the earliest of times if none has.
   */
  private Instant busyBefore(Instant slice) {
    return known.containsKey(slice.minus(SLICE))
        ? slice.minus(SLICE)
        : timeOfFirst("last-receipt-before", Ids.boundAt(slice))
            .map(time -> startOf(time, SLICE))
            .orElse(Instant.MIN);
  }

  /** The start of the period that a time lies in, where periods of a length count from 1970. */
  public static Instant startOf(Instant time, Duration period) {
    return Instant.ofEpochMilli(time.toEpochMilli() / period.toMillis() * period.toMillis());
  }

  public Optional<Instant> lastInputOf(String route) {
    return timeOfFirst("last-receipt-of-route", route);
  }

  private Optional<Instant> timeOfFirst(String statement, String argument) {
    return store.read(
        transaction ->
            transaction.one(statement, row -> Ids.timeOf(row.getString("id")), argument));
  }

  private Sums sum(Instant start, Instant now) {
    Instant end = start.plus(SLICE);
    Map<String, Tally> routes = new HashMap<>();
    boolean open = now.isBefore(end.plus(LATECOMERS));
    long inputs = 0;
    List<Group> groups =
        store.read(
            transaction ->
                transaction.list(
                    "accounts-between", Activity::group, Ids.boundAt(start), Ids.boundAt(end)));
    for (Group group : groups) {
      routes.merge(group.route(), group.tally(), Tally::plus);
      inputs += group.tally().inputs();
      open |=
          Set.of(ReceiptState.RUNNING, ReceiptState.PENDING, ReceiptState.INTERRUPTED)
              .contains(group.state());
    }
    store
        .read(
            transaction ->
                transaction.list(
                    "delivered-accounts-between",
                    Activity::rejectedBehind,
                    Ids.boundAt(start),
                    Ids.boundAt(end)))
        .forEach(each -> routes.merge(each.getKey(), each.getValue(), Tally::plus));
    // A destination that is down keeps its slices open for days, so the large ones are summed again
    // the less often the older they are.
    Duration kept =
        inputs < CHEAP_TO_SUM ? Duration.ZERO : Duration.between(start, now).dividedBy(10);
    return new Sums(
        new Slice(start, Map.copyOf(routes)), inputs, open ? now.plus(kept) : Instant.MAX);
  }

  private static Group group(ResultSet row) throws SQLException {
    ReceiptState state = Transaction.constant(row, "state", ReceiptState.class);
    long inputs = row.getLong("inputs");
    ReceiptCounts counts = counts(row.getString("account"));
    List<ReceiptCounts.Step> steps = counts.steps();
    if (steps.isEmpty()) {
      // The route stored bytes, which may have been read behind durable:.
      steps = counts(row.getString("behind")).steps();
    }
    Tally tally =
        switch (state) {
          case FAILED, FAULT -> new Tally(inputs, 0, 0, inputs);
          case RUNNING, INTERRUPTED -> new Tally(inputs, 0, 0, 0);
          case DONE, PENDING -> {
            long records = steps.isEmpty() ? 1 : steps.get(0).in();

            yield new Tally(inputs, inputs * records, inputs * counts.rejected(), 0);
          }
        };
    return new Group(row.getString("route"), state, tally);
  }

  /** What the routes behind a route's durable destinations have rejected. */
  private static Map.Entry<String, Tally> rejectedBehind(ResultSet row) throws SQLException {
    return Map.entry(
        row.getString("route"),
        new Tally(0, 0, row.getLong("messages") * counts(row.getString("account")).rejected(), 0));
  }

  private static ReceiptCounts counts(@Nullable String json) {
    return json == null || json.equals("{}")
        ? ReceiptCounts.EMPTY
        : Json.read(json, ReceiptCounts.class);
  }
}
