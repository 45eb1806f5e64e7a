package crossdock.report.html;

import static java.util.Objects.requireNonNull;

import crossdock.format.Option;
import crossdock.report.Block;
import crossdock.report.Chart;
import crossdock.report.Document;
import crossdock.report.drawing.Picture;
import crossdock.report.drawing.TableFit;
import crossdock.report.drawing.Typefaces;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Builds a document's page as a tree, in which no text can become markup. Ten points of paper are
 * one rem.
 */
final class HtmlPageBuilder implements Block.Visitor {
  private final Document document;
  private final Typefaces faces;
  private final org.jsoup.nodes.Document page;
  private final Element main;

  HtmlPageBuilder(Document document, Typefaces faces) throws IOException {
    this.document = document;
    this.faces = faces;
    try (InputStream in = requireNonNull(HtmlPageBuilder.class.getResourceAsStream("page.html"))) {
      page = Jsoup.parse(in, "UTF-8", "");
    }
    main = page.expectFirst("main");
  }

  void writeTo(Writer out) throws IOException {
    page.outputSettings().prettyPrint(false);
    page.title(document.title());
    page.expectFirst("html").attr("lang", document.locale().toLanguageTag());
    page.head()
        .appendElement("style")
        .text("@page { size: " + Option.spell(document.paper()).replace('-', ' ') + " }");
    main.attr("style", "max-width: " + rem(document.paper().textWidth()));
    add("h1").text(document.title());
    for (Block block : document.blocks()) {
      block.accept(this);
    }
    page.html(out);
  }

  private Element add(String tag) {
    return main.appendText("\n").appendElement(tag);
  }

  private static String rem(double points) {
    return Svg.number(points / 10) + "rem";
  }

  @Override
  public void heading(Block.Heading heading) {
    add("h" + (heading.level() + 1)).text(heading.text());
  }

  @Override
  public void caption(Block.Caption caption) {
    add("p").addClass("caption").text(caption.text());
  }

  @Override
  public void paragraph(Block.Paragraph paragraph) {
    add("p").text(paragraph.text());
  }

  @Override
  public void note(Block.Note note) {
    add("p").addClass("note").text(note.text());
  }

  @Override
  public void figures(Block.Figures figures) {
    float size =
        TableFit.sizeOf(figures, document.paper().textWidth() / figures.perRow() - 24, faces);
    Element list =
        add("dl").attr("style", "--across: " + figures.perRow() + "; --size: " + rem(size));
    for (Block.Figures.Figure figure : figures.figures()) {
      Element box = list.appendElement("div");
      box.appendElement("dt").text(figure.label());
      box.appendElement("dd").text(figure.value());
    }
  }

  @Override
  public void items(Block.Items items) {
    Element list = add("ul");
    items.items().forEach(item -> list.appendText("\n").appendElement("li").text(item));
  }

  @Override
  public void table(Block.Table table) {
    TableFit.of(table, document.paper().textWidth(), faces).forEach(this::addTable);
  }

  private void addTable(TableFit fit) {
    float width = document.paper().textWidth();
    Block.Table table = fit.table();
    Element element = add("table").attr("style", "font-size: " + rem(fit.size()));
    Element columns = element.appendElement("colgroup");
    fit.widths()
        .forEach(
            each ->
                columns
                    .appendElement("col")
                    .attr("style", "width: " + Svg.number(100.0 * each / width) + "%"));
    row(element.appendElement("thead"), "th", table.labels(), table);
    Element body = element.appendElement("tbody");
    table.rows().forEach(row -> row(body, "td", row, table));
    if (!table.totals().isEmpty()) {
      row(element.appendElement("tfoot"), "td", table.totals(), table);
    }
  }

  private static void row(Element parent, String tag, List<String> texts, Block.Table table) {
    Element row = parent.appendText("\n").appendElement("tr");
    if (Block.Table.isLong(texts)) {
      row.addClass("long");
    }
    for (int i = 0; i < texts.size(); i++) {
      Element cell = row.appendElement(tag).text(texts.get(i));
      if (table.headers().get(i).numeric()) {
        cell.addClass("number");
      }
    }
  }

  @Override
  public void chart(Chart chart) throws IOException {
    Picture picture = Picture.of(chart, document, faces);
    Element svg = add("svg").attr("role", "img").attr("aria-label", chart.description());
    // Set past the element, which would put the name in lower case.
    svg.attributes()
        .put("viewBox", "0 0 " + Svg.number(picture.width()) + " " + Svg.number(picture.height()));
    picture.drawOn(new Svg(svg, faces));
  }
}
