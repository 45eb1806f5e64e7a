package crossdock.report.drawing;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.io.IOException;

/** Something that can be drawn on. Lengths are in points, and y grows downward. */
public interface Surface {
  void fill(Shape shape, int colour) throws IOException;

  void stroke(Shape shape, int colour, float width) throws IOException;

  /**
   * Sets one line of text.
   *
   * @param place takes the origin to the start of the baseline, and turns it
   */
  void text(String text, Style style, AffineTransform place) throws IOException;
}
