package crossdock.report.docx;

import com.google.auto.service.AutoService;
import crossdock.format.Findings;
import crossdock.report.Document;
import crossdock.report.DocumentWriter;
import crossdock.report.drawing.Typefaces;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** A report as a Word document. */
@AutoService(DocumentWriter.class)
public final class WordWriter implements DocumentWriter {
  @Override
  public String name() {
    return "docx";
  }

  @Override
  public String contentType() {
    return "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
  }

  @Override
  public void write(Document document, OutputStream out, List<Path> fonts, Findings findings)
      throws IOException {
    try (Typefaces faces = Typefaces.with(fonts);
        WordBody manuscript = new WordBody(document, faces)) {
      manuscript.writeTo(out);
      faces.reportMissing("the charts show", findings);
    }
  }
}
