package crossdock.report.drawing;

import crossdock.report.Chart;
import java.util.List;
import java.util.stream.IntStream;

/** Draws each kind of chart with JFreeChart. */
record Plots(ChartTheme look) implements Chart.Artist<Picture> {
  @Override
  public Picture bars(Chart.Bars bars) {
    return new BarPlot(bars, look).picture();
  }

  @Override
  public Picture lines(Chart.Lines lines) {
    return new LinePlot(lines, look).picture();
  }

  @Override
  public Picture pie(Chart.Pie pie) {
    return new SlicePlot(pie, look).picture();
  }

  @Override
  public Picture grid(Chart.Grid grid) {
    return new GridPlot(grid, look).picture();
  }

  /** None for a single series, which its axis names. */
  static List<ChartTheme.Key> keys(List<Chart.Series> series) {
    return IntStream.range(0, series.size() > 1 ? series.size() : 0)
        .mapToObj(i -> new ChartTheme.Key(series.get(i).name(), Colours.SERIES.get(i)))
        .toList();
  }

  static List<Chart.Amount> amounts(List<Chart.Series> series) {
    return series.stream().flatMap(each -> each.amounts().stream()).toList();
  }
}
