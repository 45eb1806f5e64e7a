package crossdock.report.drawing;

import crossdock.report.Block;
import crossdock.report.Wrapping;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a table fills the width of a page.
 *
 * @param size of its text, which is made smaller before a word or a number is broken
 * @param widths of its columns in points, with their padding
 */
public record TableFit(float size, List<Float> widths) {
  private static final float USUAL_SIZE = 9;
  private static final float LEAST_SIZE = 6;

  /** To either side of a cell's text, in sizes. */
  private static final float PADDING = 0.55f;

  /** In sizes. A longer word, such as an address on the web, may be broken. */
  private static final double LONGEST_WORD = 14;

  /** In sizes. Text any longer asks for no more room. */
  private static final double LONGEST_LINE = 40;

  /** Other programs set the text in other fonts, whose widths differ a little. */
  private static final double SLACK = 1.03;

  public float padding() {
    return size * PADDING;
  }

  public static TableFit of(Block.Table table, float room, Typefaces faces) {
    int count = table.headers().size();
    double[] least = new double[count];
    double[] most = new double[count];
    List<List<String>> rows =
        Stream.concat(Stream.of(table.labels(), table.totals()), table.rows().stream()).toList();
    for (int row = 0; row < rows.size(); row++) {
      Style style = new Style(1, row < 2, Ink.TEXT);
      for (int i = 0; i < rows.get(row).size(); i++) {
        String text = rows.get(row).get(i);
        double line = widest(text.lines(), style, faces);
        boolean number = row > 0 && table.headers().get(i).numeric();
        double word =
            number
                ? line
                : Math.min(LONGEST_WORD, widest(Wrapping.words(text).stream(), style, faces));
        least[i] = Math.max(least[i], word * SLACK + 2 * PADDING);
        most[i] =
            Math.max(most[i], Math.max(word, Math.min(LONGEST_LINE, line)) * SLACK + 2 * PADDING);
      }
    }
    double narrowest = DoubleStream.of(least).sum();
    float size =
        (float) Math.max(LEAST_SIZE, Math.min(USUAL_SIZE, Math.floor(room / narrowest * 2) / 2));
    double[] widths = shared(least, most, room / size);
    return new TableFit(
        size, DoubleStream.of(widths).mapToObj(width -> (float) width * size).toList());
  }

  private static double widest(Stream<String> texts, Style style, Typefaces faces) {
    return texts.mapToDouble(text -> faces.width(text.stripTrailing(), style)).max().orElse(0);
  }

  /**
   * Each column gets its least. What is left goes first to those that need little to stay on one
   * line.
   */
  private static double[] shared(double[] least, double[] most, double room) {
    double[] widths = least.clone();
    double spare = room - DoubleStream.of(least).sum();
    List<Integer> order =
        IntStream.range(0, least.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> most[i] - least[i]))
            .toList();
    for (int done = 0; done < order.size() && spare > 0; done++) {
      int i = order.get(done);
      double more = Math.min(most[i] - least[i], spare / (order.size() - done));
      widths[i] += more;
      spare -= more;
    }
    double total = DoubleStream.of(widths).sum();
    return DoubleStream.of(widths).map(width -> width * room / total).toArray();
  }

  /**
   * The size of key figures: the greatest at which each stays on one line in a box of some width.
   */
  public static float sizeOf(Block.Figures figures, float room, Typefaces faces) {
    double widest =
        widest(
            figures.figures().stream().map(Block.Figures.Figure::value),
            new Style(1, true, Ink.TEXT),
            faces);
    return (float) Math.max(USUAL_SIZE, Math.min(17, Math.floor(room / widest / SLACK)));
  }
}
