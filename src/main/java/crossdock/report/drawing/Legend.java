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
  private final List<List<Look.Key>> lines = new ArrayList<>();

  Legend(List<Look.Key> keys, MeasuredFont font, double width) {
    this.font = font;
    this.width = width;
    double used = width;
    for (Look.Key given : keys) {
      Look.Key key = new Look.Key(font.cut(given.label(), width - INDENT - GAP), given.colour());
      if (used + width(key) > width) {
        lines.add(new ArrayList<>());
        used = 0;
      }
      lines.get(lines.size() - 1).add(key);
      used += width(key);
    }
  }

  private double width(Look.Key key) {
    return (key.colour() == null ? 0 : INDENT) + font.width(key.label()) + GAP;
  }

  double height() {
    return lines.isEmpty() ? 0 : lines.size() * LINE + 4;
  }

  void draw(Graphics2D graphics, double top) {
    double baseline = top;
    graphics.setFont(font);
    for (List<Look.Key> line : lines) {
      baseline += LINE;
      double x = (width + GAP - line.stream().mapToDouble(this::width).sum()) / 2;
      for (Look.Key key : line) {
        draw(key, graphics, x, baseline);
        x += width(key);
      }
    }
  }

  /** Draws one key in the graphics' font. */
  static void draw(Look.Key key, Graphics2D graphics, double x, double baseline) {
    Integer colour = key.colour();
    if (colour != null) {
      graphics.setColor(new Color(colour));
      graphics.fill(new Rectangle2D.Double(x, baseline - SWATCH + 0.7, SWATCH, SWATCH));
    }
    graphics.setColor(new Color(colour == null ? Ink.FAINT_TEXT : Ink.TEXT));
    graphics.drawString(key.label(), (float) x + (colour == null ? 0 : INDENT), (float) baseline);
  }
}
