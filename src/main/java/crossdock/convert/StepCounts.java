package crossdock.convert;

/**
 * What one step did with its records. Each record that came in was passed on, rejected or filtered;
 * {@code out} differs from {@code passed} where a step joins records or makes several of one.
 */
public record StepCounts(long in, long passed, long rejected, long filtered, long out) {
  /** The counts of a step that passed each record on as one record. */
  public static StepCounts all(long records) {
    return new StepCounts(records, records, 0, 0, records);
  }

  public boolean balances() {
    return in == passed + rejected + filtered;
  }

  public StepCounts plus(StepCounts other) {
    return new StepCounts(
        in + other.in,
        passed + other.passed,
        rejected + other.rejected,
        filtered + other.filtered,
        out + other.out);
  }
}
