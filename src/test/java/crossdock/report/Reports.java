package crossdock.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Findings;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.report.template.ReportTemplate;
import crossdock.report.template.Templates;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.jsoup.Jsoup;

/** Makes documents, and reads their text back with other code than wrote it. */
public final class Reports {
  private Reports() {}

  /** Saves a template as {@code reports/t.yaml} of a routes folder, and reads it. */
  static ReportTemplate template(Path routes, String yaml) throws IOException {
    Templates templates = Templates.in(routes);
    return templates.read(
        Files.writeString(Files.createDirectories(templates.folder()).resolve("t.yaml"), yaml));
  }

  static Document fill(Path routes, String yaml, RecordSource records) throws IOException {
    try (Scratch scratch = new Scratch(routes)) {
      return template(routes, yaml).fill(records, scratch).document();
    }
  }

  static Document of(Block... blocks) {
    return new Document("Title", Locale.ENGLISH, Paper.A4, List.of(blocks));
  }

  static byte[] write(String format, Document document) throws IOException {
    return write(format, document, List.of(), new Findings());
  }

  static byte[] write(String format, Document document, List<Path> fonts, Findings findings)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new DocumentWriters().named(format).write(document, out, fonts, findings);
    return out.toByteArray();
  }

  /** What a file says, with one space between words. Word's charts speak by their descriptions. */
  public static String words(String format, byte[] file) throws IOException {
    String text =
        switch (format) {
          case "pdf" -> pdfText(file);
          case "docx" -> wordText(file);
          case "html" -> Jsoup.parse(new String(file, UTF_8)).body().text();
          default -> new String(file, UTF_8);
        };
    return text.replaceAll("\\s+", " ").strip();
  }

  private static String pdfText(byte[] file) throws IOException {
    try (PDDocument pdf = Loader.loadPDF(file)) {
      return new PDFTextStripper().getText(pdf);
    }
  }

  private static String wordText(byte[] file) throws IOException {
    try (XWPFDocument word = new XWPFDocument(new ByteArrayInputStream(file));
        XWPFWordExtractor extractor = new XWPFWordExtractor(word)) {
      StringBuilder text = new StringBuilder(extractor.getText());
      word.getParagraphs().stream()
          .flatMap(paragraph -> paragraph.getRuns().stream())
          .flatMap(run -> run.getCTR().getDrawingList().stream())
          .forEach(each -> text.append(' ').append(each.getInlineArray(0).getDocPr().getDescr()));
      return text.toString();
    }
  }
}
