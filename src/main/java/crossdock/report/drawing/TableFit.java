package crossdock.report.drawing;

import crossdock.report.Block;
import crossdock.report.Wrapping;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a table fills the width of a page.
 *
 * @param table all the columns, or as many as the page has room for
 * @param size of its text, which is made smaller before a word or a number is broken
 * @param widths of its columns in points, with their padding
 */
public record TableFit(Block.Table table, float size, List<Float> widths) {
  private static final float USUAL_SIZE = 9;
  private static final float LEAST_SIZE = 6;

  /** To either side of a cell's text, in sizes. */
  private static final float PADDING = 0.55f;

  /** In sizes. A longer word, such as an address on the web, may be broken. */
  private static final double LONGEST_WORD = 14;

  /** In sizes. Text any longer asks for no more room. */
  private static final double LONGEST_LINE = 40;

  /** Other programs set the text in other fonts, of which DejaVu Sans is a ninth wider. */
  private static final double SLACK = 1.12;

  /** The size of a table that is parted all the same, and so need not be hard to read. */
  private static final float PARTED_SIZE = 8;

  public float padding() {
    return size * PADDING;
  }

  /**
   * One fit, unless the table is too wide for the smallest text. Then its columns are shared among
   * tables to be set one below the other, each of which starts with the first column.
   */
  public static List<TableFit> of(Block.Table table, float room, Typefaces faces) {
    List<Need> needs = needs(table, faces);
    if (needs.stream().mapToDouble(Need::least).sum() * LEAST_SIZE <= room) {
      return List.of(fit(table, needs, room));
    }
    List<TableFit> fits = new ArrayList<>();
    List<Need> part = new ArrayList<>(needs.subList(0, 1));
    for (Need need : needs.subList(1, needs.size())) {
      double taken = part.stream().mapToDouble(Need::least).sum();
      if (part.size() > 1 && (taken + need.least()) * PARTED_SIZE > room) {
        fits.add(fit(table, part, room));
        part.subList(1, part.size()).clear();
      }
      part.add(need);
    }
    fits.add(fit(table, part, room));
    return fits;
  }

  /** The widths, in sizes, at which a column breaks no word and no line. */
  private record Need(int column, double least, double most) {}

  private static List<Need> needs(Block.Table table, Typefaces faces) {
    int count = table.headers().size();
    double[] least = new double[count];
    double[] most = new double[count];
    List<List<String>> rows =
        Stream.concat(Stream.of(table.labels(), table.totals()), table.rows().stream()).toList();
    for (int row = 0; row < rows.size(); row++) {
      Style style = new Style(1, row < 2, Colours.TEXT);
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
    return IntStream.range(0, count).mapToObj(i -> new Need(i, least[i], most[i])).toList();
  }

  private static TableFit fit(Block.Table table, List<Need> needs, float room) {
    double[] least = needs.stream().mapToDouble(Need::least).toArray();
    double[] most = needs.stream().mapToDouble(Need::most).toArray();
    double narrowest = DoubleStream.of(least).sum();
    float size =
        (float) Math.max(LEAST_SIZE, Math.min(USUAL_SIZE, Math.floor(room / narrowest * 2) / 2));
    return new TableFit(
        new Block.Table(
            picked(table.headers(), needs),
            table.rows().stream().map(row -> picked(row, needs)).toList(),
            table.totals().isEmpty() ? List.of() : picked(table.totals(), needs)),
        size,
        DoubleStream.of(shared(least, most, room / size))
            .mapToObj(width -> (float) width * size)
            .toList());
  }

  private static <T> List<T> picked(List<T> row, List<Need> needs) {
    return needs.stream().map(need -> row.get(need.column())).toList();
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
            new Style(1, true, Colours.TEXT),
            faces);
    return (float) Math.max(USUAL_SIZE, Math.min(17, Math.floor(room / widest / SLACK)));
  }
}
