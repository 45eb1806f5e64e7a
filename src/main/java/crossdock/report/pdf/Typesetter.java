package crossdock.report.pdf;

import crossdock.report.Block;
import crossdock.report.Chart;
import crossdock.report.Document;
import crossdock.report.Wrapping;
import crossdock.report.drawing.Colours;
import crossdock.report.drawing.Picture;
import crossdock.report.drawing.Style;
import crossdock.report.drawing.TableFit;
import crossdock.report.drawing.Typefaces;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Sets a document's blocks on pages. A heading or caption waits until it is known to share a page
 * with what follows.
 */
final class Typesetter implements Block.Visitor {
  private static final Style TITLE = new Style(22, true, Colours.ACCENT);
  private static final Style HEADING = new Style(14, true, Colours.ACCENT);
  private static final Style CAPTION = new Style(10, true, Colours.TEXT);
  private static final Style BODY = new Style(10, false, Colours.TEXT);
  private static final Style SMALL = new Style(8.5f, false, Colours.FAINT_TEXT);
  private static final float GAP = 12;
  private static final float INDENT = 16;
  private static final float BOX_GAP = 8;
  private static final float BOX_PADDING = 8;

  /** Kept free below a chart and the end of a table or list, so that a note stays with them. */
  static final float NOTE_ROOM = 16;

  private final Document document;
  private final Typefaces faces;
  private final PdfPages pages;
  private final float width;
  private final List<Lead> waiting = new ArrayList<>();

  private record Lead(List<String> lines, Style style, float before, float after) {
    float height() {
      return before + lines.size() * style.leading() + after;
    }
  }

  Typesetter(Document document, Typefaces faces, PdfPages pages) {
    this.document = document;
    this.faces = faces;
    this.pages = pages;
    this.width = document.paper().textWidth();
  }

  void setAll() throws IOException {
    flow(wrap(document.title(), TITLE, width), TITLE, 0);
    pages.moveDown(3);
    pages.stroke(new Line2D.Float(0, 0, width, 0), Colours.ACCENT, 1.2f);
    pages.moveDown(GAP);
    for (Block block : document.blocks()) {
      block.accept(this);
    }
    if (!waiting.isEmpty()) {
      makeRoom(0);
    }
  }

  private List<String> wrap(String text, Style style, double room) {
    return Wrapping.lines(text, room, line -> faces.width(line, style));
  }

  /** Turns the page unless what waits fits on it with so much more, and sets what waits. */
  private void makeRoom(float height) throws IOException {
    double needed = height + waiting.stream().mapToDouble(Lead::height).sum();
    if (needed > pages.room() && !pages.isAtTop()) {
      pages.turn();
    }
    for (Lead lead : waiting) {
      pages.moveDown(pages.isAtTop() ? 0 : lead.before());
      flow(lead.lines(), lead.style(), 0);
      pages.moveDown(lead.after());
    }
    waiting.clear();
    if (height > pages.room() && !pages.isAtTop()) {
      pages.turn();
    }
  }

  private void flow(List<String> lines, Style style, float x) throws IOException {
    for (String line : lines) {
      if (style.leading() > pages.room()) {
        pages.turn();
      }
      pages.line(line, style, x, 0);
      pages.moveDown(style.leading());
    }
  }

  @Override
  public void heading(Block.Heading heading) {
    Style style = heading.level() == 1 ? HEADING : HEADING.sized(11.5f);
    waiting.add(
        new Lead(wrap(heading.text(), style, width), style, heading.level() == 1 ? 6 : 2, 5));
  }

  @Override
  public void caption(Block.Caption caption) {
    waiting.add(new Lead(wrap(caption.text(), CAPTION, width), CAPTION, 2, 4));
  }

  @Override
  public void paragraph(Block.Paragraph paragraph) throws IOException {
    List<String> lines = wrap(paragraph.text(), BODY, width);
    makeRoom(Math.min(2, lines.size()) * BODY.leading());
    flow(lines, BODY, 0);
    pages.moveDown(GAP * 0.75f);
  }

  @Override
  public void note(Block.Note note) throws IOException {
    if (waiting.isEmpty()) {
      pages.moveDown(-GAP * 0.7f);
    }
    makeRoom(SMALL.leading());
    flow(wrap(note.text(), SMALL, width), SMALL, 0);
    pages.moveDown(GAP);
  }

  @Override
  public void figures(Block.Figures figures) throws IOException {
    int perRow = figures.perRow();
    float box = (width + BOX_GAP) / perRow - BOX_GAP;
    float inside = box - 2 * BOX_PADDING;
    Style large = HEADING.sized(TableFit.sizeOf(figures, inside, faces));
    List<Block.Figures.Figure> all = figures.figures();
    for (int start = 0; start < all.size(); start += perRow) {
      List<Block.Figures.Figure> row = all.subList(start, Math.min(all.size(), start + perRow));
      float labels =
          SMALL.leading()
              * row.stream()
                  .mapToInt(each -> wrap(each.label(), SMALL, inside).size())
                  .max()
                  .orElseThrow();
      float values =
          large.leading()
              * row.stream()
                  .mapToInt(each -> wrap(each.value(), large, inside).size())
                  .max()
                  .orElseThrow();
      float height = labels + values + 1.6f * BOX_PADDING;
      makeRoom(height);
      for (int i = 0; i < row.size(); i++) {
        float x = i * (box + BOX_GAP);
        pages.fill(new Rectangle2D.Float(x, 0, box, height), Colours.PANEL);
        stack(wrap(row.get(i).label(), SMALL, inside), SMALL, x + BOX_PADDING, BOX_PADDING * 0.9f);
        stack(
            wrap(row.get(i).value(), large, inside),
            large,
            x + BOX_PADDING,
            BOX_PADDING * 0.9f + labels);
      }
      pages.moveDown(height + BOX_GAP);
    }
    pages.moveDown(GAP - BOX_GAP);
  }

  private void stack(List<String> lines, Style style, float x, float down) throws IOException {
    for (int i = 0; i < lines.size(); i++) {
      pages.line(lines.get(i), style, x, down + i * style.leading());
    }
  }

  @Override
  public void items(Block.Items items) throws IOException {
    for (int i = 0; i < items.items().size(); i++) {
      List<String> lines = wrap(items.items().get(i), BODY, width - INDENT);
      boolean last = i == items.items().size() - 1;
      makeRoom(Math.min(4, lines.size()) * BODY.leading() + (last ? NOTE_ROOM : 0));
      pages.line("•", BODY, 4, 0);
      flow(lines, BODY, INDENT);
      pages.moveDown(1.5f);
    }
    pages.moveDown(GAP - 1.5f);
  }

  @Override
  public void table(Block.Table table) throws IOException {
    for (TableFit fit : TableFit.of(table, width, faces)) {
      TableSetter setter = new TableSetter(fit, faces, pages, document.paper());
      makeRoom(setter.leastHeight());
      setter.setAll();
      pages.moveDown(GAP);
    }
  }

  @Override
  public void chart(Chart chart) throws IOException {
    Picture picture = Picture.of(chart, document, faces);
    makeRoom(picture.height() + NOTE_ROOM);
    picture.drawOn(pages);
    pages.moveDown(picture.height() + GAP);
  }
}
