package crossdock.report.drawing;

import crossdock.report.AxisScale;
import crossdock.report.Chart;
import java.awt.Color;
import java.util.List;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.labels.ItemLabelAnchor;
import org.jfree.chart.labels.ItemLabelPosition;
import org.jfree.chart.labels.StandardCategoryItemLabelGenerator;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.category.DefaultCategoryDataset;

/**
 * Bars that lie on their side, so that their names and values can be read however many there are.
 */
record BarPlot(Chart.Bars bars, ChartTheme look) {
  /** Two categories may be spelled alike. */
  private record Category(int index, String label) implements Comparable<Category> {
    @Override
    public int compareTo(Category other) {
      return Integer.compare(index, other.index);
    }

    @Override
    public String toString() {
      return label;
    }
  }

  Picture picture() {
    int count = bars.categories().size();
    List<ChartTheme.Key> keys = Plots.keys(bars.series());
    double room = look.greatestHeight() - look.legendHeight(keys) - ChartTheme.BELOW;
    double height = Math.min(room, Math.max(50, count * (7 + 12.0 * bars.series().size())));
    // Crowded bars get smaller text.
    MeasuredFont font =
        look.font(height / count / bars.series().size() < 11 ? 6 : ChartTheme.SMALL);
    List<String> names =
        bars.categories().stream().map(name -> font.cut(name, look.width() * 0.3)).toList();
    double left =
        ChartTheme.BESIDE + 6 + names.stream().mapToDouble(font::width).max().orElseThrow();

    CategoryAxis categories = look.axis(new CategoryAxis(), bars.categoryLabel(), height + 20);
    categories.setTickLabelFont(font);
    categories.setMaximumCategoryLabelWidthRatio(1);
    categories.setLowerMargin(0.12 / count);
    categories.setUpperMargin(0.12 / count);
    categories.setCategoryMargin(0.25 * (count - 1) / count);
    MarkedAxis values = values(look.width() - left - ChartTheme.RIGHT, font);

    CategoryPlot plot = new CategoryPlot(dataset(names), categories, values, renderer(font));
    ChartTheme.plain(plot);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setFixedDomainAxisSpace(ChartTheme.space(left, ChartTheme.RIGHT, 0));
    plot.setFixedRangeAxisSpace(ChartTheme.space(0, 0, ChartTheme.BELOW));
    plot.setRangeGridlinePaint(new Color(Colours.PANEL));
    plot.setRangeGridlineStroke(ChartTheme.hairline());
    plot.setRangeZeroBaselineVisible(true);
    plot.setRangeZeroBaselinePaint(new Color(Colours.FAINT_TEXT));
    plot.setRangeZeroBaselineStroke(ChartTheme.hairline());
    return look.picture(plot, ChartTheme.ABOVE + height + ChartTheme.BELOW, keys);
  }

  /** Past the longest bar to either side, there is room for its value. */
  private MarkedAxis values(double length, MeasuredFont font) {
    List<Chart.Amount> amounts = Plots.amounts(bars.series());
    double text =
        Math.min(
            length / 3,
            6 + amounts.stream().mapToDouble(each -> font.width(each.text())).max().orElseThrow());
    double before = amounts.stream().anyMatch(each -> each.number() < 0) ? text : 0;
    double after = amounts.stream().anyMatch(each -> each.number() >= 0) ? text : 0;
    double free = length - before - after;
    AxisScale scale = look.across(free, steps -> AxisScale.of(amounts, true, steps, look.locale()));
    double unit = scale.span() / free;
    AxisScale whole = scale.between(scale.least() - before * unit, scale.greatest() + after * unit);
    return look.level(whole, bars.valueLabel(), length);
  }

  private CategoryDataset dataset(List<String> names) {
    DefaultCategoryDataset dataset = new DefaultCategoryDataset();
    for (int series = 0; series < bars.series().size(); series++) {
      for (int i = 0; i < names.size(); i++) {
        Chart.Amount amount = bars.series().get(series).amounts().get(i);
        Number number = amount.isMissing() ? null : amount.number();
        dataset.addValue(number, series, new Category(i, names.get(i)));
      }
    }
    return dataset;
  }

  private BarRenderer renderer(MeasuredFont font) {
    BarRenderer renderer = new BarRenderer();
    renderer.setBarPainter(new StandardBarPainter());
    renderer.setShadowVisible(false);
    renderer.setItemMargin(0.04);
    for (int i = 0; i < bars.series().size(); i++) {
      renderer.setSeriesPaint(i, ChartTheme.series(i));
    }
    renderer.setDefaultItemLabelGenerator(
        new StandardCategoryItemLabelGenerator() {
          @Override
          public String generateLabel(CategoryDataset dataset, int series, int category) {
            return bars.series().get(series).amounts().get(category).text();
          }
        });
    renderer.setDefaultItemLabelsVisible(true);
    renderer.setDefaultItemLabelFont(font);
    renderer.setDefaultItemLabelPaint(new Color(Colours.TEXT));
    renderer.setDefaultPositiveItemLabelPosition(
        new ItemLabelPosition(ItemLabelAnchor.OUTSIDE3, TextAnchor.CENTER_LEFT));
    renderer.setDefaultNegativeItemLabelPosition(
        new ItemLabelPosition(ItemLabelAnchor.OUTSIDE9, TextAnchor.CENTER_RIGHT));
    return renderer;
  }
}
