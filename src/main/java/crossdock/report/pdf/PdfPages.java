package crossdock.report.pdf;

import crossdock.format.NonClosingStream;
import crossdock.report.Document;
import crossdock.report.Paper;
import crossdock.report.Wrapping;
import crossdock.report.drawing.Colours;
import crossdock.report.drawing.Style;
import crossdock.report.drawing.Surface;
import crossdock.report.drawing.Typefaces;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/**
 * The pages of a PDF. It is drawn on below a pen that moves down, and the origin is at the pen, on
 * the left margin.
 */
final class PdfPages implements Surface, Closeable {
  private static final Style FOOTER = new Style(8, false, Colours.FAINT_TEXT);

  private final Document document;
  private final Paper paper;
  private final Typefaces faces;
  private final PDDocument pdf = new PDDocument();
  private final Map<TrueTypeFont, PDFont> embedded = new HashMap<>();
  private PDPageContentStream content;
  private float pen;

  PdfPages(Document document, Typefaces faces) throws IOException {
    this.document = document;
    this.paper = document.paper();
    this.faces = faces;
    this.content = newPage();
  }

  private PDPageContentStream newPage() throws IOException {
    PDPage page = new PDPage(new PDRectangle(paper.width(), paper.height()));
    pdf.addPage(page);
    return new PDPageContentStream(pdf, page);
  }

  /** The height that is left on this page. */
  float room() {
    return paper.textHeight() - pen;
  }

  boolean isAtTop() {
    return pen == 0;
  }

  void moveDown(float distance) {
    pen += distance;
  }

  void turn() throws IOException {
    content.close();
    content = newPage();
    pen = 0;
  }

  private AffineTransform toPage() {
    return new AffineTransform(1, 0, 0, -1, Paper.MARGIN, paper.height() - Paper.MARGIN - pen);
  }

  @Override
  public void fill(Shape shape, int colour) throws IOException {
    content.setNonStrokingColor(new Color(colour));
    trace(shape);
    content.fill();
  }

  @Override
  public void stroke(Shape shape, int colour, float width) throws IOException {
    content.setStrokingColor(new Color(colour));
    content.setLineWidth(width);
    content.setLineJoinStyle(BasicStroke.JOIN_ROUND);
    trace(shape);
    content.stroke();
  }

  private void trace(Shape shape) throws IOException {
    float[] at = new float[6];
    for (PathIterator path = shape.getPathIterator(toPage()); !path.isDone(); path.next()) {
      switch (path.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> content.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> content.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> content.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        case PathIterator.SEG_CLOSE -> content.closePath();
        default -> throw new IllegalArgumentException("PDF has no quadratic curves");
      }
    }
  }

  @Override
  public void text(String text, Style style, AffineTransform place) throws IOException {
    AffineTransform upright = toPage();
    upright.concatenate(place);
    upright.scale(1, -1);
    content.setNonStrokingColor(new Color(style.colour()));
    content.beginText();
    content.setTextMatrix(new Matrix(upright));
    for (Typefaces.Run run : faces.runs(text, style)) {
      content.setFont(font(run.font()), style.size());
      content.showText(run.text());
    }
    content.endText();
  }

  /** Sets a line whose top is {@code down} below the pen. */
  void line(String text, Style style, double x, double down) throws IOException {
    if (!text.isEmpty()) {
      text(text, style, AffineTransform.getTranslateInstance(x, down + style.size() * 1.02));
    }
  }

  private PDFont font(TrueTypeFont face) throws IOException {
    PDFont font = embedded.get(face);
    if (font == null) {
      font = PDType0Font.load(pdf, face, true);
      embedded.put(face, font);
    }
    return font;
  }

  /** Numbers the pages, and writes them. */
  void save(OutputStream out) throws IOException {
    pen = paper.textHeight() + Paper.MARGIN / 3;
    String title =
        Wrapping.cut(document.title(), paper.textWidth() * 0.75, text -> faces.width(text, FOOTER));
    int number = 0;
    for (PDPage page : pdf.getPages()) {
      content.close();
      content = new PDPageContentStream(pdf, page, PDPageContentStream.AppendMode.APPEND, true);
      number++;
      String count = number + " / " + pdf.getNumberOfPages();
      line(title, FOOTER, 0, 0);
      line(count, FOOTER, paper.textWidth() - faces.width(count, FOOTER), 0);
    }
    content.close();
    pdf.getDocumentInformation().setTitle(document.title());
    pdf.getDocumentInformation().setCreator("Crossdock");
    pdf.getDocumentCatalog().setLanguage(document.locale().toLanguageTag());
    pdf.save(new NonClosingStream(out));
  }

  @Override
  public void close() throws IOException {
    try (pdf) {
      content.close();
    }
  }
}
