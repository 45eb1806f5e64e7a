package crossdock.report.txt;

import crossdock.report.AxisScale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Characters between two axes. The first and last row and column lie at the ends of the scales. */
final class Raster {
  static final int COLUMNS = 61;

  private final AxisScale across;
  private final AxisScale up;
  private final char[][] rows;

  Raster(AxisScale across, AxisScale up, int height) {
    this.across = across;
    this.up = up;
    this.rows = new char[height][COLUMNS];
    fill((x, y) -> ' ');
  }

  private int column(double x) {
    return (int) Math.round((x - across.least()) / across.span() * (COLUMNS - 1));
  }

  private int row(double y) {
    return (int) Math.round((up.greatest() - y) / up.span() * (rows.length - 1));
  }

  void set(double x, double y, char sign) {
    rows[row(y)][column(x)] = sign;
  }

  /** Dots the free places between two points. */
  void join(double x, double y, double nextX, double nextY) {
    int from = column(x);
    int to = column(nextX);
    for (int column = from + 1; column < to; column++) {
      char[] row = rows[row(y + (nextY - y) * (column - from) / (to - from))];
      row[column] = row[column] == ' ' ? '·' : row[column];
    }
  }

  /** Gives each place the character for its x and y. */
  void fill(BiFunction<Double, Double, Character> sign) {
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        rows[row][column] =
            sign.apply(
                across.least() + across.span() * column / (COLUMNS - 1),
                up.greatest() - up.span() * row / (rows.length - 1));
      }
    }
  }

  /** The whole chart, with those marks below it that do not touch. */
  List<String> lines(String xLabel, String yLabel, List<AxisScale.Mark> marks) {
    Map<Integer, String> texts = new HashMap<>();
    up.marks().forEach(mark -> texts.put(row(mark.number()), mark.text()));
    int margin = texts.values().stream().mapToInt(String::length).max().orElse(0) + 1;
    List<String> lines = new ArrayList<>(List.of(yLabel));
    for (int row = 0; row < rows.length; row++) {
      String text = texts.getOrDefault(row, "");
      lines.add(
          " ".repeat(margin - 1 - text.length())
              + text
              + (text.isEmpty() ? " │" : " ┤")
              + new String(rows[row]));
    }
    StringBuilder axis = new StringBuilder(" ".repeat(margin) + "└" + "─".repeat(COLUMNS));
    StringBuilder below = new StringBuilder();
    for (AxisScale.Mark mark : marks) {
      int at = margin + 1 + column(mark.number());
      int gap =
          Math.max(0, at - TextLayout.width(mark.text()) / 2) - TextLayout.width(below.toString());
      if (gap > 0 || below.isEmpty()) {
        axis.setCharAt(at, '┬');
        below.append(" ".repeat(gap)).append(mark.text());
      }
    }
    lines.add(axis.toString());
    lines.add(below.toString());
    lines.add(" ".repeat(margin + Math.max(0, (COLUMNS - TextLayout.width(xLabel)) / 2)) + xLabel);
    return lines;
  }
}
