package crossdock.console.view;

import crossdock.receipt.Activity;
import crossdock.receipt.Activity.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Records over time, as bars on a scale of {@link #HEIGHT}.
 *
 * @param whole false if its earlier bars are yet to be summed
 */
public record ActivityChart(Span span, List<Bar> bars, Tally total, long top, boolean whole) {
  public static final int HEIGHT = 100;

  /** The least that can be seen. */
  private static final int LOWEST_BAR = 2;

  /** The inputs of one period. */
  public record Bar(Instant start, Tally tally) {}

  /** The chart of some routes. */
  public static ActivityChart of(
      Span span, Instant start, Activity.History history, Predicate<String> routes) {
    List<Tally> tallies = new ArrayList<>(Collections.nCopies(span.bars(), Tally.NONE));
    for (Activity.Slice slice : history.slices()) {
      // A new bar may have begun since the start was chosen.
      int bar =
          (int)
              Math.min(
                  span.bars() - 1L, Duration.between(start, slice.start()).dividedBy(span.bar()));
      slice
          .routes()
          .forEach(
              (route, tally) ->
                  tallies.set(bar, tallies.get(bar).plus(routes.test(route) ? tally : Tally.NONE)));
    }
    return new ActivityChart(
        span,
        IntStream.range(0, span.bars())
            .mapToObj(i -> new Bar(start.plus(span.bar().multipliedBy(i)), tallies.get(i)))
            .toList(),
        tallies.stream().reduce(Tally.NONE, Tally::plus),
        roundedUp(tallies.stream().mapToLong(Tally::records).max().orElse(0)),
        history.whole());
  }

  /** A round number that is no less, and whose half is round too. */
  private static long roundedUp(long most) {
    for (long power = 1; ; power *= 10) {
      for (long step : new long[] {10, 12, 16, 20, 30, 40, 60, 80}) {
        if (step * power >= most) {
          return step * power;
        }
      }
    }
  }

  public int height(long records) {
    return records == 0 ? 0 : (int) Math.max(LOWEST_BAR, Math.min(HEIGHT, records * HEIGHT / top));
  }

  /** The part of a bar's height that stands for its rejects. */
  public int rejectedHeight(Tally tally) {
    int whole = height(tally.records());
    return (int)
        Math.min(whole, Math.max(1, tally.rejected() * whole / Math.max(1, tally.records())));
  }

  /** Six times, each the start of a sixth of the chart. */
  public List<Instant> ticks() {
    return IntStream.range(0, 6).mapToObj(i -> bars.get(i * bars.size() / 6).start()).toList();
  }

  public String words() {
    return words(total) + " in " + span.words();
  }

  public static String words(Tally tally) {
    return Words.count(tally.records(), "record")
        + (tally.rejected() == 0 ? "" : ", " + Words.number(tally.rejected()) + " rejected")
        + (tally.failed() == 0 ? "" : ", " + Words.count(tally.failed(), "failed input"));
  }
}
