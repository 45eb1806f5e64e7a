package crossdock.report.drawing;

import crossdock.report.AxisScale;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis whose marks are chosen beforehand, so that the room for their text is known. */
final class MarkedAxis extends NumberAxis {
  private final transient List<AxisScale.Mark> marks;

  MarkedAxis(double least, double greatest, List<AxisScale.Mark> marks) {
    this.marks = marks;
    setRange(least, greatest);
  }

  MarkedAxis(AxisScale scale) {
    this(scale.least(), scale.greatest(), scale.marks());
  }

  /** The width of its widest text. */
  double widest(MeasuredFont font) {
    return marks.stream().mapToDouble(mark -> font.width(mark.text())).max().orElse(0);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    return marks.stream()
        .map(mark -> new NumberTick(mark.number(), mark.text(), anchor, anchor, 0))
        .toList();
  }
}
