package crossdock.report.txt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import crossdock.format.Findings;
import crossdock.report.Block;
import crossdock.report.Document;
import crossdock.report.DocumentWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** A report as text, with aligned tables and charts drawn in characters. */
@AutoService(DocumentWriter.class)
public final class TextWriter implements DocumentWriter {
  @Override
  public String name() {
    return "txt";
  }

  @Override
  public String contentType() {
    return "text/plain; charset=UTF-8";
  }

  @Override
  public void write(Document document, OutputStream out, List<Path> fonts, Findings findings)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    TextLayout typist = new TextLayout(text, document.locale());
    typist.underlined(document.title(), "═");
    for (Block block : document.blocks()) {
      block.accept(typist);
    }
    text.flush();
  }
}
