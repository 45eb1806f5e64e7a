package crossdock.report.drawing;

import crossdock.report.Wrapping;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;

/** A font that JFreeChart can ask for measures, without the JDK's font system being started. */
final class MeasuredFont extends Font {
  private static final float ASCENT = 0.93f;
  private static final float DESCENT = 0.24f;

  private final transient Typefaces faces;

  MeasuredFont(Typefaces faces, int size, boolean bold) {
    super(Font.SANS_SERIF, bold ? Font.BOLD : Font.PLAIN, size);
    this.faces = faces;
  }

  Style style(int colour) {
    return new Style(getSize2D(), isBold(), colour);
  }

  double width(String text) {
    return faces.width(text, style(Colours.TEXT));
  }

  String cut(String text, double room) {
    return Wrapping.cut(text, room, this::width);
  }

  @Override
  public Rectangle2D getStringBounds(String text, FontRenderContext context) {
    return new Rectangle2D.Double(0, -ASCENT * size, width(text), (ASCENT + DESCENT) * size);
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new Line(text.length(), getSize2D());
  }

  FontMetrics metrics() {
    return new Metrics(this);
  }

  private static final class Metrics extends FontMetrics {
    private final MeasuredFont measured;

    Metrics(MeasuredFont measured) {
      super(measured);
      this.measured = measured;
    }

    @Override
    public int getAscent() {
      return Math.round(ASCENT * measured.getSize2D());
    }

    @Override
    public int getDescent() {
      return Math.round(DESCENT * measured.getSize2D());
    }

    @Override
    public int stringWidth(String text) {
      return (int) Math.ceil(measured.width(text));
    }
  }

  private static final class Line extends LineMetrics {
    private final int length;
    private final float size;

    Line(int length, float size) {
      this.length = length;
      this.size = size;
    }

    @Override
    public int getNumChars() {
      return length;
    }

    @Override
    public float getAscent() {
      return ASCENT * size;
    }

    @Override
    public float getDescent() {
      return DESCENT * size;
    }

    @Override
    public float getLeading() {
      return 0;
    }

    @Override
    public float getHeight() {
      return getAscent() + getDescent();
    }

    @Override
    public int getBaselineIndex() {
      return Font.ROMAN_BASELINE;
    }

    @Override
    public float[] getBaselineOffsets() {
      return new float[] {0, -getAscent() / 2, -getAscent()};
    }

    @Override
    public float getStrikethroughOffset() {
      return -getAscent() / 3;
    }

    @Override
    public float getStrikethroughThickness() {
      return size / 20;
    }

    @Override
    public float getUnderlineOffset() {
      return getDescent() / 2;
    }

    @Override
    public float getUnderlineThickness() {
      return size / 20;
    }
  }
}
