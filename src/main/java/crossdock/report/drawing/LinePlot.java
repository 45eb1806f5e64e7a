package crossdock.report.drawing;

import crossdock.report.AxisScale;
import crossdock.report.Chart;
import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/** Lines over numbers or time. A line breaks where it has no value. */
record LinePlot(Chart.Lines lines, ChartTheme look) {
  private static final int HEIGHT = 150;

  /** Up to so many, each point gets a dot, and the marks of time are the points' own. */
  private static final int FEW = 40;

  Picture picture() {
    List<Chart.Amount> amounts = Plots.amounts(lines.series());
    MarkedAxis up =
        look.axis(
            new MarkedAxis(AxisScale.of(amounts, false, 6, look.locale()).rounded()),
            lines.valueLabel(),
            HEIGHT);
    double left = ChartTheme.BESIDE + up.widest(look.font(ChartTheme.SMALL));
    double length = look.width() - left - ChartTheme.RIGHT;
    MarkedAxis across =
        look.axis(lines.overTime() ? times(length) : numbers(length), lines.placeLabel(), length);
    XYPlot plot = new XYPlot(dataset(), across, up, renderer());
    ChartTheme.ruled(plot, left, ChartTheme.RIGHT);
    return look.picture(
        plot, ChartTheme.ABOVE + HEIGHT + ChartTheme.BELOW, Plots.keys(lines.series()));
  }

  private MarkedAxis numbers(double length) {
    AxisScale scale =
        look.across(length, steps -> AxisScale.of(lines.places(), false, steps, look.locale()));
    return padded(scale.least(), scale.greatest(), scale.marks(), length);
  }

  private MarkedAxis times(double length) {
    List<Chart.Amount> places = lines.places();
    double first = places.get(0).number();
    double last = places.get(places.size() - 1).number();
    MeasuredFont font = look.font(ChartTheme.SMALL);
    if (places.size() > FEW && last - first >= 2) {
      return padded(
          first,
          last,
          TimeMarks.between(first, last, length * 0.9, text -> font.width(text) + 12),
          length);
    }
    double room =
        8 + places.stream().mapToDouble(place -> font.width(place.text())).max().orElseThrow();
    if (last - first < 1e-3) {
      return padded(first - 1, last + 1, every(places.size()), length);
    }
    double least = room * (last - first) / Math.max(1, length - room);
    List<AxisScale.Mark> marks =
        IntStream.rangeClosed(1, places.size())
            .mapToObj(this::every)
            .filter(each -> lieApart(each, least))
            .findFirst()
            .orElseThrow();
    return padded(first, last, marks, length);
  }

  private List<AxisScale.Mark> every(int stride) {
    return IntStream.iterate(0, i -> i < lines.places().size(), i -> i + stride)
        .mapToObj(lines.places()::get)
        .map(place -> new AxisScale.Mark(place.number(), place.text()))
        .toList();
  }

  private static boolean lieApart(List<AxisScale.Mark> marks, double least) {
    return IntStream.range(1, marks.size())
        .allMatch(i -> marks.get(i).number() - marks.get(i - 1).number() >= least);
  }

  /** Leaves room at the ends for a dot, and for half the text of a mark. */
  private MarkedAxis padded(
      double least, double greatest, List<AxisScale.Mark> marks, double length) {
    double half = new MarkedAxis(least, greatest, marks).widest(look.font(ChartTheme.SMALL)) / 2;
    double pad = Math.min(length / 4, Math.max(4, half - ChartTheme.RIGHT + 1));
    double beyond = pad * (greatest - least) / (length - 2 * pad);
    return new MarkedAxis(least - beyond, greatest + beyond, marks);
  }

  private DefaultXYDataset dataset() {
    DefaultXYDataset dataset = new DefaultXYDataset();
    for (int i = 0; i < lines.series().size(); i++) {
      dataset.addSeries(
          i, new double[][] {numbers(lines.places()), numbers(lines.series().get(i).amounts())});
    }
    return dataset;
  }

  private static double[] numbers(List<Chart.Amount> amounts) {
    return amounts.stream().mapToDouble(Chart.Amount::number).toArray();
  }

  private XYLineAndShapeRenderer renderer() {
    boolean few = lines.places().size() <= FEW;
    XYLineAndShapeRenderer renderer =
        new XYLineAndShapeRenderer() {
          /** A point with no neighbour is on no line, and would not be seen without a dot. */
          @Override
          public boolean getItemShapeVisible(int series, int item) {
            List<Chart.Amount> amounts = lines.series().get(series).amounts();
            return few
                || ((item == 0 || amounts.get(item - 1).isMissing())
                    && (item == amounts.size() - 1 || amounts.get(item + 1).isMissing()));
          }
        };
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setDrawOutlines(false);
    for (int i = 0; i < lines.series().size(); i++) {
      renderer.setSeriesPaint(i, ChartTheme.series(i));
      renderer.setSeriesStroke(i, new BasicStroke(lines.places().size() > 300 ? 0.6f : 1.4f));
      renderer.setSeriesShape(i, new Ellipse2D.Double(-2, -2, 4, 4));
    }
    return renderer;
  }
}
