package crossdock.format;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.csv.Tables;
import crossdock.record.DataException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectionTest {
  private static final String TABLE = "id,part\n1,bolt\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
          a.CSV  ^ id,part\\n1,bolt              ^ csv
          a.txt  ^ [{"id":1}]                    ^ json
          a.csv  ^ [{"id":1}]                    ^ json
          a.json ^ {"id":1}\\n{"id":2}           ^ jsonl
          a.json ^ id;part\\n1;bolt              ^ csv
          a.json ^ {"error":"none of ours"}      ^ json
          body   ^ id\\tpart\\n1\\tbolt          ^ tsv
          body   ^ id|part\\n1|bolt              ^ psv
          body   ^ Stock\\n\\nid;part\\n1;bolt   ^ csv
          body   ^ part\\nbolt                   ^ csv
          """)
  void readsContentForWhatItIs(String name, String text, String format) {
    assertThat(Tables.read(name, text.translateEscapes().getBytes(UTF_8)).format())
        .isEqualTo(format);
    assertThat(Tables.read(name, text.translateEscapes().getBytes(UTF_16LE)).format())
        .isEqualTo(format);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
          a.json ^ [{"id":1,"a":2},\\n{"id":2,"a
          a.json ^ oops, not JSON
          a.json ^ oops\\nagain
          body   ^ {"id":1,"a":2,\\n"b":3,"c":
          body   ^ {id:1,a:2,\\nb:3,c:4,
          body   ^ <a><b>1,2</b>\\n<b>3,4
          body   ^ Just a line of words
          a.csv  ^ [{"id":1,"a":2},\\n{"id":2,"a
          """)
  void neverTakesABrokenDocumentForATable(String name, String text) {
    assertThatThrownBy(() -> Tables.read(name, text.translateEscapes().getBytes(UTF_8)))
        .isInstanceOf(DataException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "body"})
  void emptyInputHasNoRecords(String name) {
    assertThat(Tables.read(name, new byte[0]).records()).isEmpty();
    assertThat(Tables.read(name, "\uFEFF\n".getBytes(UTF_8)).records()).isEmpty();
  }

  @Test
  void refusesBinaryDataAsThat() {
    byte[] noise = new byte[500];
    new Random(1).nextBytes(noise);

    assertThatThrownBy(() -> Tables.read("a.csv", noise)).hasMessageContaining("binary data");
    assertThatThrownBy(() -> Tables.read("a.csv", new byte[64]))
        .hasMessageContaining("binary data");
    assertThatThrownBy(() -> Tables.read("%PDF-1.7\n1,2\n")).hasMessageContaining("a PDF document");
  }

  @Test
  void unpacksByContentAndTakesTheInnerNameAsTheHint() throws IOException {
    assertThat(Tables.read("a.csv", gzip(TABLE)).shown()).isEqualTo("[id][part] / [1][bolt]");
    Tables.Read zipped = Tables.read("a.zip", zip("out/", "out/b.tsv", "__MACOSX/._b.tsv"));

    assertThat(zipped.format()).isEqualTo("tsv");
    assertThat(zipped.shown()).isEqualTo("[id][part] / [1][bolt]");
  }

  @Test
  void namesTheFilesOfAZipThatHoldsSeveral() {
    assertThatThrownBy(() -> Tables.read("a.zip", zip("b.csv", "c.csv")))
        .hasMessageContaining("2 files: 'b.csv', 'c.csv'");
  }

  @Test
  void refusesAnArchiveThatIsCutOff() throws IOException {
    for (byte[] whole : List.of(gzip(TABLE), zip("b.csv"))) {
      assertThatThrownBy(() -> Tables.read("a.csv", Arrays.copyOf(whole, whole.length - 6)))
          .hasMessageContaining("damaged or cut off");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"inputSize", "unpackedSize", "recordSize", "fields"})
  void namesTheLimitThatIsPassed(String limit) throws IOException {
    String setting = "crossdock.limits." + limit;
    Limits limits = Limits.from(name -> name.equals(setting) ? "20" : null);
    Input input =
        new Input("a.csv", "", ByteSource.of(gzip("a,b\n1,2\n" + "3,".repeat(50) + "\n")));

    assertThatThrownBy(() -> Tables.read(input, limits)).hasMessageContaining(setting);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(name.endsWith("/") ? new byte[0] : TABLE.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz", "zstd"})
  void unpacksWhatItPacksAndRefusesItCutOff(String compression) {
    byte[] packed = Tables.write("csv", Tables.read(TABLE).rows(), "compression=" + compression);
    assertThat(Tables.read("body", packed).shown()).isEqualTo("[id][part] / [1][bolt]");
    assertThatThrownBy(() -> Tables.read("body", Arrays.copyOf(packed, packed.length - 6)))
        .hasMessageContaining("its " + compression + " data is damaged or cut off");
  }

  @Test
  void readsTheEntryThatAPatternMatches() throws IOException {
    for (byte[] archive : List.of(zip("a/read.me", "a/B.csv"), tar("a/read.me", "a/B.csv"))) {
      Tables.Read read = Tables.read("body", archive, "entry=b.c*");
      assertThat(read.shown()).isEqualTo("[id][part] / [1][bolt]");
      assertThat(read.notice()).contains("read 'a/B.csv' of the archive, and not 'a/read.me'");
      assertThatThrownBy(() -> Tables.read("body", archive, "entry=a/*"))
          .hasMessageContaining("2 files like 'a/*'");
      assertThatThrownBy(() -> Tables.read("body", archive, "entry=*.xml"))
          .hasMessageContaining("no file like '*.xml', only 'a/read.me', 'a/B.csv'");
    }
  }

  @Test
  void readsAnXmlSpreadsheetAsPlainXmlWhereAPathIsGiven() throws IOException {
    byte[] workbook =
        Files.readAllBytes(Path.of("src/test/resources/crossdock/format/sheet/sample-2003.xml"));
    assertThat(Tables.read("a.xml", workbook, "path=Row").records().toString()).contains("Cell");
  }

  @Test
  void refusesATarThatEndsBetweenItsFiles() throws IOException {
    byte[] cut = Arrays.copyOf(tar("a.csv", "b.csv"), 1024);
    assertThatThrownBy(() -> Tables.read("a.tar", cut)).hasMessageContaining("damaged or cut off");
  }

  private static byte[] tar(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
      for (String name : names) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(TABLE.length());
        out.putArchiveEntry(entry);
        out.write(TABLE.getBytes(UTF_8));
        out.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }
}
