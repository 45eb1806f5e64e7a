package crossdock.report.pdf;

import crossdock.report.Block;
import crossdock.report.Paper;
import crossdock.report.Wrapping;
import crossdock.report.drawing.Colours;
import crossdock.report.drawing.Style;
import crossdock.report.drawing.TableFit;
import crossdock.report.drawing.Typefaces;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Sets a table over as many pages as it needs, with its headers at the top of each. */
final class TableSetter {
  private static final float ABOVE = 2.5f;

  private final Block.Table table;
  private final Typefaces faces;
  private final PdfPages pages;
  private final Paper paper;
  private final TableFit fit;
  private final Style plain;
  private final Style bold;
  private final Row header;

  /** The lines of each cell. */
  private record Row(List<List<String>> cells, Style style) {
    int lines() {
      return cells.stream().mapToInt(List::size).max().orElse(0);
    }

    float height() {
      return lines() * style.leading() + 2 * ABOVE;
    }

    Row part(int from, int to) {
      return new Row(
          cells.stream()
              .map(cell -> cell.subList(Math.min(from, cell.size()), Math.min(to, cell.size())))
              .toList(),
          style);
    }
  }

  TableSetter(TableFit fit, Typefaces faces, PdfPages pages, Paper paper) {
    this.table = fit.table();
    this.fit = fit;
    this.faces = faces;
    this.pages = pages;
    this.paper = paper;
    plain = new Style(fit.size(), false, Colours.TEXT);
    bold = new Style(fit.size(), true, Colours.TEXT);
    header = row(table.labels(), bold);
  }

  private Row row(List<String> texts, Style style) {
    return new Row(
        IntStream.range(0, texts.size())
            .mapToObj(
                i ->
                    Wrapping.lines(
                        texts.get(i),
                        fit.widths().get(i) - 2 * fit.padding(),
                        line -> faces.width(line, style)))
            .toList(),
        style);
  }

  /** What must fit where it starts: all of a small table, and the first rows of any other. */
  float leastHeight() {
    int rows = table.rows().size() <= 12 ? table.rows().size() : 3;
    double start =
        table.rows().stream().limit(rows).mapToDouble(texts -> row(texts, plain).height()).sum();
    return (float) Math.min(paper.textHeight() / 2, header.height() + start + ending());
  }

  private float ending() {
    return (table.totals().isEmpty() ? 0 : row(table.totals(), bold).height())
        + Typesetter.NOTE_ROOM;
  }

  void setAll() throws IOException {
    setHeader();
    for (int i = 0; i < table.rows().size(); i++) {
      // The last row takes the totals with it, so that those never stand alone.
      set(row(table.rows().get(i), plain), i == table.rows().size() - 1 ? ending() : 0);
      rule(Colours.RULE, 0.5f);
    }
    if (!table.totals().isEmpty()) {
      rule(Colours.TEXT, 0.8f);
      set(row(table.totals(), bold), 0);
    }
  }

  private void setHeader() throws IOException {
    pages.fill(new Rectangle2D.Float(0, 0, paper.textWidth(), header.height()), Colours.PANEL);
    draw(header);
  }

  /** Only a row that is higher than half a page is broken. */
  private void set(Row row, float keptWith) throws IOException {
    Row rest = row;
    if (rest.height() + keptWith > pages.room() && rest.height() < paper.textHeight() / 2) {
      turn();
    }
    while (rest.height() > pages.room() && rest.lines() > 0) {
      int fitting = (int) ((pages.room() - 2 * ABOVE) / rest.style().leading());
      if (fitting > 0) {
        draw(rest.part(0, fitting));
        rest = rest.part(fitting, rest.lines());
      }
      turn();
    }
    draw(rest);
  }

  private void turn() throws IOException {
    pages.turn();
    // Headers that filled the page would leave no room for anything, page after page.
    if (header.height() < paper.textHeight() / 3) {
      setHeader();
    }
  }

  private void draw(Row row) throws IOException {
    float x = 0;
    for (int column = 0; column < row.cells().size(); column++) {
      float width = fit.widths().get(column);
      float down = ABOVE;
      for (String line : row.cells().get(column)) {
        boolean right = table.headers().get(column).numeric();
        double start =
            right ? x + width - fit.padding() - faces.width(line, row.style()) : x + fit.padding();
        pages.line(line, row.style(), start, down);
        down += row.style().leading();
      }
      x += width;
    }
    pages.moveDown(row.height());
  }

  private void rule(int colour, float thickness) throws IOException {
    pages.stroke(new Line2D.Float(0, 0, paper.textWidth(), 0), colour, thickness);
  }
}
