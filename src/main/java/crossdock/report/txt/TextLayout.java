package crossdock.report.txt;

import crossdock.format.table.Columns;
import crossdock.report.Block;
import crossdock.report.Chart;
import crossdock.report.Wrapping;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Types a document's blocks, with an empty line before each. */
final class TextLayout implements Block.Visitor {
  private static final int WIDTH = 80;
  private static final int WIDEST_CELL = 40;
  private static final String GAP = "  ";

  private final Writer out;
  private final Locale locale;

  TextLayout(Writer out, Locale locale) {
    this.out = out;
    this.locale = locale;
  }

  /** The number of a terminal's cells that a line takes. */
  static int width(String line) {
    return Columns.width(line);
  }

  private static List<String> wrap(String text, int width) {
    return Wrapping.lines(text, width, TextLayout::width);
  }

  private void type(List<String> lines) throws IOException {
    for (String line : lines) {
      out.write(line.stripTrailing());
      out.write('\n');
    }
  }

  private void block(List<String> lines) throws IOException {
    out.write('\n');
    type(lines);
  }

  void underlined(String text, String rule) throws IOException {
    List<String> lines = wrap(text, WIDTH);
    type(lines);
    type(List.of(rule.repeat(lines.stream().mapToInt(TextLayout::width).max().orElseThrow())));
  }

  @Override
  public void heading(Block.Heading heading) throws IOException {
    out.write('\n');
    underlined(heading.text(), heading.level() == 1 ? "=" : "-");
  }

  @Override
  public void caption(Block.Caption caption) throws IOException {
    block(wrap(caption.text() + ":", WIDTH));
  }

  @Override
  public void paragraph(Block.Paragraph paragraph) throws IOException {
    block(wrap(paragraph.text(), WIDTH));
  }

  @Override
  public void note(Block.Note note) throws IOException {
    type(wrap("(" + note.text() + ")", WIDTH));
  }

  @Override
  public void figures(Block.Figures figures) throws IOException {
    block(
        aligned(
            figures.figures().stream().map(each -> List.of(each.label(), each.value())).toList(),
            1));
  }

  /** Rows whose cells are each on one line, with some columns set to the right. */
  static List<String> aligned(List<List<String>> rows, int... right) {
    Columns columns = new Columns(rows.get(0).size());
    rows.forEach(columns::measure);
    IntStream.of(right).forEach(columns::alignRight);
    return rows.stream().map(row -> columns.line(row, GAP)).toList();
  }

  @Override
  public void items(Block.Items items) throws IOException {
    out.write('\n');
    for (String item : items.items()) {
      type(List.of("- " + String.join("\n  ", wrap(item, WIDTH - 2))));
    }
  }

  @Override
  public void table(Block.Table table) throws IOException {
    Columns columns = new Columns(table.headers().size());
    IntStream.range(0, table.headers().size())
        .filter(i -> table.headers().get(i).numeric())
        .forEach(columns::alignRight);
    List<List<String>> header = lines(table.labels());
    List<List<String>> body = table.rows().stream().flatMap(row -> lines(row).stream()).toList();
    List<List<String>> totals = lines(table.totals());
    Stream.of(header, body, totals).flatMap(List::stream).forEach(columns::measure);
    List<List<String>> rule = List.of(columns.rule());
    block(
        Stream.of(header, rule, body, totals.isEmpty() ? totals : rule, totals)
            .flatMap(List::stream)
            .map(cells -> columns.line(cells, GAP))
            .toList());
  }

  /** A row as the lines that its highest cell needs. */
  private static List<List<String>> lines(List<String> row) {
    List<List<String>> cells = row.stream().map(cell -> wrap(cell, WIDEST_CELL)).toList();
    return IntStream.range(0, cells.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(
            line -> cells.stream().map(cell -> line < cell.size() ? cell.get(line) : "").toList())
        .toList();
  }

  @Override
  public void chart(Chart chart) throws IOException {
    block(chart.drawnBy(new TextCharts(locale)));
  }
}
