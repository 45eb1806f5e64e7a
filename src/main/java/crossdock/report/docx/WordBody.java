package crossdock.report.docx;

import crossdock.report.Block;
import crossdock.report.Chart;
import crossdock.report.Document;
import crossdock.report.Paper;
import crossdock.report.drawing.Picture;
import crossdock.report.drawing.TableFit;
import crossdock.report.drawing.Typefaces;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.poi.common.usermodel.PictureType;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.util.Units;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.usermodel.XWPFAbstractNum;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFNumbering;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.xmlbeans.XmlException;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageMar;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageSz;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTSectPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyles;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTabStop;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.NumberingDocument;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STPageOrientation;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STTabJc;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.SettingsDocument;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.StylesDocument;

/**
 * Turns a document's blocks into Word's paragraphs and tables. Their looks are styles, in {@code
 * styles.xml}.
 */
final class WordBody implements Block.Visitor, Closeable {
  private final Document document;
  private final Typefaces faces;
  private final XWPFDocument word = new XWPFDocument();
  private final BigInteger bullets;
  private boolean endsWithTable;
  private @Nullable XWPFParagraph lastCaption;

  WordBody(Document document, Typefaces faces) throws IOException {
    this.document = document;
    this.faces = faces;
    try (InputStream styles = WordBody.class.getResourceAsStream("styles.xml");
        InputStream lists = WordBody.class.getResourceAsStream("numbering.xml");
        InputStream settings = WordBody.class.getResourceAsStream("settings.xml")) {
      word.getSettings()
          .getCTSettings()
          .set(SettingsDocument.Factory.parse(settings).getSettings());
      CTStyles all = StylesDocument.Factory.parse(styles).getStyles();
      all.getDocDefaults()
          .getRPrDefault()
          .getRPr()
          .addNewLang()
          .setVal(document.locale().toLanguageTag());
      word.createStyles().setStyles(all);
      XWPFNumbering numbering = word.createNumbering();
      XWPFAbstractNum list =
          new XWPFAbstractNum(
              NumberingDocument.Factory.parse(lists).getNumbering().getAbstractNumArray(0));
      bullets = numbering.addNum(numbering.addAbstractNum(list));
    } catch (XmlException e) {
      throw new IOException(e);
    }
  }

  void writeTo(OutputStream out) throws IOException {
    word.getProperties().getCoreProperties().setTitle(document.title());
    word.getProperties().getCoreProperties().setCreator("Crossdock");
    add("Title", document.title());
    for (Block block : document.blocks()) {
      block.accept(this);
    }
    partFromTable();
    addFooter();
    setPaper();
    word.write(out);
  }

  private void setPaper() {
    Paper paper = document.paper();
    CTSectPr section = word.getDocument().getBody().getSectPr();
    CTPageSz size = section.addNewPgSz();
    size.setW(WordMarkup.twips(paper.width()));
    size.setH(WordMarkup.twips(paper.height()));
    size.setOrient(
        paper.width() > paper.height() ? STPageOrientation.LANDSCAPE : STPageOrientation.PORTRAIT);
    CTPageMar margins = section.addNewPgMar();
    Stream.<Consumer<Object>>of(
            margins::setTop, margins::setRight, margins::setBottom, margins::setLeft)
        .forEach(side -> side.accept(WordMarkup.twips(Paper.MARGIN)));
    margins.setHeader(WordMarkup.twips(Paper.MARGIN / 2));
    margins.setFooter(WordMarkup.twips(Paper.MARGIN / 2));
    margins.setGutter(BigInteger.ZERO);
  }

  private void addFooter() {
    XWPFParagraph footer = word.createFooter(HeaderFooterType.DEFAULT).createParagraph();
    footer.setStyle("Footer");
    CTTabStop right = footer.getCTP().getPPr().addNewTabs().addNewTab();
    right.setVal(STTabJc.RIGHT);
    right.setPos(WordMarkup.twips(document.paper().textWidth()));
    WordMarkup.text(footer.getCTP(), document.title()).addNewTab();
    WordMarkup.field(footer.getCTP(), "PAGE");
    WordMarkup.text(footer.getCTP(), " / ");
    WordMarkup.field(footer.getCTP(), "NUMPAGES");
  }

  private XWPFParagraph add(String style, String text) {
    XWPFParagraph paragraph = word.createParagraph();
    paragraph.setStyle(style);
    if (!text.isEmpty()) {
      WordMarkup.text(paragraph.getCTP(), text);
    }
    endsWithTable = false;
    lastCaption = null;
    return paragraph;
  }

  /** Word joins two tables that touch, and has no space after one. */
  private void partFromTable() {
    if (endsWithTable) {
      add("Gap", "");
    }
  }

  @Override
  public void heading(Block.Heading heading) {
    add("Heading" + heading.level(), heading.text());
  }

  @Override
  public void caption(Block.Caption caption) {
    lastCaption = add("Caption", caption.text());
  }

  @Override
  public void paragraph(Block.Paragraph paragraph) {
    partFromTable();
    add("Normal", paragraph.text());
  }

  @Override
  public void note(Block.Note note) {
    List<XWPFParagraph> before = word.getParagraphs();
    if (!endsWithTable) {
      // A note is about what stands above it, so no page starts with one.
      before.get(before.size() - 1).setKeepNext(true);
    }
    add("Note", note.text());
  }

  @Override
  public void figures(Block.Figures figures) {
    partFromTable();
    float box = document.paper().textWidth() / figures.perRow();
    Tables.figures(
        word.getDocument().getBody().addNewTbl(),
        figures,
        box,
        TableFit.sizeOf(figures, box - 24, faces));
    endsWithTable = true;
  }

  @Override
  public void items(Block.Items items) {
    partFromTable();
    items
        .items()
        .forEach(
            item -> {
              XWPFParagraph paragraph = add("ListBullet", item);
              paragraph.setNumILvl(BigInteger.ZERO);
              paragraph.setNumID(bullets);
            });
  }

  @Override
  public void table(Block.Table table) {
    for (TableFit fit : TableFit.of(table, document.paper().textWidth(), faces)) {
      partFromTable();
      Tables.rows(word.getDocument().getBody().addNewTbl(), fit);
      endsWithTable = true;
    }
  }

  @Override
  public void chart(Chart chart) throws IOException {
    partFromTable();
    Picture picture = Picture.of(chart, document, faces);
    XWPFRun run = chartParagraph().createRun();
    try {
      run.addPicture(
          new ByteArrayInputStream(picture.toPng()),
          PictureType.PNG,
          "chart.png",
          Units.toEMU(picture.width()),
          Units.toEMU(picture.height()));
    } catch (InvalidFormatException e) {
      throw new IOException(e);
    }
    run.getCTR().getDrawingArray(0).getInlineArray(0).getDocPr().setDescr(chart.description());
  }

  /**
   * A chart shares its caption's paragraph. With a paragraph each, LibreOffice leaves a heading
   * above them behind at the foot of a page.
   */
  private XWPFParagraph chartParagraph() {
    XWPFParagraph paragraph = lastCaption;
    if (paragraph == null) {
      return add("Chart", "");
    }
    lastCaption = null;
    paragraph.setStyle("Chart");
    XWPFRun gap = paragraph.createRun();
    gap.setFontSize(4);
    gap.addBreak();
    gap.addBreak();
    return paragraph;
  }

  @Override
  public void close() throws IOException {
    word.close();
  }
}
