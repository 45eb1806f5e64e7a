package crossdock.bench;

import crossdock.bench.Series.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The results, as Markdown tables. */
final class Report {
  private final List<String> targets = new ArrayList<>();
  private final List<String> measurements = new ArrayList<>();
  private final List<String> trends = new ArrayList<>();

  void measured(String work, Series series) {
    double peak = series.peakMegabytes();
    measurements.add(
        row(
            work,
            series.program(),
            series.unit().text(series.median()),
            series.spread(),
            Integer.toString(series.samples().size()),
            peak > 0 ? Unit.MEGABYTES.text(peak) : ""));
  }

  void atLeast(String work, String of, double target, double ratio) {
    targets.add(row(work, of, "at least " + ratio(target), ratio(ratio), met(ratio >= target)));
  }

  void atMost(String work, String of, double target, double ratio) {
    targets.add(row(work, of, "at most " + ratio(target), ratio(ratio), met(ratio <= target)));
  }

  void trend(String work, String of, double before, double after, boolean flat) {
    trends.add(
        row(
            work,
            of,
            String.format(Locale.ROOT, "%.1f", before),
            String.format(Locale.ROOT, "%.1f", after),
            flat ? "flat" : "**grows**"));
  }

  String markdown() {
    return table(targets, "Work", "Ratio", "Target", "Measured", "Verdict")
        + table(measurements, "Work", "Program", "Median", "Spread", "Runs", "Peak memory")
        + table(trends, "Soak", "Measure", "Middle third", "Last third", "Verdict");
  }

  private static String table(List<String> rows, String... header) {
    return rows.isEmpty()
        ? ""
        : "\n" + row(header) + "|---".repeat(header.length) + "|\n" + String.join("", rows);
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String ratio(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  private static String met(boolean met) {
    return met ? "met" : "**missed**";
  }
}
