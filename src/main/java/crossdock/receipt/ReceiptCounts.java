package crossdock.receipt;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import crossdock.convert.StepCounts;
import crossdock.convert.StepHistory;
import crossdock.convert.StepKind;
import crossdock.settings.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a route did with an input. This is stored as JSON, so its components keep their names.
 *
 * @param format what the input was read as; empty if the route read no records
 * @param readOptions the options that would read it the same way again
 * @param notice what was guessed or passed over
 * @param rejected the records that any step rejected, each counted once
 * @param passedOver the lines or rows of the input that were no records
 */
public record ReceiptCounts(
    String format,
    Map<String, String> readOptions,
    String notice,
    List<Step> steps,
    List<Destination> destinations,
    long rejected,
    long passedOver) {

  /** Counts that were stored without {@code rejected} have the sum of their steps'. */
  @JsonCreator
  public static ReceiptCounts of(
      @JsonProperty("format") String format,
      @JsonProperty("readOptions") Map<String, String> readOptions,
      @JsonProperty("notice") String notice,
      @JsonProperty("steps") List<Step> steps,
      @JsonProperty("destinations") List<Destination> destinations,
      @JsonProperty("rejected") @Nullable Long rejected,
      @JsonProperty("passedOver") long passedOver) {
    return new ReceiptCounts(
        format,
        readOptions,
        notice,
        steps,
        destinations,
        rejected != null ? rejected : steps.stream().mapToLong(Step::rejected).sum(),
        passedOver);
  }

  /** The counts of an input of which nothing was passed over. */
  public static ReceiptCounts of(
      String format,
      Map<String, String> readOptions,
      String notice,
      List<Step> steps,
      List<Destination> destinations,
      @Nullable Long rejected) {
    return of(format, readOptions, notice, steps, destinations, rejected, 0);
  }

  public ReceiptCounts withDestinations(List<Destination> others) {
    return new ReceiptCounts(format, readOptions, notice, steps, others, rejected, passedOver);
  }

  public static final ReceiptCounts EMPTY =
      new ReceiptCounts("", Map.of(), "", List.of(), List.of(), 0, 0);

  /**
   * A step's counts, as in {@link StepCounts}. One that never reached its last record is not
   * finished.
   */
  public record Step(
      StepKind kind,
      String step,
      boolean finished,
      long in,
      long passed,
      long rejected,
      long filtered,
      long out) {
    /** Steps that were stored without a kind have no special one. */
    public Step {
      kind = requireNonNullElse(kind, StepKind.OTHER);
    }

    public static Step of(StepKind kind, String step, StepCounts counts) {
      return new Step(
          kind,
          step,
          true,
          counts.in(),
          counts.passed(),
          counts.rejected(),
          counts.filtered(),
          counts.out());
    }

    public static Step of(StepHistory.Entry entry) {
      return entry
          .counts()
          .map(counts -> of(entry.kind(), entry.step(), counts))
          .orElseGet(() -> new Step(entry.kind(), entry.step(), false, 0, 0, 0, 0, 0));
    }

    StepCounts counts() {
      return new StepCounts(in, passed, rejected, filtered, out);
    }

    public Step plus(Step other) {
      return finished || other.finished ? of(kind, step, counts().plus(other.counts())) : this;
    }
  }

  /**
   * What went to one destination.
   *
   * @param queue the name of a durable destination's queue; empty for any other
   * @param unit what is counted: {@code records} or {@code messages}
   */
  public record Destination(
      String destination,
      String queue,
      String unit,
      long handedOver,
      long delivered,
      long pending,
      long dead) {

    public Destination plus(Destination other) {
      return new Destination(
          destination,
          queue,
          unit,
          handedOver + other.handedOver,
          delivered + other.delivered,
          pending + other.pending,
          dead + other.dead);
    }
  }

  public ReceiptCounts masked(Secrets secrets) {
    List<Destination> masked =
        destinations.stream()
            .map(
                each ->
                    new Destination(
                            secrets.hide(each.destination), each.queue, each.unit, 0, 0, 0, 0)
                        .plus(each))
            .toList();
    return withDestinations(masked);
  }

  /** The sum of two runs of the same steps. */
  ReceiptCounts plus(ReceiptCounts other) {
    return joined(other, merged(steps, other.steps, Step::step, Step::plus));
  }

  /** These counts, followed by that of the routes behind its durable destinations. */
  ReceiptCounts then(ReceiptCounts other) {
    return joined(other, Stream.concat(steps.stream(), other.steps.stream()).toList());
  }

  private ReceiptCounts joined(ReceiptCounts other, List<Step> allSteps) {
    ReceiptCounts reading = format.isEmpty() ? other : this;
    return new ReceiptCounts(
        reading.format,
        reading.readOptions,
        notice.isEmpty() ? other.notice : notice,
        allSteps,
        merged(
            destinations,
            other.destinations,
            each -> each.destination() + each.queue(),
            Destination::plus),
        rejected + other.rejected,
        passedOver + other.passedOver);
  }

  private static <T> List<T> merged(
      List<T> first, List<T> second, Function<T, String> key, BiFunction<T, T, T> sum) {
    List<T> all = new ArrayList<>(first);
    List<String> keys = new ArrayList<>(first.stream().map(key).toList());
    for (T each : second) {
      int index = keys.indexOf(key.apply(each));
      if (index < 0) {
        all.add(each);
      } else {
        all.set(index, sum.apply(all.get(index), each));
        // A name may stand twice in a route; its second use is summed with the second.
        keys.set(index, "");
      }
    }
    return all;
  }

  /** Each count that does not add up, in words. */
  List<String> faults() {
    List<String> faults = new ArrayList<>();
    for (Step step : steps) {
      if (!step.counts().balances()) {
        faults.add(
            step.step()
                + ": "
                + step.in()
                + " in, but "
                + (step.passed() + step.rejected() + step.filtered())
                + " passed on, rejected or filtered");
      }
    }
    for (Destination each : destinations) {
      long accounted = each.delivered() + each.pending() + each.dead();
      if (each.handedOver() != accounted) {
        faults.add(
            each.destination()
                + ": "
                + each.handedOver()
                + " handed over, but "
                + accounted
                + " delivered, pending or dead");
      }
    }
    return faults;
  }
}
