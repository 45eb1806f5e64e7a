package crossdock.report.drawing;

import crossdock.report.AxisScale;
import crossdock.report.Document;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** What all the charts of a document have alike: their room, fonts, axes and legends. */
final class ChartTheme {
  static final int SMALL = 8;
  private static final int NORMAL = 9;

  /**
   * The room around a plot's data: above it, for the axis below it, for the label beside it, and to
   * its right.
   */
  static final int ABOVE = 6;

  static final int BELOW = 32;
  static final int BESIDE = 24;
  static final int RIGHT = 8;

  /** Left on a page for a heading, a caption and a note. */
  private static final int BESIDE_A_CHART = 90;

  private final Typefaces faces;
  private final Document document;

  /** One line of a legend. One without a colour is a title. */
  record Key(String label, @Nullable Integer colour) {}

  ChartTheme(Typefaces faces, Document document) {
    this.faces = faces;
    this.document = document;
  }

  double width() {
    return document.paper().textWidth();
  }

  double greatestHeight() {
    return document.paper().textHeight() - BESIDE_A_CHART;
  }

  Locale locale() {
    return document.locale();
  }

  MeasuredFont font(int size) {
    return new MeasuredFont(faces, size, false);
  }

  MeasuredFont normal() {
    return font(NORMAL);
  }

  MeasuredFont bold() {
    return new MeasuredFont(faces, NORMAL, true);
  }

  static Color series(int index) {
    return new Color(Colours.SERIES.get(index));
  }

  /** Gives an axis that is {@code length} long its label and the common look. */
  <A extends Axis> A axis(A axis, String label, double length) {
    axis.setLabel(normal().cut(label, length));
    axis.setLabelFont(normal());
    axis.setLabelPaint(new Color(Colours.FAINT_TEXT));
    axis.setTickLabelFont(font(SMALL));
    axis.setTickLabelPaint(new Color(Colours.TEXT));
    axis.setTickMarksVisible(false);
    axis.setAxisLineVisible(false);
    return axis;
  }

  /** A level axis, without a last mark whose text would pass the picture's edge. */
  MarkedAxis level(AxisScale scale, String label, double length) {
    double unit = scale.span() / length;
    List<AxisScale.Mark> marks =
        scale.marks().stream()
            .filter(
                mark ->
                    mark.number() + (font(SMALL).width(mark.text()) / 2 - RIGHT) * unit
                        <= scale.greatest())
            .toList();
    return axis(new MarkedAxis(scale.least(), scale.greatest(), marks), label, length);
  }

  /** The finest of some scales whose marks do not crowd a level axis. */
  AxisScale across(double length, IntFunction<AxisScale> withSteps) {
    int steps = (int) (length / 45);
    while (steps > 2 && isCrowded(withSteps.apply(steps), length)) {
      steps--;
    }
    return withSteps.apply(steps);
  }

  private boolean isCrowded(AxisScale scale, double length) {
    return new MarkedAxis(scale).widest(font(SMALL)) + 14
        > scale.step().doubleValue() / scale.span() * length;
  }

  static AxisSpace space(double left, double right, double below) {
    AxisSpace space = new AxisSpace();
    space.setLeft(left);
    space.setRight(right);
    space.setBottom(below);
    return space;
  }

  static void plain(Plot plot) {
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setInsets(new RectangleInsets(ABOVE, 0, 0, 0));
  }

  static void ruled(XYPlot plot, double left, double right) {
    plain(plot);
    plot.setFixedRangeAxisSpace(space(left, right, 0));
    plot.setFixedDomainAxisSpace(space(0, 0, BELOW));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(new Color(Colours.PANEL));
    plot.setDomainGridlineStroke(hairline());
    plot.setRangeGridlinePaint(new Color(Colours.RULE));
    plot.setRangeGridlineStroke(hairline());
  }

  static BasicStroke hairline() {
    return new BasicStroke(0.5f);
  }

  /** A plot with a legend below it, which is left out if it has no keys. */
  Picture picture(Plot plot, double plotHeight, List<Key> keys) {
    Legend legend = new Legend(keys, normal(), width());
    return picture(
        plotHeight + legend.height(),
        graphics -> {
          plot.draw(graphics, new Rectangle2D.Double(0, 0, width(), plotHeight), null, null, null);
          legend.draw(graphics, plotHeight);
        });
  }

  Picture picture(double height, Consumer<Graphics2D> drawing) {
    return new Picture(faces, width(), height, drawing);
  }

  double legendHeight(List<Key> keys) {
    return new Legend(keys, normal(), width()).height();
  }
}
