package crossdock.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import crossdock.format.Findings;
import crossdock.record.UsageException;
import crossdock.testing.Records;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.apache.poi.xwpf.usermodel.XWPFTableRow;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WritersTest {
  /** The shipped font lacks it, and its fixed-width sibling has it. */
  private static final String RARE = "⌶";

  @TempDir Path folder;

  static List<String> formats() {
    return new DocumentWriters().names();
  }

  private static Block.Table table(List<List<String>> rows) {
    return new Block.Table(
        List.of(new Block.Table.Header("Name", false), new Block.Table.Header("Sum", true)),
        rows,
        List.of("Total", "99"));
  }

  private static Chart bars(String category) {
    Chart.Series series = new Chart.Series("Sum", List.of(new Chart.Amount(4, "4")));
    return new Chart.Bars("Name", List.of(category), "Sum", List.of(series));
  }

  private static List<String> pages(Document document) throws IOException {
    try (PDDocument pdf = Loader.loadPDF(Reports.write("pdf", document))) {
      PDFTextStripper stripper = new PDFTextStripper();
      stripper.setLineSeparator("\n");
      stripper.setPageEnd("\f");
      return List.of(stripper.getText(pdf).split("\f"));
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void textStaysText(String format) throws IOException {
    List<String> texts =
        List.of(
            "<script>a()</script>",
            "</svg>&amp;]]>",
            "=1+1 {COUNT()} %s",
            "(a\\) Tj _x0041_",
            "Łódź Αθήνα София");
    Document document =
        Reports.fill(
            folder,
            "title: <b>T</b>\nblocks: [{list: '{k}'}, {table: '', columns: [k]}, {bar: '', by: k}]",
            Records.table("k", texts.toArray(String[]::new)));
    Findings findings = new Findings();

    String words = Reports.words(format, Reports.write(format, document, List.of(), findings));

    assertThat(words).contains("<b>T</b>");
    for (String text : texts) {
      assertThat(Pattern.compile(Pattern.quote(text)).matcher(words).results()).as(text).hasSize(3);
    }
    assertThat(findings.notice()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void controlCharactersAreSpelledOut(String format) throws IOException {
    Document document =
        Reports.fill(folder, "blocks: [{list: '{k}'}]", Records.table("k", "a\0b\u001bc\u202e"));

    assertThat(Reports.words(format, Reports.write(format, document)))
        .contains("a\\u0000b\\u001bc\\u202e");
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aCellLongerThanAPageLosesNoWord(String format) throws IOException {
    List<String> words = IntStream.range(0, 1500).mapToObj(i -> "w" + i).toList();
    Document document = Reports.of(table(List.of(List.of(String.join(" ", words), "1"))));

    assertThat(Reports.words(format, Reports.write(format, document)).split(" "))
        .filteredOn(word -> word.startsWith("w"))
        .containsExactlyElementsOf(words);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aTableWiderThanThePageBreaksNoNumber(String format) throws IOException {
    List<String> numbers = IntStream.range(10, 50).mapToObj(i -> i + ",000,000.00").toList();
    List<Block.Table.Header> headers =
        numbers.stream().map(any -> new Block.Table.Header("Sum", true)).toList();
    Document document = Reports.of(new Block.Table(headers, List.of(numbers), List.of()));

    assertThat(Reports.words(format, Reports.write(format, document))).containsSubsequence(numbers);
  }

  @Test
  void textIsAlignedAndChartsAreDrawnInCharacters() throws IOException {
    Document document =
        Reports.of(
            table(List.of(List.of("東京", "1"), List.of("Oslo\nWest", "98"))), bars("x".repeat(99)));

    assertThat(new String(Reports.write("txt", document), UTF_8))
        .endsWith(
            """
            Name   Sum
            -----  ---
            東京     1
            Oslo    98
            West
            -----  ---
            Total   99

            Name                            Sum
            xxxxxxxxxxxxxxxxxxxxxxxxxxxxx…    4  │████████████████████████████████████████
            """);
  }

  @Test
  void htmlLoadsNothingAndHoldsItsCharts() throws IOException {
    String markup = "<img src=a><script>";
    String html =
        new String(
            Reports.write("html", Reports.of(new Block.Paragraph(markup), bars(markup))), UTF_8);
    Element page = Jsoup.parse(html);

    assertThat(page.select("script, link, img, [src], [href]")).isEmpty();
    assertThat(html).doesNotContain("url(", "@import");
    assertThat(page.select("svg[role=img] > text").eachText()).contains(markup, "Name", "Sum", "4");
  }

  @Test
  void everyPageOfAPdfHasTheHeadersAndItsNumber() throws IOException {
    List<List<String>> rows =
        IntStream.range(0, 150).mapToObj(i -> List.of("row" + i, "1")).toList();

    List<String> pages = pages(Reports.of(table(rows)));

    assertThat(pages).hasSizeGreaterThan(2);
    for (int i = 0; i < pages.size(); i++) {
      assertThat(pages.get(i))
          .contains("Name Sum\nrow")
          .endsWith("Title " + (i + 1) + " / " + pages.size());
    }
    assertThat(String.join("", pages).lines().filter(line -> line.startsWith("row")))
        .containsExactlyElementsOf(rows.stream().map(row -> String.join(" ", row)).toList());
  }

  @Test
  void wherePdfPagesBreakAHeadingAndANoteStayWithTheirBlock() throws IOException {
    List<Block> blocks = new ArrayList<>();
    // Each round starts a line lower on its page than the one before.
    for (int lines = 40; lines < 56; lines++) {
      blocks.add(new Block.Paragraph("line\n".repeat(lines).strip()));
      blocks.add(new Block.Heading(1, "Heading"));
      blocks.add(new Block.Items(List.of("item")));
      blocks.add(new Block.Note("Note"));
    }

    assertThat(pages(Reports.of(blocks.toArray(Block[]::new))))
        .allSatisfy(
            page ->
                assertThat(page.replace("Heading\n• item\nNote\n", ""))
                    .doesNotContain("Heading", "item", "Note"));
  }

  @Test
  void aPdfEmbedsItsFontsAndDrawsWithoutPixels() throws IOException {
    try (PDDocument pdf = Loader.loadPDF(Reports.write("pdf", Reports.of(bars("a"))))) {
      PDResources resources = pdf.getPage(0).getResources();
      assertThat(resources.getXObjectNames()).isEmpty();
      assertThat(resources.getFontNames()).isNotEmpty();
      for (COSName name : resources.getFontNames()) {
        assertThat(resources.getFont(name).isEmbedded()).isTrue();
      }
    }
  }

  private static byte[] fixedWidthFont() throws IOException {
    try (InputStream in =
        WritersTest.class.getResourceAsStream(
            "/net/sf/jasperreports/fonts/dejavu/DejaVuSansMono.ttf")) {
      return in.readAllBytes();
    }
  }

  @Test
  void aCharacterThatNoFontHasIsShownAndReportedUntilOneIsAdded() throws IOException {
    Document document = Reports.of(new Block.Paragraph("a" + RARE + "b"), bars(RARE));
    List<Path> fonts = List.of(Files.write(folder.resolve("mono.ttf"), fixedWidthFont()));
    Findings without = new Findings();
    Findings with = new Findings();
    Findings inWord = new Findings();

    assertThat(Reports.words("pdf", Reports.write("pdf", document, List.of(), without)))
        .contains("a�b");
    assertThat(Reports.words("pdf", Reports.write("pdf", document, fonts, with)))
        .contains("a" + RARE + "b");
    Reports.write("docx", document, List.of(), inWord);

    assertThat(without.notice()).contains("U+2336", "the PDF shows �", "crossdock.report.fonts");
    assertThat(with.notice()).isEmpty();
    assertThat(inWord.notice()).contains("U+2336", "the charts show �");
  }

  @Test
  void aFontThatCannotBeUsedIsRefusedByName() throws IOException {
    byte[] locked = fixedWidthFont();
    int entry = new String(locked, ISO_8859_1).indexOf("OS/2");
    ByteBuffer bytes = ByteBuffer.wrap(locked);
    bytes.putShort(bytes.getInt(entry + 8) + 8, (short) 2);

    assertRefused(folder.resolve("absent.ttf"), "there is no font file");
    assertRefused(
        Files.writeString(folder.resolve("text.ttf"), "id,part\n".repeat(99)),
        "no TrueType outlines");
    assertRefused(Files.write(folder.resolve("locked.ttf"), locked), "forbids embedding");
  }

  private static void assertRefused(Path font, String reason) {
    assertThatThrownBy(() -> Reports.write("pdf", Reports.of(), List.of(font), new Findings()))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll(font.toString(), reason);
  }

  @Test
  void wordGetsRealHeadingsListsTablesAndPictures() throws IOException {
    Document document =
        Reports.of(
            new Block.Heading(1, "One"),
            new Block.Heading(2, "Two"),
            new Block.Items(List.of("item")),
            table(List.of(List.of("a", "99"))),
            new Block.Caption("Bars"),
            bars("a"));

    try (XWPFDocument word =
        new XWPFDocument(new ByteArrayInputStream(Reports.write("docx", document)))) {
      assertThat(word.getParagraphs())
          .extracting(
              each -> each.getText().strip(),
              each -> word.getStyles().getStyle(each.getStyle()).getName(),
              XWPFParagraph::getNumFmt)
          .containsExactly(
              tuple("Title", "Title", null),
              tuple("One", "heading 1", null),
              tuple("Two", "heading 2", null),
              tuple("item", "List Bullet", "bullet"),
              tuple("Bars", "Chart", null));
      XWPFTable table = word.getTables().get(0);
      assertThat(table.getText()).isEqualTo("Name\tSum\na\t99\nTotal\t99\n");
      assertThat(table.getRows())
          .extracting(XWPFTableRow::isRepeatHeader)
          .containsExactly(true, false, false);
      assertThat(word.getAllPictures()).hasSize(1);
    }
  }
}
