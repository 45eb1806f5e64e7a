package crossdock.report.drawing;

import crossdock.report.Chart;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import org.jfree.chart.plot.PiePlot;
import org.jfree.data.general.DefaultPieDataset;

/** A pie, and beside it a legend that gives each slice's value and share. */
record SlicePlot(Chart.Pie pie, ChartTheme look) {
  private static final int DIAMETER = 165;
  private static final int LINE = 15;
  private static final int GAP = 24;

  Picture picture() {
    MeasuredFont font = look.normal();
    double free = look.width() - DIAMETER - 3 * GAP;
    double shares = font.width("100.0 %");
    String title = look.bold().cut(pie.valueLabel(), free / 3);
    double values = Math.max(look.bold().width(title), widest(slice -> slice.amount().text()));
    double labels = Math.min(free - shares - values, 12 + widest(Chart.Pie.Slice::label));
    double left = (free - shares - values - labels) / 2;
    double height = Math.max(DIAMETER, (pie.slices().size() + 1) * LINE + 6);
    double valuesEnd = left + DIAMETER + 2 * GAP + labels + values;
    return look.picture(
        height,
        graphics -> {
          plot()
              .draw(
                  graphics,
                  new Rectangle2D.Double(left, (height - DIAMETER) / 2, DIAMETER, DIAMETER),
                  null,
                  null,
                  null);
          double baseline = (height - (pie.slices().size() + 1) * LINE) / 2 + 11;
          graphics.setColor(new Color(Colours.TEXT));
          endAt(title, look.bold(), graphics, valuesEnd, baseline);
          for (int i = 0; i < pie.slices().size(); i++) {
            Chart.Pie.Slice slice = pie.slices().get(i);
            baseline += LINE;
            graphics.setFont(font);
            ChartTheme.Key key =
                new ChartTheme.Key(font.cut(slice.label(), labels - 11), colour(i));
            Legend.draw(key, graphics, left + DIAMETER + GAP, baseline);
            endAt(slice.amount().text(), font, graphics, valuesEnd, baseline);
            endAt(slice.share(), font, graphics, valuesEnd + GAP / 2.0 + shares, baseline);
          }
        });
  }

  private int colour(int slice) {
    return pie.endsWithRest() && slice == pie.slices().size() - 1
        ? Colours.REST
        : Colours.SERIES.get(slice);
  }

  private double widest(Function<Chart.Pie.Slice, String> text) {
    return pie.slices().stream().map(text).mapToDouble(look.normal()::width).max().orElseThrow();
  }

  private static void endAt(
      String text, MeasuredFont font, Graphics2D graphics, double end, double baseline) {
    graphics.setFont(font);
    graphics.drawString(text, (float) (end - font.width(text)), (float) baseline);
  }

  private PiePlot<Integer> plot() {
    DefaultPieDataset<Integer> dataset = new DefaultPieDataset<>();
    PiePlot<Integer> plot = new PiePlot<>(dataset);
    for (int i = 0; i < pie.slices().size(); i++) {
      dataset.setValue(Integer.valueOf(i), pie.slices().get(i).amount().number());
      plot.setSectionPaint(i, new Color(colour(i)));
    }
    ChartTheme.plain(plot);
    plot.setLabelGenerator(null);
    plot.setShadowPaint(null);
    plot.setInteriorGap(0.01);
    // An outline would cover all of a thin slice.
    DoubleSummaryStatistics sizes =
        pie.slices().stream()
            .mapToDouble(slice -> slice.amount().number())
            .filter(size -> size > 0)
            .summaryStatistics();
    plot.setSectionOutlinesVisible(sizes.getCount() > 1 && sizes.getMin() > sizes.getSum() / 100);
    plot.setDefaultSectionOutlinePaint(Color.WHITE);
    plot.setDefaultSectionOutlineStroke(new BasicStroke(1));
    return plot;
  }
}
