package crossdock.feed;

import crossdock.convert.Job;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.Rank;
import crossdock.record.RecordSource;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.transform.FieldPath;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a step takes only what is new.
 *
 * @param name what the route remembers the mark as
 * @param start the mark before the first run
 * @param key null if rows at the mark are not told apart
 */
public record MarkRule(
    String name,
    FieldPath field,
    String start,
    @Nullable RecordKey key,
    @Nullable MarkOverlap overlap) {

  /** What stands for the mark in a query or a parameter. */
  public static final String PLACEHOLDER = ":mark";

  private static final Option<String> FIELD =
      Option.text("mark", "The field whose highest value is remembered, and given as :mark.");
  private static final Option<String> START =
      Option.text("markStart", "The mark of the first run.");
  private static final Option<List<String>> KEY =
      Option.names("markKey", "The fields by which a row that was already read is known.");
  private static final Option<MarkOverlap> OVERLAP =
      Option.of(
          "markOverlap",
          "a time such as 5m, or a whole number",
          MarkOverlap::parse,
          "How far before the mark to look for rows that were committed late.");
  private static final Option<String> NAME =
      Option.text("markName", "The mark's name in its route. If not given, its field's.");

  public static final List<Option<?>> OPTIONS = List.of(FIELD, START, KEY, OVERLAP, NAME);

  /** Gets the rows from a mark on. */
  @FunctionalInterface
  public interface Fetcher {
    RecordSource from(String mark) throws IOException;
  }

  /** The rule that some options give, of which those that are not {@link #OPTIONS} are ignored. */
  public static @Nullable MarkRule of(Map<String, String> texts) {
    Map<String, String> own = new HashMap<>(texts);
    own.keySet().retainAll(OPTIONS.stream().map(Option::name).toList());
    if (own.isEmpty()) {
      return null;
    }
    Options given = Options.check("option", OPTIONS, own);
    String field = given.given(FIELD).orElse("");
    String start = given.given(START).orElse("");
    if (field.isEmpty() || start.isEmpty()) {
      throw new UsageException(
          "a mark needs both mark, its field, and markStart, its value before the first run");
    }
    RecordKey key = given.given(KEY).map(RecordKey::of).orElse(null);
    MarkOverlap overlap = given.given(OVERLAP).orElse(null);
    if (overlap != null && key == null) {
      throw new UsageException("markOverlap needs markKey, or each run would repeat rows");
    }
    if (overlap != null && overlap.band() != rank(start).band()) {
      throw new UsageException(
          "markOverlap is a time such as 5m where markStart is a date or a timestamp, and a"
              + " number where that is a number");
    }
    return new MarkRule(given.given(NAME).orElse(field), new FieldPath(field), start, key, overlap);
  }

  /** Throws unless a step has a rule exactly if it uses the mark. */
  public static void requireUse(@Nullable MarkRule rule, boolean used, String where) {
    if (rule == null && used) {
      throw new UsageException(PLACEHOLDER + " needs the options mark and markStart");
    }
    if (rule != null && !used) {
      throw new UsageException("the mark is not used (write " + PLACEHOLDER + " in " + where + ")");
    }
  }

  static Rank rank(String text) {
    return Rank.of(TextValue.of(text));
  }

  static boolean areAlike(String one, String other) {
    return rank(one).band() == rank(other).band();
  }

  /**
   * The rows that are new since the route's last good run, if there are any. They are in the store
   * when this returns, and a later try of the input gets the same.
   */
  public Optional<RecordSource> newRows(String step, Fetcher fetcher, RunProgress run, Job job)
      throws IOException {
    RouteState state = run.take(step, name, RouteState.Type.MARK);
    Optional<RunProgress.Staged> earlier = run.find(step);
    if (earlier.isPresent()) {
      run.moveWhenDone(state, earlier.get());
      return Optional.of(run.read(earlier.get().records()));
    }
    RouteState.Content last =
        state.content().value().isEmpty()
            ? new RouteState.Content(start, start, "")
            : state.content();
    RecordSource rows = fetcher.from(last.detail());
    try (MarkFilter filter = new MarkFilter(this, last, run.read(last.file()), job.scratch())) {
      RecordSource fresh = filter.newRows(rows, job.findings());
      if (filter.foundNone()) {
        return Optional.empty();
      }
      String known = key == null ? "" : run.write(filter.knownRows());
      RouteState.Content next = new RouteState.Content(filter.highest(), filter.nextFloor(), known);
      RunProgress.Staged staged = new RunProgress.Staged(run.write(fresh), state.version(), next);
      run.stage(step, staged);
      run.moveWhenDone(state, staged);
      return Optional.of(fresh);
    }
  }
}
