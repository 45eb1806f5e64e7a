package crossdock.report.pdf;

import com.google.auto.service.AutoService;
import crossdock.format.Findings;
import crossdock.report.Document;
import crossdock.report.DocumentWriter;
import crossdock.report.drawing.Typefaces;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** A report as PDF. */
@AutoService(DocumentWriter.class)
public final class PdfWriter implements DocumentWriter {
  @Override
  public String name() {
    return "pdf";
  }

  @Override
  public String contentType() {
    return "application/pdf";
  }

  @Override
  public void write(Document document, OutputStream out, List<Path> fonts, Findings findings)
      throws IOException {
    try (Typefaces faces = Typefaces.with(fonts);
        PdfPages pages = new PdfPages(document, faces)) {
      new Typesetter(document, faces, pages).setAll();
      pages.save(out);
      faces.reportMissing("the PDF shows", findings);
    }
  }
}
