package crossdock.report;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.report.drawing.Picture;
import crossdock.report.drawing.Style;
import crossdock.report.drawing.Surface;
import crossdock.report.drawing.Typefaces;
import crossdock.testing.Records;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Draws charts of seeded records, few and many, tiny and huge, and looks where their ink goes. */
class ChartLayoutTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 30);
  private static final String TEMPLATE =
      """
      paper: %s
      blocks:
        - {bar: '', by: name, values: SUM(a), limit: 40}
        - {bar: '', by: name, values: [MIN(a), MAX(b), MEAN(a)]}
        - {line: '', by: time, values: [SUM(a), MEAN(b)]}
        - {line: '', by: {value: time, per: month}}
        - {line: '', by: a, values: SUM(b)}
        - {pie: '', by: name, value: SUM(ABS(a)), limit: 9}
        - {grid: '', x: a, y: b, size: [%s, %s], shape: %s, value: MEAN(b)}
      """;

  @TempDir Path folder;

  private record Label(String text, Rectangle2D box) {}

  private record Tracing(Typefaces faces, List<Rectangle2D> shapes, List<Label> labels)
      implements Surface {
    @Override
    public void fill(Shape shape, int colour) {
      // The bounds of a curve would take in its control points.
      Path2D flat = new Path2D.Double();
      flat.append(shape.getPathIterator(null, 0.1), false);
      shapes.add(flat.getBounds2D());
    }

    @Override
    public void stroke(Shape shape, int colour, float width) {
      fill(shape, colour);
    }

    @Override
    public void text(String text, Style style, AffineTransform place) {
      Rectangle2D box =
          new Rectangle2D.Double(
              0, -0.73 * style.size(), faces.width(text, style), 0.9 * style.size());
      labels.add(new Label(text, place.createTransformedShape(box).getBounds2D()));
    }
  }

  private Document document(Random random) throws IOException {
    int count = List.of(1, 2, 7, 45, 300).get(random.nextInt(5));
    int[] scales = {random.nextInt(-6, 9), random.nextInt(-6, 9)};
    int[] starts = {random.nextInt(-2, 2) * 600, random.nextInt(-2, 2) * 600};
    long seconds = (long) Math.pow(10, random.nextInt(1, 10));
    String stem = "Name of some length ".repeat(random.nextInt(4));
    String[] lines = new String[count];
    for (int i = 0; i < count; i++) {
      lines[i] =
          String.join(
              ",",
              stem + random.nextInt(60),
              BigDecimal.valueOf(starts[0] + random.nextInt(1000), scales[0]).toPlainString(),
              BigDecimal.valueOf(starts[1] + random.nextInt(1000), scales[1]).toPlainString(),
              DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                  LocalDateTime.of(2031, 1, 1, 0, 0).plusSeconds(random.nextLong(seconds))));
    }
    String yaml =
        TEMPLATE.formatted(
            random.nextBoolean() ? "a4" : "letter-landscape",
            BigDecimal.valueOf(random.nextInt(10, 400), scales[0]).toPlainString(),
            BigDecimal.valueOf(random.nextInt(10, 400), scales[1]).toPlainString(),
            random.nextBoolean() ? "hexagon" : "triangle");
    return Reports.fill(folder, yaml, Records.table("name,a,b,time", lines));
  }

  @Test
  void nothingIsClippedAndNoLabelsOverlap() throws IOException {
    SoftAssertions softly = new SoftAssertions();
    try (Typefaces faces = Typefaces.with(List.of())) {
      for (int seed = 0; seed < ROUNDS; seed++) {
        Document document = document(new Random(seed * 7919L));
        assertThat(Reports.write("txt", document)).isNotEmpty();
        for (Block block : document.blocks()) {
          if (block instanceof Chart chart) {
            softly
                .assertThat(faults(Picture.of(chart, document, faces), faces))
                .as("seed %d, block %d", seed, document.blocks().indexOf(block))
                .isEmpty();
          }
        }
      }
    }
    softly.assertAll();
  }

  private static List<String> faults(Picture picture, Typefaces faces) throws IOException {
    Tracing ink = new Tracing(faces, new ArrayList<>(), new ArrayList<>());
    picture.drawOn(ink);
    Rectangle2D frame =
        new Rectangle2D.Double(-0.5, -0.5, picture.width() + 1, picture.height() + 1);
    List<String> faults = new ArrayList<>();
    ink.shapes().stream()
        .filter(box -> !frame.createUnion(box).equals(frame))
        .forEach(box -> faults.add("a shape is clipped: " + box));
    for (int i = 0; i < ink.labels().size(); i++) {
      Label label = ink.labels().get(i);
      if (!frame.contains(label.box())) {
        faults.add(label.text() + " is clipped: " + label.box());
      }
      ink.labels().subList(0, i).stream()
          .filter(other -> other.box().intersects(label.box()))
          .forEach(other -> faults.add(label.text() + " overlaps " + other.text()));
    }
    return faults;
  }
}
