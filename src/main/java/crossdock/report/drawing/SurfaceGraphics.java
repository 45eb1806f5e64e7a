package crossdock.report.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jfree.chart.text.TextUtils;
import org.jspecify.annotations.Nullable;

/**
 * Lets JFreeChart draw on a {@link Surface}: shapes and text, in plain colours. It does not clip,
 * since every axis takes in all of its data.
 */
final class SurfaceGraphics extends AbstractGraphics2D {
  static {
    // JFreeChart would otherwise have the JDK turn the labels of axes into outlines, in its own
    // fonts.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private final Surface surface;

  private interface Mark {
    void make() throws IOException;
  }

  SurfaceGraphics(Surface surface) {
    super(false);
    this.surface = surface;
    this.gc = new GraphicContext();
  }

  private SurfaceGraphics(SurfaceGraphics original) {
    super(original);
    this.surface = original.surface;
  }

  @Override
  public Graphics create() {
    return new SurfaceGraphics(this);
  }

  @Override
  public void dispose() {}

  /** Hints are about pixels. */
  @Override
  public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {}

  @Override
  public void draw(Shape shape) {
    float width = ((BasicStroke) getStroke()).getLineWidth();
    make(() -> surface.stroke(getTransform().createTransformedShape(shape), colour(), width));
  }

  @Override
  public void fill(Shape shape) {
    make(() -> surface.fill(getTransform().createTransformedShape(shape), colour()));
  }

  @Override
  public void drawString(String text, float x, float y) {
    AffineTransform place = getTransform();
    place.translate(x, y);
    if (!text.isBlank()) {
      make(() -> surface.text(text, ((MeasuredFont) getFont()).style(colour()), place));
    }
  }

  private int colour() {
    return ((Color) getPaint()).getRGB() & Colours.WHITE;
  }

  private static void make(Mark mark) {
    try {
      mark.make();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return ((MeasuredFont) font).metrics();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw notOfCharts();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw notOfCharts();
  }

  @Override
  public boolean drawImage(
      Image image, int x, int y, int width, int height, ImageObserver observer) {
    throw notOfCharts();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform place) {
    throw notOfCharts();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform place) {
    throw notOfCharts();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw notOfCharts();
  }

  @Override
  public void setXORMode(Color colour) {
    throw notOfCharts();
  }

  private static UnsupportedOperationException notOfCharts() {
    return new UnsupportedOperationException("a chart is made of shapes and text, not of pixels");
  }
}
