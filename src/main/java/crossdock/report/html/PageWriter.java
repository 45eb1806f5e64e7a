package crossdock.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import crossdock.format.Findings;
import crossdock.report.Document;
import crossdock.report.DocumentWriter;
import crossdock.report.drawing.Typefaces;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** A report as HTML. */
@AutoService(DocumentWriter.class)
public final class PageWriter implements DocumentWriter {
  @Override
  public String name() {
    return "html";
  }

  @Override
  public String contentType() {
    return "text/html; charset=UTF-8";
  }

  @Override
  public void write(Document document, OutputStream out, List<Path> fonts, Findings findings)
      throws IOException {
    // The fonts only measure. The browser sets the text, and so finds a font for each character.
    try (Typefaces faces = Typefaces.with(fonts)) {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      new HtmlPageBuilder(document, faces).writeTo(text);
      text.flush();
    }
  }
}
