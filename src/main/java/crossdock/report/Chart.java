package crossdock.report;

import crossdock.format.Option;
import crossdock.record.Messages;
import crossdock.transform.Lattice;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A block that is drawn. It always has something to show. */
public sealed interface Chart extends Block {
  <T> T drawnBy(Artist<T> artist);

  /** What it shows, in words, for those who cannot see it. */
  String description();

  @Override
  default void accept(Visitor visitor) throws IOException {
    visitor.chart(this);
  }

  /**
   * A new kind of chart gets a method here, and the compiler then names each way of drawing that
   * lacks it.
   */
  interface Artist<T> {
    T bars(Bars bars);

    T lines(Lines lines);

    T pie(Pie pie);

    T grid(Grid grid);
  }

  /**
   * A value in a chart.
   *
   * @param number places it, and is NaN where there is no value
   * @param text what is written of it
   */
  record Amount(double number, String text) {
    public boolean isMissing() {
      return Double.isNaN(number);
    }
  }

  /** Named values, one for each category or place of their chart. */
  record Series(String name, List<Amount> amounts) {}

  /** A bar for each category in each series. */
  record Bars(String categoryLabel, List<String> categories, String valueLabel, List<Series> series)
      implements Chart {
    @Override
    public <T> T drawnBy(Artist<T> artist) {
      return artist.bars(this);
    }

    @Override
    public String description() {
      return series.stream()
          .map(
              each ->
                  IntStream.range(0, categories.size())
                      .mapToObj(i -> categories.get(i) + " " + each.amounts().get(i).text())
                      .collect(
                          Collectors.joining(
                              "; ", each.name() + " by " + categoryLabel + ": ", ".")))
          .collect(Collectors.joining(" ", "Bar chart. ", ""));
    }
  }

  /**
   * A line for each series.
   *
   * @param places along x, rising
   * @param overTime whether the places are seconds since 1970
   */
  record Lines(
      String placeLabel,
      List<Amount> places,
      boolean overTime,
      String valueLabel,
      List<Series> series)
      implements Chart {
    @Override
    public <T> T drawnBy(Artist<T> artist) {
      return artist.lines(this);
    }

    @Override
    public String description() {
      return "Line chart of %s by %s, from %s to %s."
          .formatted(
              series.stream().map(Series::name).collect(Collectors.joining(", ")),
              placeLabel,
              places.get(0).text(),
              places.get(places.size() - 1).text());
    }
  }

  /**
   * Parts of a whole, none of them negative.
   *
   * @param endsWithRest whether the last slice stands for all that have none of their own
   */
  record Pie(String valueLabel, List<Slice> slices, boolean endsWithRest) implements Chart {
    /** One part, with its share of the whole spelled as a percentage. */
    public record Slice(String label, Amount amount, String share) {}

    @Override
    public <T> T drawnBy(Artist<T> artist) {
      return artist.pie(this);
    }

    @Override
    public String description() {
      return slices.stream()
          .map(slice -> "%s %s (%s)".formatted(slice.label(), slice.amount().text(), slice.share()))
          .collect(Collectors.joining("; ", "Pie chart. " + valueLabel + ": ", "."));
    }
  }

  /**
   * Shaded cells.
   *
   * @param cells each one's shade, from 0 for the lightest to one below {@link #SHADES}
   * @param legend the values that each shade in use stands for
   */
  record Grid(
      String xLabel,
      String yLabel,
      String valueLabel,
      Lattice lattice,
      Map<Lattice.Cell, Integer> cells,
      SortedMap<Integer, String> legend)
      implements Chart {
    public static final int SHADES = 5;

    /** The least and greatest of a coordinate among the cells' corners. */
    public DoubleSummaryStatistics extent(ToDoubleFunction<Lattice.Point> coordinate) {
      return cells.keySet().stream()
          .flatMap(cell -> lattice.corners(cell).stream())
          .mapToDouble(coordinate)
          .summaryStatistics();
    }

    @Override
    public <T> T drawnBy(Artist<T> artist) {
      return artist.grid(this);
    }

    @Override
    public String description() {
      return "Grid of %s by %s and %s, shaded by %s: %s."
          .formatted(
              Messages.count(cells.size(), Option.spell(lattice.tile())),
              xLabel,
              yLabel,
              valueLabel,
              String.join("; ", legend.values()));
    }
  }
}
