package crossdock.bench;

import java.util.List;
import java.util.Locale;

/** What the runs of one program on one piece of work measured. */
record Series(String program, Unit unit, List<Sample> samples) {
  /**
   * One run.
   *
   * @param peakBytes the most memory that the process had resident, or 0 if that is not known
   */
  record Sample(double value, long peakBytes) {}

  enum Unit {
    SECONDS("%.2f", " s"),
    PER_SECOND("%,.0f", "/s"),
    MEGABYTES("%,.0f", " MB");

    private final String pattern;
    final String suffix;

    Unit(String pattern, String suffix) {
      this.pattern = pattern;
      this.suffix = suffix;
    }

    String number(double value) {
      return String.format(Locale.ROOT, pattern, value);
    }

    String text(double value) {
      return number(value) + suffix;
    }
  }

  static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  double median() {
    return median(sorted());
  }

  String spread() {
    double[] sorted = sorted();
    return unit.number(sorted[0]) + " to " + unit.number(sorted[sorted.length - 1]);
  }

  double peakMegabytes() {
    return samples.stream().mapToLong(Sample::peakBytes).max().orElse(0) / 1e6;
  }

  private double[] sorted() {
    return samples.stream().mapToDouble(Sample::value).sorted().toArray();
  }
}
