package crossdock.report.txt;

import crossdock.report.AxisScale;
import crossdock.report.Chart;
import crossdock.report.Wrapping;
import crossdock.transform.Lattice;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws each kind of chart as lines of characters. */
record TextCharts(Locale locale) implements Chart.Artist<List<String>> {
  private static final int LONGEST_BAR = 40;
  private static final int WIDEST_LABEL = 30;
  private static final int PIE_ROWS = 11;
  private static final String FILLS = "█░▓▒#+o=x:";
  private static final String DOTS = "*o+x#@%=&~";
  private static final String SHADES = "·░▒▓█";

  @Override
  public List<String> bars(Chart.Bars bars) {
    List<Chart.Amount> all =
        bars.series().stream().flatMap(each -> each.amounts().stream()).toList();
    AxisScale scale = AxisScale.of(all, true, 1, locale);
    int zero = (int) Math.round(-scale.least() / scale.span() * LONGEST_BAR);
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        bars.series().size() > 1
            ? List.of(bars.categoryLabel(), "", bars.valueLabel())
            : List.of(bars.categoryLabel(), bars.valueLabel(), ""));
    for (int category = 0; category < bars.categories().size(); category++) {
      for (int series = 0; series < bars.series().size(); series++) {
        Chart.Amount amount = bars.series().get(series).amounts().get(category);
        int length = (int) Math.round(Math.abs(amount.number()) / scale.span() * LONGEST_BAR);
        String bar = FILLS.substring(series, series + 1).repeat(length);
        String below = amount.number() < 0 ? bar.substring(0, Math.min(zero, length)) : "";
        rows.add(
            List.of(
                series == 0 ? label(bars.categories().get(category)) : "",
                amount.text(),
                " ".repeat(zero - below.length())
                    + below
                    + "│"
                    + (amount.number() < 0 ? "" : bar)));
      }
    }
    List<String> lines = new ArrayList<>(TextLayout.aligned(rows, 1));
    lines.addAll(legend(bars.series(), FILLS));
    return lines;
  }

  private static String label(String text) {
    return Wrapping.cut(text, WIDEST_LABEL, TextLayout::width);
  }

  private static List<String> legend(List<Chart.Series> series, String signs) {
    return series.size() == 1
        ? List.of()
        : List.of(
            IntStream.range(0, series.size())
                .mapToObj(i -> signs.charAt(i) + " " + series.get(i).name())
                .collect(Collectors.joining("   ")));
  }

  @Override
  public List<String> lines(Chart.Lines lines) {
    AxisScale up =
        AxisScale.of(
                lines.series().stream().flatMap(each -> each.amounts().stream()).toList(),
                false,
                5,
                locale)
            .rounded();
    int steps = up.marks().size() - 1;
    List<Chart.Amount> places = lines.places();
    Chart.Amount first = places.get(0);
    Chart.Amount last = places.get(places.size() - 1);
    Raster raster =
        new Raster(
            AxisScale.over(first.number(), last.number(), 1, locale),
            up,
            steps * Math.max(2, 12 / steps) + 1);
    for (int series = 0; series < lines.series().size(); series++) {
      List<Chart.Amount> amounts = lines.series().get(series).amounts();
      for (int i = 0; i < places.size(); i++) {
        if (amounts.get(i).isMissing()) {
          continue;
        }
        if (i > 0 && !amounts.get(i - 1).isMissing()) {
          raster.join(
              places.get(i - 1).number(),
              amounts.get(i - 1).number(),
              places.get(i).number(),
              amounts.get(i).number());
        }
        raster.set(places.get(i).number(), amounts.get(i).number(), DOTS.charAt(series));
      }
    }
    List<AxisScale.Mark> marks =
        Stream.of(first, places.get(places.size() / 2), last)
            .map(each -> new AxisScale.Mark(each.number(), each.text()))
            .toList();
    List<String> text = raster.lines(lines.placeLabel(), lines.valueLabel(), marks);
    text.addAll(legend(lines.series(), DOTS));
    return text;
  }

  @Override
  public List<String> pie(Chart.Pie pie) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", pie.valueLabel(), "")));
    for (int i = 0; i < pie.slices().size(); i++) {
      Chart.Pie.Slice slice = pie.slices().get(i);
      rows.add(
          List.of(
              FILLS.substring(i, i + 1).repeat(2) + " " + label(slice.label()),
              slice.amount().text(),
              slice.share()));
    }
    List<String> legend = TextLayout.aligned(rows, 1, 2);
    int firstOfLegend = (PIE_ROWS - legend.size()) / 2;
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < PIE_ROWS; row++) {
      StringBuilder line = new StringBuilder();
      // A character is about half as wide as it is high.
      for (int column = 0; column < 2 * PIE_ROWS; column++) {
        line.append(fillAt(pie, (column + 0.5) / PIE_ROWS - 1, 1 - (2 * row + 1.0) / PIE_ROWS));
      }
      int key = row - firstOfLegend;
      lines.add(key >= 0 && key < legend.size() ? line + "   " + legend.get(key) : line.toString());
    }
    return lines;
  }

  /** The slices go clockwise from the top of a circle of radius 1. */
  private static char fillAt(Chart.Pie pie, double x, double y) {
    if (Math.hypot(x, y) > 1) {
      return ' ';
    }
    double whole = pie.slices().stream().mapToDouble(slice -> slice.amount().number()).sum();
    double left = (Math.atan2(-x, -y) / (2 * Math.PI) + 0.5) * whole;
    int slice = 0;
    for (;
        slice < pie.slices().size() - 1 && left >= pie.slices().get(slice).amount().number();
        slice++) {
      left -= pie.slices().get(slice).amount().number();
    }
    return FILLS.charAt(slice);
  }

  @Override
  public List<String> grid(Chart.Grid grid) {
    DoubleSummaryStatistics xs = grid.extent(Lattice.Point::x);
    DoubleSummaryStatistics ys = grid.extent(Lattice.Point::y);
    AxisScale across = AxisScale.over(xs.getMin(), xs.getMax(), 7, locale);
    AxisScale up = AxisScale.over(ys.getMin(), ys.getMax(), 6, locale);
    double aspect = up.span() / grid.lattice().height() / (across.span() / grid.lattice().width());
    Raster raster =
        new Raster(across, up, (int) Math.max(10, Math.min(24, Raster.COLUMNS * aspect / 2)));
    raster.fill(
        (x, y) ->
            Optional.ofNullable(grid.cells().get(grid.lattice().cellAt(x, y)))
                .map(SHADES::charAt)
                .orElse(' '));
    // A cell may be smaller than a character. The darkest come last, and so are seen.
    grid.cells().entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            cell -> {
              Lattice.Point centre = grid.lattice().centre(cell.getKey());
              raster.set(centre.x(), centre.y(), SHADES.charAt(cell.getValue()));
            });
    List<String> lines = raster.lines(grid.xLabel(), grid.yLabel(), across.marks());
    lines.add(grid.valueLabel() + ":");
    grid.legend()
        .forEach(
            (shade, values) ->
                lines.add("  " + SHADES.substring(shade, shade + 1).repeat(2) + " " + values));
    return lines;
  }
}
