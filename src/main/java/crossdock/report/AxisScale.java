package crossdock.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The range of an axis, with the round numbers to mark on it.
 *
 * @param step from one mark to the next: 1, 2 or 5 times a power of ten
 */
public record AxisScale(double least, double greatest, BigDecimal step, Locale locale) {
  /** A round number, and how it is written. */
  public record Mark(double number, String text) {}

  /** Exactly this range, parted into at most so many steps. */
  public static AxisScale over(double least, double greatest, int mostSteps, Locale locale) {
    double size = Math.max(Math.abs(least), Math.abs(greatest));
    if (greatest - least <= size * 1e-12) {
      double around = size == 0 ? 1 : size / 10;
      return over(least == 0 ? 0 : least - around, greatest + around, mostSteps, locale);
    }
    double rough = (greatest - least) / Math.max(2, mostSteps);
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
    BigDecimal step =
        IntStream.of(1, 2, 5)
            .mapToObj(times -> power.multiply(BigDecimal.valueOf(times)))
            .filter(each -> each.doubleValue() >= rough)
            .findFirst()
            .orElseGet(() -> power.scaleByPowerOfTen(1));
    return new AxisScale(least, greatest, step, locale);
  }

  /** The range of some values, which is marked with whole numbers if they all are. */
  public static AxisScale of(
      List<Chart.Amount> amounts, boolean fromZero, int mostSteps, Locale locale) {
    double[] numbers =
        amounts.stream()
            .filter(each -> !each.isMissing())
            .mapToDouble(Chart.Amount::number)
            .toArray();
    DoubleSummaryStatistics range = DoubleStream.of(numbers).summaryStatistics();
    if (fromZero) {
      range.accept(0);
    }
    AxisScale scale = over(range.getMin(), range.getMax(), mostSteps, locale);
    boolean whole = DoubleStream.of(numbers).allMatch(number -> number == Math.rint(number));
    return whole
        ? new AxisScale(scale.least, scale.greatest, scale.step.max(BigDecimal.ONE), locale)
        : scale;
  }

  /** Widened to the next mark at either end. */
  public AxisScale rounded() {
    return between(
        multiple(least, RoundingMode.FLOOR).doubleValue(),
        multiple(greatest, RoundingMode.CEILING).doubleValue());
  }

  public AxisScale between(double newLeast, double newGreatest) {
    return new AxisScale(newLeast, newGreatest, step, locale);
  }

  public double span() {
    return greatest - least;
  }

  private BigDecimal multiple(double number, RoundingMode mode) {
    return BigDecimal.valueOf(number).divide(step, 0, mode).multiply(step);
  }

  /** Thousands are marked only where they cannot be years. */
  public List<Mark> marks() {
    DecimalFormat format = new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(locale));
    format.setGroupingUsed(least < 1000 || greatest >= 3000);
    format.setMinimumFractionDigits(Math.max(0, step.scale()));
    return Stream.iterate(
            multiple(least, RoundingMode.CEILING),
            each -> each.doubleValue() <= greatest,
            step::add)
        .map(each -> new Mark(each.doubleValue(), format.format(each)))
        .toList();
  }
}
