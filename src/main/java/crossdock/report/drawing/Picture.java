package crossdock.report.drawing;

import crossdock.report.Chart;
import crossdock.report.Document;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A chart that has been given its size, in points. */
public final class Picture {
  /** Pixels to a point: 216 to the inch. */
  private static final int FINENESS = 3;

  private final Typefaces faces;
  private final float width;
  private final float height;
  private final Consumer<Graphics2D> drawing;

  Picture(Typefaces faces, double width, double height, Consumer<Graphics2D> drawing) {
    this.faces = faces;
    this.width = (float) width;
    this.height = (float) Math.ceil(height);
    this.drawing = drawing;
  }

  /** As wide as the document's text, and low enough to share a page with its caption. */
  public static Picture of(Chart chart, Document document, Typefaces faces) {
    return chart.drawnBy(new Plots(new ChartTheme(faces, document)));
  }

  public float width() {
    return width;
  }

  public float height() {
    return height;
  }

  public void drawOn(Surface surface) throws IOException {
    try {
      drawing.accept(new SurfaceGraphics(surface));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  public byte[] toPng() throws IOException {
    BufferedImage image =
        new BufferedImage(
            Math.round(width * FINENESS),
            Math.round(height * FINENESS),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pixels = image.createGraphics();
    pixels.setColor(Color.WHITE);
    pixels.fillRect(0, 0, image.getWidth(), image.getHeight());
    pixels.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pixels.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pixels.scale(FINENESS, FINENESS);
    drawOn(new Pixels(pixels, faces));
    pixels.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }

  private record Pixels(Graphics2D pixels, Typefaces faces) implements Surface {
    @Override
    public void fill(Shape shape, int colour) {
      pixels.setColor(new Color(colour));
      pixels.fill(shape);
    }

    @Override
    public void stroke(Shape shape, int colour, float width) {
      pixels.setColor(new Color(colour));
      pixels.setStroke(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
      pixels.draw(shape);
    }

    @Override
    public void text(String text, Style style, AffineTransform place) throws IOException {
      fill(place.createTransformedShape(faces.outline(text, style)), style.colour());
    }
  }
}
