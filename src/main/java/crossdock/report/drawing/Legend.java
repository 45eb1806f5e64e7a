package crossdock.report.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Swatches with their labels, in as many centred lines as they need. */
final class Legend {
  private static final int LINE = 14;
  private static final int SWATCH = 8;
  private static final int INDENT = 12;
  private static final int GAP = 12;

  private final MeasuredFont font;
  private final double width;
  private final List<List<ChartTheme.Key>> lines = new ArrayList<>();

  Legend(List<ChartTheme.Key> keys, MeasuredFont font, double width) {
    this.font = font;
    this.width = width;
    double used = width;
    for (ChartTheme.Key given : keys) {
      ChartTheme.Key key =
          new ChartTheme.Key(font.cut(given.label(), width - INDENT - GAP), given.colour());
      if (used + width(key) > width) {
        lines.add(new ArrayList<>());
        used = 0;
      }
      lines.get(lines.size() - 1).add(key);
      used += width(key);
    }
  }

  private double width(ChartTheme.Key key) {
    return (key.colour() == null ? 0 : INDENT) + font.width(key.label()) + GAP;
  }

  double height() {
    return lines.isEmpty() ? 0 : lines.size() * LINE + 4;
  }

  void draw(Graphics2D graphics, double top) {
    double baseline = top;
    graphics.setFont(font);
    for (List<ChartTheme.Key> line : lines) {
      baseline += LINE;
      double x = (width + GAP - line.stream().mapToDouble(this::width).sum()) / 2;
      for (ChartTheme.Key key : line) {
        draw(key, graphics, x, baseline);
        x += width(key);
      }
    }
  }

  /** Draws one key in the graphics' font. */
  static void draw(ChartTheme.Key key, Graphics2D graphics, double x, double baseline) {
    Integer colour = key.colour();
    if (colour != null) {
      graphics.setColor(new Color(colour));
      graphics.fill(new Rectangle2D.Double(x, baseline - SWATCH + 0.7, SWATCH, SWATCH));
    }
    graphics.setColor(new Color(colour == null ? Colours.FAINT_TEXT : Colours.TEXT));
    graphics.drawString(key.label(), (float) x + (colour == null ? 0 : INDENT), (float) baseline);
  }
}
