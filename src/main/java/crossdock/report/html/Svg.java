package crossdock.report.html;

import crossdock.report.drawing.Style;
import crossdock.report.drawing.Surface;
import crossdock.report.drawing.Typefaces;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jsoup.nodes.Element;

/** Draws by adding to an {@code svg} element. */
record Svg(Element root, Typefaces faces) implements Surface {
  /**
   * The commands of a path, and the numbers that each takes, by the kinds of {@link PathIterator}.
   */
  private static final String COMMANDS = "MLQCZ";

  private static final List<Integer> NUMBERS = List.of(2, 2, 4, 6, 0);

  static String number(double number) {
    return BigDecimal.valueOf(Math.round(number * 100), 2).stripTrailingZeros().toPlainString();
  }

  private static String colour(int colour) {
    return String.format(Locale.ROOT, "#%06x", colour);
  }

  @Override
  public void fill(Shape shape, int colour) {
    path(shape).attr("fill", colour(colour));
  }

  @Override
  public void stroke(Shape shape, int colour, float width) {
    path(shape).attr("stroke", colour(colour)).attr("stroke-width", number(width));
  }

  private Element path(Shape shape) {
    StringBuilder data = new StringBuilder();
    double[] at = new double[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      data.append(COMMANDS.charAt(kind));
      data.append(
          DoubleStream.of(at)
              .limit(NUMBERS.get(kind))
              .mapToObj(Svg::number)
              .collect(Collectors.joining(" ")));
    }
    return root.appendText("\n").appendElement("path").attr("d", data.toString());
  }

  /** The text is held to the width that it was measured at, whatever font the browser has. */
  @Override
  public void text(String text, Style style, AffineTransform place) {
    double[] matrix = new double[6];
    place.getMatrix(matrix);
    Element element = root.appendText("\n").appendElement("text").text(text);
    element
        .attr(
            "transform",
            DoubleStream.of(matrix)
                .mapToObj(Svg::number)
                .collect(Collectors.joining(" ", "matrix(", ")")))
        .attr("font-size", number(style.size()))
        .attr("fill", colour(style.colour()));
    element
        .attributes()
        .put("textLength", number(faces.width(text, style)))
        .put("lengthAdjust", "spacingAndGlyphs");
    if (style.bold()) {
      element.attr("font-weight", "bold");
    }
  }
}
