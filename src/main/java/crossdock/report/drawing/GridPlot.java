package crossdock.report.drawing;

import crossdock.report.AxisScale;
import crossdock.report.Chart;
import crossdock.transform.Lattice;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;

/** Shaded cells between two axes, whose scales are chosen so that the cells are regular. */
record GridPlot(Chart.Grid grid, ChartTheme look) {
  private static final int LEAST_HEIGHT = 110;
  private static final int GREATEST_HEIGHT = 250;

  /** In points. Few cells are not blown up to fill the page. */
  private static final int LARGEST_CELL = 60;

  Picture picture() {
    DoubleSummaryStatistics xs = grid.extent(Lattice.Point::x);
    DoubleSummaryStatistics ys = grid.extent(Lattice.Point::y);
    double columns = (xs.getMax() - xs.getMin()) / grid.lattice().width() * 1.02;
    double rows = (ys.getMax() - ys.getMin()) / grid.lattice().height() * 1.02;
    MarkedAxis rough = new MarkedAxis(AxisScale.over(ys.getMin(), ys.getMax(), 8, look.locale()));
    double left = ChartTheme.BESIDE + 6 + rough.widest(look.font(ChartTheme.SMALL));
    double room = look.width() - left - 2 * ChartTheme.RIGHT;
    double cell = Math.min(LARGEST_CELL, Math.min(room / columns, GREATEST_HEIGHT / rows));
    double length = Math.max(room * 0.7, cell * columns);
    double height = Math.max(LEAST_HEIGHT, cell * rows);

    double halfX = length / cell * grid.lattice().width() / 2;
    double halfY = height / cell * grid.lattice().height() / 2;
    AxisScale across =
        look.across(
            length,
            steps -> AxisScale.over(middle(xs) - halfX, middle(xs) + halfX, steps, look.locale()));
    AxisScale up =
        AxisScale.over(middle(ys) - halfY, middle(ys) + halfY, (int) (height / 16), look.locale());
    MarkedAxis y = look.axis(new MarkedAxis(up), grid.yLabel(), height);
    XYPlot plot = new XYPlot(null, look.level(across, grid.xLabel(), length), y, null);
    double spare = (room - length) / 2;
    ChartTheme.ruled(plot, left + spare, 2 * ChartTheme.RIGHT + spare);
    plot.setRenderer(new XYLineAndShapeRenderer());
    BasicStroke seam = new BasicStroke((float) Math.min(0.6, cell / 14));
    grid.cells()
        .forEach(
            (each, shade) ->
                plot.addAnnotation(
                    new XYPolygonAnnotation(
                        corners(each), seam, Color.WHITE, new Color(Colours.SHADES.get(shade))),
                    false));

    List<ChartTheme.Key> keys =
        new ArrayList<>(List.of(new ChartTheme.Key(grid.valueLabel(), null)));
    grid.legend()
        .forEach(
            (shade, values) -> keys.add(new ChartTheme.Key(values, Colours.SHADES.get(shade))));
    return look.picture(plot, ChartTheme.ABOVE + height + ChartTheme.BELOW, keys);
  }

  private static double middle(DoubleSummaryStatistics range) {
    return (range.getMin() + range.getMax()) / 2;
  }

  private double[] corners(Lattice.Cell cell) {
    return grid.lattice().corners(cell).stream()
        .flatMapToDouble(corner -> DoubleStream.of(corner.x(), corner.y()))
        .toArray();
  }
}
